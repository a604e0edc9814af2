package dev.jhlo.internal.kernels.convolution;

import static dev.jhlo.array.PrimitiveType.F32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.jhlo.ConvolutionOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaComputation;
import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.kernels.matmul.ProductCase;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.Forced;
import dev.jhlo.testing.InstructionSets;
import dev.jhlo.testing.RandomLiterals;
import dev.jhlo.testing.TestProgram;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageKernelsTest {
  private static final String WINOGRAD =
      Machine.current(1).hasFasterProducts() ? "convolution winograd" : "blas";

  private final TestProgram program = new TestProgram();
  private final RandomLiterals literals = new RandomLiterals(5);

  private static void assertPlans(String step, XlaComputation computation) {
    try (Executable executable = computation.compile()) {
      assertThat(executable.explain()).contains(step);
      assertThat(step.equals("blas") || !executable.explain().contains("copy")).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, 1, 1, 1, 1, 16",
    "3, 2, 1, 0, 1, 19",
    "5, 1, 2, 4, 4, 40",
    "9, 1, 1, 4, 4, 17",
    "7, 3, 2, -2, 5, 33",
    "4, 2, 2, 6, -1, 24",
    "1, 2, 1, 0, 0, 16"
  })
  void depthwiseAndNarrowGroups(
      long size, long stride, long dilation, long low, long high, long features) {
    WindowDimension along =
        WindowDimension.of(size, stride).withDilation(1, dilation).withPadding(low, high);
    for (long group : new long[] {1, 2, 4, 8, 16}) {
      long all = features * group;
      for (long[] input : new long[][] {{2, all, 15, 83 / group + 20}, {3, all, 150}}) {
        String labels = input.length == 4 ? "b01f_01io->b01f" : "b0f_0io->b0f";
        var convolution =
            ProductCase.convolution(
                labels, input, all, Collections.nCopies(input.length - 2, along), features, 1);
        if (group == 1 || (group == 2 && Machine.current(1).hasFasterProducts())) {
          assertPlans(group == 1 ? "depthwise" : "grouped", convolution.computation(F32, F32, F32));
        }
        convolution.assertExactEverywhere();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1, 64, 64", "1, 0, 0, 67, 83", "2, 2, 2, 80, 130", "1, -1, 3, 64, 61"})
  void winograd(long dilation, long low, long high, long features, long outputs) {
    WindowDimension along =
        WindowDimension.of(3, 1).withDilation(1, dilation).withPadding(low, high);
    var convolution =
        ProductCase.convolution(
            "b01f_01io->b01f",
            new long[] {2, features, 19, 24},
            outputs,
            List.of(along, along),
            1,
            1);
    assertPlans(WINOGRAD, convolution.computation(F32, F32, F32));
    convolution.assertExactEverywhere();
  }

  /** Such a value reaches the windows that hold it, as in the direct form, and no others. */
  @ParameterizedTest
  @CsvSource({
    "Infinity, 64, false",
    "NaN, 64, false",
    "3e38, 64, false",
    "Infinity, 64, true",
    "Infinity, 1, true",
    "NaN, 1, false",
    "Infinity, 4, true",
    "Infinity, 4, false"
  })
  void valuesThatAreNotFiniteOrOverflow(float value, long perGroup, boolean inWeights) {
    Shape images = Shape.of(F32, 1, 20, 20, 64);
    Shape filter = Shape.of(F32, 3, 3, perGroup, 64);
    float[] x = literals.whole(images, 1, 3).toFloatArray();
    float[] w = literals.whole(filter, 0, 1).toFloatArray();
    if (inWeights) {
      w[5] = value; // In a corner, so it meets the padding.
    } else {
      x[(7 * 20 + 7) * 64] = value;
      x[(7 * 20 + 8) * 64] = -value;
    }
    var options =
        ConvolutionOptions.defaults()
            .withDimensions(ConvolutionDimensions.of("b01f_01io->b01f"))
            .withFeatureGroupCount(64 / perGroup);
    XlaOp result =
        program
            .input(Literal.of(images, x))
            .convWithGeneralPadding(
                program.input(Literal.of(filter, w)),
                new long[] {1, 1},
                new long[][] {{1, 1}, {1, 1}},
                options);
    if (perGroup != 4) {
      assertPlans(perGroup == 1 ? "depthwise" : WINOGRAD, program.builder().build(result));
    }
    float[] direct = Forced.without("image-kernels", () -> program.run(result).toFloatArray());
    InstructionSets.forEach(
        () -> {
          float[] found = program.run(result).toFloatArray();
          for (int i = 0; i < found.length; i++) {
            int row = i / 64 / 20;
            int column = i / 64 % 20;
            boolean holdsHuge =
                Float.isFinite(value) && Math.abs(row - 7) <= 1 && column >= 6 && column <= 9;
            assertArrayEquals(
                new float[] {direct[i]},
                new float[] {found[i]},
                holdsHuge ? value * 1e-6f : Float.MIN_VALUE);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "true, 3, 2, 1, 0",
    "true, 3, 1, -1, 0",
    "true, 3, 2, 0, 1",
    "false, 3, 1, 1, 0",
    "false, 5, 2, 2, 1"
  })
  void pools(boolean maximum, long size, long stride, long padding, long zerosBefore) {
    XlaBuilder b = program.builder();
    Shape shape = Shape.of(F32, 2, 9, 13, 21);
    XlaOp images =
        program.input(zerosBefore > 0 ? literals.whole(shape, -9, -1) : literals.special(shape));
    var border = new PadDimension(zerosBefore, zerosBefore, 0);
    images = images.pad(b.constant(F32, 0), PadDimension.NONE, border, border, PadDimension.NONE);
    WindowDimension along = WindowDimension.of(size, stride).withPadding(padding, padding);
    List<WindowDimension> window =
        List.of(WindowDimension.of(1, 1), along, along, WindowDimension.of(1, 1));
    XlaOp pooled =
        maximum
            ? images.reduceWindow(b.constant(F32, Double.NEGATIVE_INFINITY), XlaOp::max, window)
            : images.reduceWindow(b.constant(F32, 0), XlaOp::add, window);
    try (Executable executable = b.build(pooled).compile()) {
      assertThat(executable.explain()).contains(" pool ");
    }
    program.assertAgreesWithReference(pooled);
  }
}
