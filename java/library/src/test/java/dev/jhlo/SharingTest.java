package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Threads that share, close and cancel. bench's Soak is the long form. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharingTest {
  private static final Shape MATRIX = Shape.of(F32, 384, 384);

  /** Large enough that each kernel is split among threads, and sensitive to the order of sums. */
  private static final XlaComputation PROGRAM =
      XlaComputation.parse(
          """
          HloModule shared
          sum {
            a = f32[] parameter(0)
            b = f32[] parameter(1)
            ROOT c = f32[] add(a, b)
          }
          ENTRY main {
            x = f32[384,384] parameter(0)
            product = f32[384,384] dot(x, x), lhs_contracting_dims={1}, rhs_contracting_dims={0}
            wave = f32[384,384] sine(product)
            zero = f32[] constant(0)
            total = f32[] reduce(wave, zero), dimensions={0,1}, to_apply=sum
            totals = f32[384] broadcast(total), dimensions={}
            columns = f32[384] reduce(wave, zero), dimensions={0}, to_apply=sum
            ROOT result = f32[384] multiply(columns, totals)
          }
          """);

  private static final String ENDLESS =
      """
      HloModule endless
      again {
        x = SHAPE parameter(0)
        part = f32[1] slice(x), slice={[0:1]}
        first = f32[] reshape(part)
        ROOT same = pred[] compare(first, first), direction=EQ
      }
      step {
        x = SHAPE parameter(0)
        ROOT y = SHAPE cosine(x)
      }
      ENTRY main {
        x = SHAPE parameter(0)
        ROOT loop = SHAPE while(x), condition=again, body=step
      }
      """;

  private static Literal input() {
    return Literal.of(MATRIX, new Random(1).doubles(MATRIX.elementCount(), -1, 1).toArray());
  }

  private static float[] run(Executable executable, Literal argument) {
    try (Literal result = executable.run(argument)) {
      return result.toFloatArray();
    }
  }

  private static float[] onThreads(int threads) {
    try (Executable executable = PROGRAM.compile(CompileOptions.defaults().withThreads(threads));
        Literal argument = input()) {
      return run(executable, argument);
    }
  }

  @Test
  void threadCountDoesNotChangeABit() {
    assertThat(onThreads(1)).isEqualTo(onThreads(2)).isEqualTo(onThreads(5));
  }

  @Test
  void sixteenCallersGetTheBitsOfOne() throws Exception {
    float[] expected = onThreads(1);
    try (Executable executable = PROGRAM.compile();
        Literal argument = input();
        var callers = Executors.newFixedThreadPool(16)) {
      Callable<float[]> call = () -> run(executable, argument);
      for (Future<float[]> result : callers.invokeAll(Collections.nCopies(96, call))) {
        assertThat(result.get()).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"executable", "argument", "arena"})
  void closingUnderRunsGivesRightResultsOrAnException(String victim) throws Exception {
    float[] expected = onThreads(1);
    for (int round = 0; round < 8; round++) {
      Executable executable = PROGRAM.compile();
      Arena arena = Arena.ofShared();
      Literal own = input();
      Literal argument =
          victim.equals("arena")
              ? Literal.wrap(MATRIX, arena.allocate(MATRIX.byteSize(), 4).copyFrom(own.segment()))
              : own;
      var running = new CountDownLatch(3);
      Runnable untilClosed =
          () -> {
            while (true) {
              try {
                assertThat(run(executable, argument)).isEqualTo(expected);
              } finally {
                running.countDown();
              }
            }
          };
      var callers = new ArrayList<FutureTask<?>>();
      for (int i = 0; i < 3; i++) {
        callers.add(new FutureTask<>(untilClosed, null));
        Thread.ofPlatform().daemon().start(callers.getLast());
      }
      running.await();
      switch (victim) {
        case "executable" -> executable.close();
        case "argument" -> argument.close();
        default -> arena.close();
      }
      Literal.zeros(MATRIX).close(); // Overwrites the argument if it was released too soon.
      for (Future<?> caller : callers) {
        assertThatThrownBy(caller::get).cause().isInstanceOf(IllegalStateException.class);
      }
      executable.close();
      assertThatIllegalStateException().isThrownBy(() -> executable.run(own));
    }
  }

  /** The small loop becomes bytecode, and the large one calls kernels. */
  @ParameterizedTest
  @ValueSource(ints = {1, 5000})
  void anEndlessLoopCanBeCancelled(int size) {
    Shape shape = Shape.of(F32, size);
    try (Executable executable =
            XlaComputation.parse(ENDLESS.replace("SHAPE", shape.toString())).compile();
        Literal zeros = Literal.zeros(shape)) {
      var brief = RunOptions.defaults().withTimeout(Duration.ofMillis(50));
      assertThatThrownBy(() -> executable.run(brief, zeros))
          .isInstanceOf(CancellationException.class);

      Thread caller = Thread.currentThread();
      CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(caller::interrupt);
      assertThatThrownBy(() -> executable.run(zeros)).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
