package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.host.Programs.compile;
import static dev.jhlo.host.Programs.repeat;
import static dev.jhlo.host.Programs.replica;
import static dev.jhlo.host.Programs.runAll;
import static dev.jhlo.host.Programs.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaException;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class FeedTest {
  private static final RunOptions DEFAULTS = RunOptions.defaults();
  private static final Shape SCALAR = Shape.of(S32);
  private static final Duration LONG = Duration.ofMinutes(5);
  private static final Duration SHORT = Duration.ofMillis(10);

  private static <T> Future<T> start(Callable<T> work) {
    var task = new FutureTask<>(work);
    Thread.ofPlatform().daemon().start(task);
    return task;
  }

  private static Feed holding(int... values) throws Exception {
    Feed feed = Feed.of(values.length + 1, SCALAR);
    for (int value : values) {
      feed.put(Literal.scalar(value), LONG);
    }
    return feed;
  }

  @Test
  void aFeedIsABoundedQueueOfCopies() throws Exception {
    Feed feed = Feed.of(2, SCALAR);
    assertThatThrownBy(() -> feed.take(SHORT)).isInstanceOf(TimeoutException.class);
    assertThatThrownBy(() -> feed.put(Literal.scalar(1f), LONG))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("the feed takes items of s32[], but got f32[]");
    for (int i = 1; i <= 2; i++) {
      try (Literal item = Literal.scalar(i)) {
        feed.put(item, LONG);
      }
    }
    assertThatThrownBy(() -> feed.put(Literal.scalar(3), SHORT))
        .isInstanceOf(TimeoutException.class);
    feed.close();
    assertThatThrownBy(() -> feed.put(Literal.scalar(3), LONG)).hasMessage("the feed is closed");
    assertThat(List.of(feed.take(LONG), feed.take(LONG)))
        .map(Programs::value)
        .containsExactly(1, 2);
    assertThat(feed.take(LONG)).isNull();
    assertThatThrownBy(() -> Feed.of(0, SCALAR)).hasMessageContaining("at least 1");
  }

  @Test
  void javaConversesWithARunningProgram() throws Exception {
    Feed in = Feed.of(1, SCALAR);
    Feed out = Feed.of(1, Shape.tuple(SCALAR, SCALAR));
    try (Executable executable =
        compile(
            1,
            b ->
                repeat(
                    b,
                    b.constant(100),
                    b.constant(0),
                    total -> {
                      XlaOp item = b.infeed(SCALAR);
                      b.outfeed(b.tuple(item, total.add(item)));
                      return total.add(item);
                    }))) {
      Future<Literal> run = start(() -> executable.run(DEFAULTS.withInfeed(in).withOutfeed(out)));
      for (int i = 1; i <= 100; i++) {
        in.put(Literal.scalar(i), LONG);
        assertThat(out.take(LONG).elements())
            .map(Programs::value)
            .containsExactly(i, i * (i + 1) / 2);
      }
      assertThat(value(run.get())).isEqualTo(5050);
    }
  }

  @Test
  void itemsOfSeveralShapesMustComeInTheProgramsOrder() throws Exception {
    Feed feed = Feed.of(4, SCALAR, Shape.of(F32));
    RunOptions options = DEFAULTS.withInfeed(feed);
    try (Executable executable =
        compile(
            1,
            b -> {
              b.infeed(Shape.tuple());
              XlaOp first = b.infeed(b.afterAll(), Shape.tuple(SCALAR));
              XlaOp second = b.infeed(b.afterAll(first.getTupleElement(1)), Shape.of(F32));
              return first
                  .getTupleElement(0)
                  .getTupleElement(0)
                  .convertElementType(F32)
                  .add(second.getTupleElement(0));
            })) {
      feed.put(Literal.scalar(1), LONG);
      feed.put(Literal.scalar(0.5f), LONG);
      feed.put(Literal.scalar(0.5f), LONG);
      assertThat(executable.run(options).toFloatArray()).containsExactly(1.5f);
      assertThatThrownBy(() -> executable.run(options))
          .hasMessage("infeed of (s32[]): the next item is f32[]");
    }
  }

  @Test
  void anInfeedNeverWaitsInVain() throws Exception {
    try (Executable executable = compile(1, b -> b.infeed(SCALAR).add(b.infeed(SCALAR)))) {
      Feed closed = holding(1);
      closed.close();
      Map<String, RunOptions> failures =
          Map.of(
              "the run has no feed for it", DEFAULTS,
              "the feed's items are f32[]", DEFAULTS.withInfeed(Feed.of(1, Shape.of(F32))),
              "the feed is closed and has no more items", DEFAULTS.withInfeed(closed),
              "gave up after waiting 0.01 s for an item",
                  DEFAULTS.withInfeed(holding(1)).withWaitTimeout(SHORT));
      failures.forEach(
          (message, options) ->
              assertThatThrownBy(() -> executable.run(options))
                  .isInstanceOf(XlaException.class)
                  .hasMessageStartingWith("infeed of s32[]: " + message));
      assertThatThrownBy(() -> executable.run(DEFAULTS.withInfeed(holding()).withTimeout(SHORT)))
          .isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void aFailedRunClosesItsFeedsAndLosesNoItem() throws Exception {
    Feed out = Feed.of(2, SCALAR);
    try (Executable executable =
        compile(
            1,
            b ->
                repeat(
                    b,
                    b.constant(3),
                    b.constant(0),
                    x -> {
                      b.outfeed(x);
                      return x.add(1);
                    }))) {
      assertThatThrownBy(() -> executable.run(DEFAULTS.withOutfeed(out).withWaitTimeout(SHORT)))
          .hasMessageContaining("for room in the feed");
    }
    assertThat(List.of(out.take(LONG), out.take(LONG))).map(Programs::value).containsExactly(0, 1);
    assertThatThrownBy(() -> out.take(LONG))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("closed by a run that failed: outfeed of s32[]");
  }

  @Test
  void replicasHaveTheirOwnFeedsOrShareOne() throws Exception {
    try (Executable executable = compile(2, b -> b.infeed(SCALAR))) {
      assertThat(runAll(executable, 2, DEFAULTS.withInfeed(holding(5), holding(6))))
          .map(Programs::value)
          .containsExactly(5, 6);
      assertThat(runAll(executable, 2, DEFAULTS.withInfeed(holding(5, 6))))
          .map(Programs::value)
          .containsExactlyInAnyOrder(5, 6);
      assertThatThrownBy(
              () -> runAll(executable, 2, DEFAULTS.withInfeed(holding(), holding(), holding())))
          .hasMessageContaining("one for each of the 2 replicas, but has 3");
    }
  }

  /** Each starts its Recv before its Send, which is the order that the specification gives. */
  @Test
  void twoComputationsSwapValuesOverChannels() throws Exception {
    RunOptions options = DEFAULTS.withChannel(1, holding()).withChannel(2, holding());
    IntFunction<Executable> side =
        own ->
            compile(
                1,
                b ->
                    repeat(
                        b,
                        b.constant(3),
                        b.constant(own),
                        x -> {
                          XlaOp receiving = b.recv(b.afterAll(), SCALAR, 3 - own);
                          XlaOp sending = b.send(x, b.afterAll(), own);
                          XlaOp received = b.recvDone(receiving).getTupleElement(0);
                          b.sendDone(sending);
                          return received.mul(10).add(own);
                        }));
    try (Executable first = side.apply(1);
        Executable second = side.apply(2)) {
      Future<Literal> other = start(() -> second.run(options));
      assertThat(value(first.run(options))).isEqualTo(2121);
      assertThat(value(other.get())).isEqualTo(1212);
    }
  }

  @Test
  void feedsAndChannelsInHloText() throws Exception {
    String text =
        """
        HloModule relay
        ENTRY main {
          start = token[] after-all()
          fed = (s32[], token[]) infeed(start)
          item = s32[] get-tuple-element(fed), index=0
          after = token[] get-tuple-element(fed), index=1
          receiving = (s32[], u32[], token[]) recv(after), channel_id=5
          sending = (s32[], u32[], token[]) send(item, after), channel_id=5
          received = (s32[], token[]) recv-done(receiving), channel_id=5
          sent = token[] send-done(sending), channel_id=5
          earlier = s32[] get-tuple-element(received), index=0
          ROOT done = token[] outfeed(earlier, sent), outfeed_shape=s32[]
        }
        """;
    Feed channel = holding(1);
    Feed out = holding();
    try (Executable executable = XlaComputation.parse(text).compile()) {
      executable.run(DEFAULTS.withInfeed(holding(2)).withChannel(5, channel).withOutfeed(out));
    }
    assertThat(List.of(out.take(LONG), channel.take(LONG)))
        .map(Programs::value)
        .containsExactly(1, 2);
  }

  @Test
  void aReceiverLearnsOfTheSendersFailure() throws Exception {
    RunOptions options = DEFAULTS.withChannel(4, holding());
    try (Executable sender = compile(1, b -> b.send(b.infeed(SCALAR), 4));
        Executable receiver = compile(1, b -> b.recv(SCALAR, 4))) {
      Future<Throwable> received = start(() -> catchThrowable(() -> receiver.run(options)));
      assertThatThrownBy(() -> sender.run(options)).isInstanceOf(XlaException.class);
      assertThat(received.get())
          .hasMessageContainingAll(
              "recv of s32[] over channel 4", "closed by a run that failed: infeed");
    }
  }

  @Test
  void aChannelWithoutAFeedJoinsTheReplicas() {
    try (Executable executable =
        compile(
            2,
            b -> {
              XlaOp sent = b.parameter("sent", SCALAR);
              return b.conditional(
                  replica(b).eq(0),
                  () ->
                      repeat(
                          b,
                          sent,
                          b.constant(0),
                          x -> {
                            b.send(x, 9);
                            return x.add(1);
                          }),
                  () ->
                      repeat(
                          b,
                          b.constant(100),
                          b.constant(0),
                          total -> total.add(b.recv(SCALAR, 9))));
            })) {
      IntFunction<List<Literal>> run =
          sent ->
              executable.runReplicas(
                  DEFAULTS, Collections.nCopies(2, List.of(Literal.scalar(sent))));
      assertThat(run.apply(100)).map(Programs::value).containsExactly(100, 4950);
      assertThatThrownBy(() -> run.apply(99))
          .hasMessageContainingAll("replica 1: recv", "no other replica is running");
      assertThatThrownBy(() -> run.apply(200))
          .hasMessageContainingAll("replica 0: send", "no other replica is running");
    }
  }
}
