package dev.jhlo.host;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.CustomCallOptions;
import dev.jhlo.Executable;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Runs that have no loop can be stopped too. */
class CancellationTest {
  private static Executable threeCalls(CustomCalls.LiteralFunction function) {
    return Programs.compile(
        CustomCalls.none().withFunction("f", function),
        b -> {
          XlaOp x = b.constant(0);
          for (int i = 0; i < 3; i++) {
            x =
                b.customCall(
                    "f", List.of(x), x.shape(), CustomCallOptions.defaults().withSideEffect(true));
          }
          return x;
        });
  }

  @Test
  void betweenJavaFunctions() {
    var calls = new AtomicInteger();
    try (Executable executable =
        threeCalls(
            _ -> {
              Thread.currentThread().interrupt();
              return Literal.scalar(calls.incrementAndGet());
            })) {
      assertThatThrownBy(executable::run).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(calls).hasValue(1);
    }
  }

  @Test
  void insideAJavaFunction() {
    try (Executable executable =
        threeCalls(
            _ -> {
              throw new InterruptedException();
            })) {
      assertThatThrownBy(executable::run)
          .isInstanceOf(CancellationException.class)
          .hasCauseInstanceOf(InterruptedException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** The whole product takes seconds, and is the only step. */
  @Test
  void insideOneKernel() {
    Shape shape = Shape.of(F32, 6000, 6000);
    try (Executable executable =
            Programs.compile(
                1,
                b -> {
                  XlaOp x = b.parameter("x", shape);
                  return x.dot(x);
                });
        Literal zeros = Literal.zeros(shape)) {
      RunOptions brief = RunOptions.defaults().withTimeout(Duration.ofMillis(20));
      assertThatThrownBy(() -> executable.run(brief, zeros))
          .isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void aRefusedCallLeavesItsFeedsOpen() throws Exception {
    try (Executable executable = Programs.compile(1, b -> b.infeed(Shape.of(S32)));
        Feed feed = Feed.of(1, Shape.of(S32));
        Literal seven = Literal.scalar(7)) {
      RunOptions options = RunOptions.defaults().withInfeed(feed);
      assertThatThrownBy(() -> executable.run(options, seven))
          .isInstanceOf(IllegalArgumentException.class);
      feed.put(seven, Duration.ZERO);
      assertThat(Programs.value(executable.run(options))).isEqualTo(7);
    }
  }
}
