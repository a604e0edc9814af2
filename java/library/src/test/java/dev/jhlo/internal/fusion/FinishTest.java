package dev.jhlo.internal.fusion;

import static dev.jhlo.array.PrimitiveType.F32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.ConvolutionOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.RandomLiterals;
import dev.jhlo.testing.TestProgram;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A kernel that finishes its sums in registers gives the bits that a step of its own would. */
class FinishTest {
  private final TestProgram program = new TestProgram();
  private final RandomLiterals literals = new RandomLiterals(11);

  private XlaOp input(long... sizes) {
    return program.input(literals.ordinary(Shape.of(F32, sizes)));
  }

  private XlaOp weights(long... sizes) {
    return program.builder().constant(literals.ordinary(Shape.of(F32, sizes)));
  }

  private String plan(XlaOp result) {
    try (Executable executable = program.builder().build(result).compile()) {
      return executable.explain();
    }
  }

  private void assertFinishes(XlaOp sums) {
    long[] sizes = sums.shape().dimensions();
    int last = sizes.length - 1;
    XlaOp bias = input(sizes[last]).broadcastInDim(sizes, last);
    XlaOp scale =
        program.input(literals.special(Shape.of(F32, sizes[last]))).broadcastInDim(sizes, last);
    XlaOp other = program.input(literals.special(sums.shape()));
    List<UnaryOperator<XlaOp>> epilogues =
        List.of(
            x -> x.add(bias).max(0).min(0.5),
            x -> x.add(bias).add(other).max(0),
            x -> x.add(bias).add(other.add(bias)).max(0),
            x -> x.mul(scale).add(other).mul(0.25).mul(bias),
            x -> hardSwish(x.add(other)).add(2).mul(scale));
    for (UnaryOperator<XlaOp> epilogue : epilogues) {
      XlaOp finished = epilogue.apply(sums);
      assertThat(plan(finished)).contains(" finish: ");
      InstructionSets.forEach(
          () -> {
            Literal stored = program.run(sums);
            XlaOp apart = epilogue.apply(program.input(stored));
            assertArrayEquals(
                program.run(apart).toFloatArray(), program.run(finished).toFloatArray());
          });
    }
  }

  private static XlaOp hardSwish(XlaOp x) {
    return x.mul(x.add(3).max(0).min(6).div(6));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 300, 70",
    "2, 192, 90",
    "29, 21, 9",
    "203, 72, 24",
    "50, 133, 1100",
    "100, 1300, 33"
  })
  void products(long rows, long columns, long depth) {
    assertFinishes(input(rows, depth).dot(weights(depth, columns)));
  }

  /** Depthwise, in groups of each kernel, by Winograd, and with padding that could be skipped. */
  @ParameterizedTest
  @CsvSource({
    "11, 37, 1, 37, 1, 1",
    "9, 700, 1, 700, 1, 2",
    "9, 48, 2, 48, 2, 1",
    "7, 64, 8, 64, 1, 1",
    "7, 96, 24, 96, 1, 1",
    "19, 64, 64, 83, 1, 1",
    "19, 64, 64, 64, 1, 2",
    "5, 128, 128, 640, 2, 1"
  })
  void convolutions(
      long side, long features, long group, long outputs, long stride, long dilation) {
    var options =
        ConvolutionOptions.defaults()
            .withDimensions(ConvolutionDimensions.of("b01f_01io->b01f"))
            .withRhsDilation(dilation, dilation)
            .withFeatureGroupCount(features / group);
    assertFinishes(
        input(2, side, side, features)
            .convWithGeneralPadding(
                weights(3, 3, group, outputs),
                new long[] {stride, stride},
                new long[][] {{dilation, dilation}, {dilation, dilation}},
                options));
  }

  @Test
  void pools() {
    WindowDimension along = WindowDimension.of(3, 2).withPadding(1, 1);
    List<WindowDimension> window =
        List.of(WindowDimension.of(1, 1), along, along, WindowDimension.of(1, 1));
    XlaOp zero = program.builder().constant(F32, 0);
    XlaOp pooled = input(2, 9, 13, 21).reduceWindow(zero, XlaOp::add, window);
    program.assertAgreesWithReference(pooled.mul(0.125).max(0));
    assertThat(plan(pooled.mul(0.125).max(0))).contains(" finish: ");
  }

  @Test
  void anOperandThatLiesOtherwiseNeedsTheTileProgram() {
    XlaOp sums = input(40, 30).dot(weights(30, 40));
    for (XlaOp operand :
        List.of(input(40).broadcastInDim(new long[] {40, 40}, 0), input(40, 40).transpose(1, 0))) {
      assertThat(plan(sums.add(operand))).contains(" then ").doesNotContain("finish");
      program.assertAgreesWithReference(sums.add(operand));
    }
  }

  @Test
  void aValueThatIsStoredAndReducedIsStillFinished() {
    XlaOp active = input(60, 30).dot(weights(30, 48)).add(input(60, 48)).max(0);
    XlaOp total = active.reduce(program.builder().constant(F32, 0), XlaOp::add, 0);
    XlaOp gated = active.mul(total.broadcastInDim(new long[] {60, 48}, 1));
    assertThat(plan(gated)).contains(" finish: add-rectify.f32");
    program.assertAgreesWithReference(gated);
  }
}
