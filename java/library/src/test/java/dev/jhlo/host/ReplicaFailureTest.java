package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.host.Programs.compile;
import static dev.jhlo.host.Programs.repeat;
import static dev.jhlo.host.Programs.replica;
import static dev.jhlo.host.Programs.runAll;
import static dev.jhlo.host.Programs.value;
import static dev.jhlo.op.ReplicaGrouping.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaException;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.ReplicaGrouping;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Unless a test sets it, a wait may take minutes, so the class's timeout catches a missed end. */
@Timeout(60)
class ReplicaFailureTest {
  private static final RunOptions DEFAULTS = RunOptions.defaults();
  private static final Shape SCALAR = Shape.of(S32);

  private static Throwable failureOf(
      int replicas, RunOptions options, Function<XlaBuilder, XlaOp> program) {
    try (Executable executable = compile(replicas, program)) {
      return catchThrowable(() -> runAll(executable, replicas, options));
    }
  }

  private static XlaOp forever(XlaBuilder b) {
    return b.whileLoop(x -> x.ge(0), x -> x.mul(5).add(1).rem(1000), replica(b));
  }

  @Test
  void aReplicaThatThrowsStopsTheOthers() {
    var thrown = new IOException("bad batch");
    var entered = new CountDownLatch(2);
    CustomCalls calls =
        CustomCalls.none()
            .withFunction(
                "check",
                operands -> {
                  if (value(operands.getFirst()) == 7) {
                    entered.await();
                    throw thrown;
                  }
                  entered.countDown();
                  return operands.getFirst();
                });
    try (Executable executable =
        compile(
            CompileOptions.defaults().withReplicas(3).withCustomCalls(calls),
            b ->
                b.customCall("check", List.of(b.parameter("x", SCALAR)), SCALAR)
                    .crossReplicaSum())) {
      IntFunction<List<List<Literal>>> arguments =
          last -> IntStream.of(1, 2, last).mapToObj(x -> List.of(Literal.scalar(x))).toList();
      Throwable failure =
          catchThrowable(() -> executable.runReplicas(DEFAULTS, arguments.apply(7)));
      assertThat(failure)
          .isInstanceOf(XlaException.class)
          .hasMessageStartingWith("replica 2: custom-call check")
          .cause()
          .isSameAs(thrown);
      assertThat(failure.getSuppressed())
          .hasSize(2)
          .allSatisfy(
              other ->
                  assertThat(other).hasMessageContaining("replica 2 failed: custom-call check"));
      assertThat(executable.runReplicas(DEFAULTS, arguments.apply(3)))
          .map(Programs::value)
          .containsExactly(6, 6, 6);
    }
  }

  @Test
  void aFailureStopsAReplicaThatIsComputing() {
    assertThat(
            failureOf(
                2,
                DEFAULTS,
                b -> b.conditional(replica(b).eq(0), () -> forever(b), () -> b.infeed(SCALAR))))
        .hasMessageStartingWith("replica 1: infeed of s32[]: the run has no feed");
  }

  @Test
  void loopsOfDifferentCounts() {
    assertThat(
            failureOf(
                2,
                DEFAULTS,
                b -> repeat(b, replica(b).add(3), b.constant(1), x -> x.crossReplicaSum())))
        .isInstanceOf(XlaException.class)
        .hasMessage(
            "replica 1: all-reduce of s32[] by add: replica 0 has ended without taking part");
  }

  @Test
  void loopsOfDifferentCountsBeforeAnotherCollective() {
    assertThat(
            failureOf(
                2,
                DEFAULTS,
                b ->
                    repeat(b, replica(b).add(3), b.constant(1), x -> x.crossReplicaSum())
                        .broadcast(1000)
                        .allGather(0, 2, ALL)))
        .hasMessageContainingAll("is instead in", "all-reduce of s32[]", "all-gather of s32[1000]");
  }

  @Test
  void channelsMustAgree() {
    assertThat(
            failureOf(
                2,
                DEFAULTS,
                b ->
                    b.conditional(
                        replica(b).eq(0),
                        () -> replica(b).allReduce(XlaOp::add, ALL.withChannel(1)),
                        () -> replica(b).allReduce(XlaOp::add, ALL.withChannel(2)))))
        .hasMessageContainingAll("over channel 1", "over channel 2");
  }

  @Test
  void reducersMustAgree() {
    List<BinaryOperator<XlaOp>> reducers =
        List.of(XlaOp::add, XlaOp::max, (p, q) -> p.add(q).add(1), (p, q) -> p.add(q).add(2));
    for (int i = 1; i < reducers.size(); i++) {
      List<BinaryOperator<XlaOp>> pair = reducers.subList(i - 1, i + 1);
      assertThat(
              failureOf(
                  2,
                  DEFAULTS,
                  b -> {
                    XlaOp x = replica(b).convertElementType(PrimitiveType.BF16);
                    return b.conditional(
                        replica(b).eq(0),
                        () -> x.allReduce(pair.get(0), ALL),
                        () -> x.allReduce(pair.get(1), ALL));
                  }))
          .hasMessageContaining("is instead in");
    }
  }

  @Test
  void aCircleOfWaitsInDifferentGroups() {
    assertThat(
            failureOf(
                3,
                DEFAULTS,
                b -> {
                  IntFunction<XlaOp> withNext =
                      r ->
                          replica(b)
                              .allReduce(
                                  XlaOp::add,
                                  ReplicaGrouping.of(
                                      new int[] {r, (r + 1) % 3}, new int[] {(r + 2) % 3}));
                  return b.conditional(
                      replica(b),
                      List.of(
                          () -> withNext.apply(0),
                          () -> withNext.apply(1),
                          () -> withNext.apply(2)));
                }))
        .hasMessageContaining("each waits for the other");
  }

  @Test
  void aWaitTimesOutAndNamesWhoIsMissing() {
    assertThat(
            failureOf(
                2,
                DEFAULTS.withWaitTimeout(Duration.ofMillis(50)),
                b ->
                    b.conditional(replica(b).eq(1), () -> forever(b), () -> b.constant(0))
                        .crossReplicaSum()))
        .isInstanceOf(XlaException.class)
        .hasMessageContaining(
            "all-reduce of s32[] by add: gave up after waiting 0.05 s for replica 1");
  }

  @Test
  void theRunsOwnTimeoutCancelsAll() {
    assertThat(
            failureOf(
                3,
                DEFAULTS.withTimeout(Duration.ofMillis(50)),
                b ->
                    b.conditional(replica(b).eq(1), () -> forever(b), () -> b.constant(0))
                        .crossReplicaSum()))
        .isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptCancelsAll(boolean firstReplicaWaits) throws Exception {
    Feed started = Feed.of(1, SCALAR);
    try (Executable executable =
        compile(
            2,
            b -> {
              XlaOp x =
                  b.conditional(
                      replica(b).eq(0),
                      () -> b.constant(0),
                      () -> {
                        b.outfeed(b.constant(1));
                        return forever(b);
                      });
              return firstReplicaWaits ? x.crossReplicaSum() : x;
            })) {
      var outcome =
          new FutureTask<>(
              () -> catchThrowable(() -> runAll(executable, 2, DEFAULTS.withOutfeed(started))));
      Thread caller = Thread.ofPlatform().start(outcome);
      assertThat(started.take(Duration.ofMinutes(1))).isNotNull();
      caller.interrupt();
      assertThat(outcome.get()).isInstanceOf(CancellationException.class);
    }
  }

  /** A wait that gives up just as the last member comes must leave no thread on freed memory. */
  @Test
  void givingUpRacesSafelyWithArriving() {
    RunOptions impatient = DEFAULTS.withWaitTimeout(Duration.ofNanos(1));
    try (Executable executable =
        compile(
            3,
            b ->
                repeat(
                    b,
                    b.constant(3),
                    b.iota(S32, 20_000).add(replica(b)),
                    x -> x.crossReplicaSum()))) {
      int[] expected = IntStream.range(0, 20_000).map(i -> (3 * i + 3) * 9).toArray();
      for (int run = 0; run < 300; run++) {
        try {
          for (Literal result : runAll(executable, 3, run % 10 == 0 ? DEFAULTS : impatient)) {
            assertThat(Arrays.equals(result.toIntArray(), expected)).isTrue();
            result.close();
          }
        } catch (XlaException e) {
          assertThat(e).hasMessageContaining("gave up");
        }
      }
    }
  }
}
