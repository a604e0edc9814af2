package dev.jhlo.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.internal.machine.Machine;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionerTest {
  private static final List<Long> PIECES = List.of(0L, 1L, 2L, 3L, 17L, 197L, Long.MAX_VALUE);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 16, 64, 1000})
  void everyCutFitsItsPiecesAndIsNoSlowerThanNone(int threads) {
    var partitioner = new Partitioner(threads);
    for (double cycles = 0; cycles < 1e20; cycles = 1.7 * cycles + 1) {
      for (long pieces : PIECES) {
        long tasks = partitioner.tasks(cycles, pieces);
        assertThat(tasks).isBetween(1L, Math.clamp(pieces, 1, Partitioner.MAX_TASKS));
        assertThat(Math.ceilDiv(pieces, partitioner.piecesPerTask(cycles, pieces)))
            .isLessThanOrEqualTo(tasks);
        // One thread's tasks only let a timeout be noticed, and may cost a little.
        assertThat(partitioner.elapsed(cycles, tasks)).isLessThanOrEqualTo(1.02 * cycles + 1e-6);
      }
    }
  }

  @Test
  void aStepShorterThanAForkAndJoinStaysWhole() {
    assertThat(new Partitioner(64).tasks(Machine.FORK_JOIN_CYCLES, 1000)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 16, 48})
  void aMillisecondKeepsEveryThreadEquallyBusy(int threads) {
    var partitioner = new Partitioner(threads);
    long tasks = partitioner.tasks(3e6, 10_000);
    assertThat(tasks % threads).isZero();
    assertThat(3e6 / partitioner.elapsed(3e6, tasks)).isGreaterThan(0.7 * threads);
  }

  @Test
  void aShortStepLeavesSomeOfManyThreadsOut() {
    assertThat(new Partitioner(64).tasks(30_000, 1000)).isBetween(4L, 16L);
  }

  @Test
  void aLongStepOnOneThreadIsCutForItsTimeout() {
    assertThat(new Partitioner(1).tasks(1e10, 1000)).isEqualTo(Partitioner.MAX_TASKS);
  }
}
