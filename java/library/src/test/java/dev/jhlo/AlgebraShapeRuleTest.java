package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.FftType;
import dev.jhlo.op.Padding;
import dev.jhlo.op.RandomAlgorithm;
import dev.jhlo.op.TriangularSolveOptions;
import dev.jhlo.op.WindowDimension;
import java.util.List;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

/** Each check of the reductions, products and numerical operations refuses, and names the cause. */
class AlgebraShapeRuleTest extends ShapeRuleFixture {
  private final XlaOp image = floats(3, 4, 5);
  private final ConvolutionOptions plain = ConvolutionOptions.defaults();

  @Test
  void reductions() {
    refuses(
        "reduce: expected arrays and as many initial values",
        () -> raw(new Reduce(axes(0), add.ir()), m));
    refuses(
        "reduce: 1 arrays need as many initial values",
        () -> b.reduce(List.of(m), List.of(zero, zero, zero), add, 0));
    refuses(
        "reduce: f32[2,3] and f32[3] must have the same dimensions",
        () -> b.reduce(List.of(m, floats(3)), List.of(zero, zero), add, 0));
    refuses("reduce: the initial value must be f32[]", () -> m.reduce(index, add, 0));
    refuses("reduce: the reducer must take (s32[], s32[])", () -> ints(2).reduce(index, add, 0));
    refuses("reduce: the reducer must give f32[]", () -> m.reduce(zero, XlaOp::lt, 0));
    refuses(
        "reduce: the dimensions [0, 0] name dimension 0 twice", () -> m.reduce(zero, add, 0, 0));
    refuses("a reducer works on the elements of arrays", () -> b.tuple(m).reduce(zero, XlaOp::add));
    refuses(
        "reduce-window: f32[2,3] needs 2 window dimensions",
        () -> m.reduceWindow(zero, add, List.of()));
    refuses(
        "reduce-window: f32[2,3] needs 2 window sizes and strides",
        () -> m.reduceWindow(zero, add, of(1, 1), of(1), Padding.SAME));
    refuses(
        "reduce-window: strides must be positive",
        () -> m.reduceWindow(zero, add, of(1, 1), of(1, 0), Padding.SAME));
    refuses(
        "reduce-window: a window's size, stride and dilations must be positive",
        () -> m.reduceWindow(zero, add, of(0, 1), of(1, 1), Padding.VALID));
    refuses(
        "reduce-window: only a convolution's window can be reversed",
        () ->
            floats(2)
                .reduceWindow(zero, add, List.of(new WindowDimension(1, 1, 0, 0, 1, 1, true))));
    refuses(
        "select-and-scatter: the source must be f32[2,1]",
        () -> pool(XlaOp::ge, m, zero, XlaOp::add));
    refuses(
        "select-and-scatter: the initial value must be f32[]",
        () -> pool(XlaOp::ge, floats(2, 1), index, XlaOp::add));
    refuses(
        "select-and-scatter: the select computation must give pred[]",
        () -> pool(XlaOp::max, floats(2, 1), zero, XlaOp::add));
    refuses(
        "select-and-scatter: the scatter computation must give f32[]",
        () -> pool(XlaOp::ge, floats(2, 1), zero, XlaOp::ge));
    refuses("sort: the dimension is 2", () -> m.sort(2));
    refuses(
        "sort: f32[2,3] and f32[3] must have the same dimensions", () -> b.sort(m, floats(3), 0));
    refuses("sort: the comparator must give pred[]", () -> m.sort(add, 0, false));
    refuses("topk: needs a real array of rank 1 or more", () -> zero.topK(1, true));
    refuses("topk: k must lie in [0, 3]", () -> m.topK(4, true));
    refuses(
        "topk: the last dimension of f32[2147483648] does not fit s32",
        () -> floats(1L << 31).topK(1, true));
  }

  @Test
  void products() {
    refuses("dot: expected vectors or matrices", () -> m.dot(floats(3, 1, 1)));
    refuses("dot: f32[2,3] and s32[3] differ in element type", () -> m.dot(ints(3)));
    refuses(
        "dot: lhs f32[2,3] contracts dimension 1 (3), but rhs f32[2,3] contracts dimension 0 (2)",
        () -> m.dot(m));
    refuses(
        "dot: a product of f32[2,3] and f32[2,3] cannot have the type s32",
        () -> m.dotGeneral(m, DotDimensions.contracting(0, 0), S32));
    refuses(
        "dot: lhs batch and contracting dimensions [2]",
        () -> m.dotGeneral(m, DotDimensions.contracting(2, 0)));
    refuses(
        "dot: rhs batch and contracting dimensions [0, 0]",
        () -> m.dotGeneral(m, new DotDimensions(axes(1), axes(0), axes(0), axes(0))));
    refuses(
        "dot: lhs f32[2,3] batches dimensions [0], but rhs",
        () -> m.dotGeneral(m, new DotDimensions(axes(), axes(), axes(0), axes())));
    refuses(
        "convolution: 2 strides need operands of rank 4",
        () -> image.conv(image, of(1, 1), Padding.SAME));
    refuses(
        "convolution: a window of 0 dimensions needs operands of rank 2",
        () -> raw(convolution(List.of()), image, image));
    refuses(
        "convolution: window dimension 0 has the size 2",
        () -> raw(convolution(List.of(WindowDimension.of(2, 1))), image, image));
    refuses(
        "convolution: expected 1 spatial dimensions",
        () -> convolve(image, plain.withDimensions(ConvolutionDimensions.of("bf_oi->bf"))));
    refuses(
        "convolution: the output needs 1 spatial dimensions",
        () -> convolve(image, plain.withDimensions(ConvolutionDimensions.of("bf0_oi0->bf"))));
    refuses(
        "convolution: the input dimensions [0, 0, 2] name dimension 0 twice",
        () ->
            convolve(
                image,
                plain.withDimensions(
                    new ConvolutionDimensions(0, 0, axes(2), 1, 0, axes(2), 0, 1, axes(2)))));
    refuses(
        "convolution: expected 1 dilations", () -> convolve(image, plain.withLhsDilation(1, 1)));
    refuses(
        "convolution: a window's size, stride and dilations must be positive",
        () -> convolve(image, plain.withRhsDilation(0)));
    refuses(
        "convolution: the reversed dimensions [1]",
        () -> convolve(image, plain.withWindowReversal(1)));
    refuses(
        "convolution: group counts must be positive and one of them 1",
        () -> convolve(image, plain.withFeatureGroupCount(2).withBatchGroupCount(2)));
    refuses(
        "convolution: the input f32[3,4,5] has 4 features", () -> convolve(floats(1, 3, 1), plain));
    refuses(
        "convolution: the 3 output features",
        () -> convolve(floats(3, 2, 1), plain.withFeatureGroupCount(2)));
    refuses(
        "convolution: the batch of the input",
        () -> convolve(floats(2, 4, 1), plain.withBatchGroupCount(2)));
    refuses(
        "convolution: f32[3,4,5] needs 1 pairs of padding",
        () -> image.convWithGeneralPadding(image, of(1), new long[0][]));
    refuses(
        "convolution: expected a pair of low and high padding",
        () -> image.convWithGeneralPadding(image, of(1), new long[1][3]));
  }

  @Test
  void numerics() {
    refuses("cholesky: is defined on floats and complex numbers", () -> ints(2, 2).cholesky(true));
    refuses("cholesky: needs square matrices", () -> m.cholesky(true));
    refuses(
        "triangular-solve: f32[2,2] and s32[2,3] must have the same element type",
        () -> solve(ints(2, 3)));
    refuses(
        "triangular-solve: f32[2,2] and f32[2] must have the same rank", () -> solve(floats(2)));
    refuses(
        "triangular-solve: dimension 0 of f32[3,2] must be the order", () -> solve(floats(3, 2)));
    refuses("fft: transforms 1 to 3 of the dimensions", () -> m.fft(FftType.RFFT));
    refuses("fft: FFT is defined on c64 and c128", () -> m.fft(FftType.FFT, 3));
    refuses("fft: RFFT of the lengths [4] does not fit", () -> m.fft(FftType.RFFT, 4));
    refuses(
        "batch-norm-training: is defined on floats",
        () -> ints(2).batchNormTraining(ints(2), ints(2), 1, 0));
    refuses(
        "batch-norm-training: the feature dimension is 2", () -> m.batchNormTraining(m, m, 1, 2));
    refuses(
        "batch-norm-training: the offset must be f32[3]",
        () -> m.batchNormTraining(floats(3), floats(2), 1, 1));
    refuses(
        "batch-norm-inference: the variance must be f32[3]",
        () -> m.batchNormInference(floats(3), floats(3), floats(3), m, 1, 1));
    refuses(
        "batch-norm-grad: the output's gradient must be f32[2,3]",
        () -> m.batchNormGrad(floats(3), floats(3), floats(3), zero, 1, 1));
    refuses(
        "rng: the normal distribution is not defined on s32[]",
        () -> b.rngNormal(index, index, index.shape()));
    refuses("rng: cannot have a dynamic dimension", () -> b.rngNormal(zero, zero, dynamic));
    refuses("rng: the lower bound must be f32[]", () -> b.rngUniform(m, zero, m.shape()));
    refuses("rng: the deviation must be f32[]", () -> b.rngNormal(zero, index, m.shape()));
    refuses(
        "rng-bit-generator: the state must be u64[2],",
        () -> b.rngBitGenerator(RandomAlgorithm.THREE_FRY, b.iota(U64, 3), m.shape()));
    refuses(
        "rng-bit-generator: gives static arrays of integers or floats",
        () -> b.rngBitGenerator(RandomAlgorithm.PHILOX, b.iota(U64, 3), yes.shape()));
  }

  private XlaOp pool(
      BinaryOperator<XlaOp> select, XlaOp source, XlaOp initial, BinaryOperator<XlaOp> scatter) {
    return m.selectAndScatter(select, of(1, 3), of(1, 1), Padding.VALID, source, initial, scatter);
  }

  private XlaOp convolve(XlaOp kernel, ConvolutionOptions options) {
    return image.conv(kernel, of(1), Padding.VALID, options);
  }

  private XlaOp solve(XlaOp rightHandSides) {
    return floats(2, 2)
        .triangularSolve(
            rightHandSides,
            new TriangularSolveOptions(
                true, true, false, TriangularSolveOptions.Transpose.NO_TRANSPOSE));
  }

  private static Convolution convolution(List<WindowDimension> window) {
    List<Integer> spatial = Axes.range(2, 2 + window.size());
    var order = new ConvolutionDimensions(0, 1, spatial, 1, 0, spatial, 0, 1, spatial);
    return new Convolution(window, order, 1, 1, F32);
  }
}
