package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.RandomLiterals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutableTest {
  private static final Shape PAIR = Shape.of(F32, 2);

  private final XlaBuilder b = new XlaBuilder("test");

  private Executable difference() {
    return b.build(b.parameter("x", PAIR).sub(b.parameter("y", PAIR))).compile();
  }

  @Test
  void namesWhatIsWrongWithTheArguments() {
    try (Executable executable = difference();
        Literal pair = Literal.zeros(PAIR)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> executable.run(pair))
          .withMessage("the program takes 2 arguments (f32[2], f32[2]), but got 1");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> executable.run(pair, Literal.scalar(1.0)))
          .withMessage("argument 1 (y) must be f32[2], but is f64[]");
    }
  }

  @Test
  void runsIntoASuppliedResult() {
    try (Executable executable = difference();
        Literal x = Literal.of(PAIR, 5f, 7f);
        Literal y = Literal.of(PAIR, 1f, 2f);
        Literal result = Literal.zeros(PAIR)) {
      executable.runInto(result, x, y);
      assertThat(result.toFloatArray()).containsExactly(4, 5);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> executable.runInto(x, x, y))
          .withMessage("the result shares memory with an argument");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> executable.runInto(Literal.scalar(1f), x, y))
          .withMessageContaining("must be f32[2]");
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> executable.runInto(Literal.wrap(PAIR, result.segment().asReadOnly()), x, y))
          .withMessageContaining("read-only");
      assertThat(x.toFloatArray()).containsExactly(5, 7);
    }
  }

  @Test
  void refusesToRunWhenClosed() {
    Executable executable = difference();
    executable.close();
    executable.close();
    assertThatIllegalStateException()
        .isThrownBy(() -> executable.run(Literal.zeros(PAIR), Literal.zeros(PAIR)))
        .withMessage("the executable is closed");
  }

  @Test
  void foldsWhatDependsOnBoundParameters() {
    XlaComputation computation = b.build(b.parameter("w", PAIR).sqrt().mul(b.parameter("x", PAIR)));
    Literal weights = Literal.of(PAIR, 4f, 9f);
    try (Executable executable =
        computation.compile(CompileOptions.defaults().withBoundParameter(0, weights))) {
      weights.close();
      assertThat(executable.parameterShapes()).containsExactly(PAIR);
      assertThat(executable.explain()).doesNotContain("sqrt");
      assertThat(executable.run(Literal.of(PAIR, 10f, 100f)).toFloatArray())
          .containsExactly(20, 300);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                computation.compile(
                    CompileOptions.defaults().withBoundParameter(2, Literal.zeros(PAIR))))
        .withMessageContaining("has 2 parameters");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                computation.compile(
                    CompileOptions.defaults().withBoundParameter(0, Literal.scalar(1))))
        .withMessageContaining("is f32[2], but");
  }

  /**
   * A scalar loop is bytecode, and a wide one is steps. Both end at once on a negative argument.
   */
  private Executable endless(long size) {
    XlaOp start = b.parameter("x", Shape.of(F32)).broadcast(size);
    return b.build(
            b.whileLoop(
                (XlaOp x) -> x.slice(new long[] {0}, new long[] {1}).reshape().ge(0),
                (XlaOp x) -> x.sqrt(),
                start))
        .compile();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 5000})
  void aTimeoutEndsAnEndlessLoop(long size) {
    try (Executable executable = endless(size)) {
      RunOptions brief = RunOptions.defaults().withTimeout(Duration.ofMillis(20));
      assertThatThrownBy(() -> executable.run(brief, Literal.scalar(2f)))
          .isInstanceOf(CancellationException.class)
          .hasMessageContaining("20 ms");
      assertThat(executable.run(Literal.scalar(-1f)).toFloatArray()).containsOnly(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 5000})
  void anInterruptEndsAnEndlessLoop(long size) {
    try (Executable executable = endless(size)) {
      Thread runner = Thread.currentThread();
      CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS).execute(runner::interrupt);
      assertThatThrownBy(() -> executable.run(Literal.scalar(2f)))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void compilesAChainOfAHundredThousandOperations() {
    XlaOp step = b.parameter("step", PAIR);
    XlaOp x = step;
    for (int i = 1; i < 50_000; i++) {
      x = x.rev(0).add(step);
    }
    try (Executable executable = b.build(x).compile()) {
      assertThat(executable.run(Literal.of(PAIR, 1f, 3f)).toFloatArray())
          .containsExactly(100_000, 100_000);
    }
  }

  @Test
  void refusesAHugeArrayBeforeAllocatingIt() {
    XlaOp huge = b.parameter("x", Shape.of(F32)).broadcast(1_000_000, 1_000_000);
    try (Executable executable = b.build(huge).compile()) {
      assertThatThrownBy(() -> executable.run(Literal.scalar(1f)))
          .isInstanceOf(XlaException.class)
          .hasMessageContaining("above the limit");
    }
  }

  @Test
  void givesTheSameBitsOnAnyNumberOfThreads() {
    XlaOp x = b.parameter("x", Shape.of(F32, 700, 300));
    XlaOp zero = b.constant(0f);
    XlaOp y = x.dot(x.transpose(1, 0)).sin();
    XlaComputation sums =
        b.build(
            b.tuple(
                y.reduce(zero, (p, q) -> p.add(q), 0),
                y.reduce(zero, (p, q) -> p.add(q), 1),
                y.reduce(zero, (p, q) -> p.add(q), 0, 1)));
    Literal argument = new RandomLiterals(3).ordinary(x.shape());
    var results = new ArrayList<Literal>();
    for (int threads : new int[] {1, 2, 5}) {
      try (Executable executable = sums.compile(CompileOptions.defaults().withThreads(threads))) {
        results.add(executable.run(argument));
      }
      Comparisons.assertIdentical(results.getFirst(), results.getLast());
    }
  }

  @Test
  void profilesEachStep() {
    try (Executable executable = difference()) {
      assertThat(
              executable.profile(RunOptions.defaults(), Literal.zeros(PAIR), Literal.zeros(PAIR)))
          .singleElement()
          .satisfies(
              step -> {
                assertThat(step.description()).contains("subtract.f32");
                assertThat(step.calls()).isEqualTo(1);
                assertThat(step.bytes()).isEqualTo(24);
              });
    }
  }

  @Test
  void wholeNumbersKeepAllTheirDigits() {
    var b = new XlaBuilder("hash");
    long multiplier = 6364136223846793005L;
    XlaOp x =
        b.parameter("x", Shape.of(PrimitiveType.S64)).mul(multiplier).shiftRightLogical(3).xor(5);
    try (Executable executable = b.build(x).compile();
        Literal result = executable.run(Literal.scalar(3L))) {
      assertThat(result.toLongArray()).containsExactly(((3 * multiplier) >>> 3) ^ 5);
    }
  }

  @Test
  void callsThatMultiplyAreRefusedBeforeTheyAreInlined() {
    var leaf = new XlaBuilder("leaf");
    XlaComputation twice = leaf.build(leaf.parameter("x", Shape.of(PrimitiveType.F32)).sin());
    for (int i = 0; i < 28; i++) {
      var b = new XlaBuilder("twice");
      twice = b.build(b.call(twice, b.call(twice, b.parameter("x", Shape.of(PrimitiveType.F32)))));
    }
    assertThatThrownBy(twice::compile).hasMessageContaining("jhlo.maxInstructions");
  }
}
