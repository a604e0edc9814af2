package dev.jhlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.BatchNormGrad;
import dev.jhlo.internal.ir.BatchNormInference;
import dev.jhlo.internal.ir.BatchNormTraining;
import dev.jhlo.internal.ir.Cholesky;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Fft;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.FftType;
import dev.jhlo.op.Padding;
import dev.jhlo.op.TriangularSolveOptions;
import dev.jhlo.op.WindowDimension;
import java.util.List;

/** Products, factorizations, transforms and normalizations. */
abstract sealed class AlgebraOperations extends ReductionOperations permits CollectiveOperations {
  AlgebraOperations(Graph graph, Scope scope, Instruction instruction) {
    super(graph, scope, instruction);
  }

  /**
   * {@return the product of vectors and matrices} It sums over this array's last dimension and the
   * other's first.
   *
   * @param rhs a vector or a matrix of the same element type
   */
  public XlaOp dot(XlaOp rhs) {
    int rank = shape().rank();
    int rhsRank = rhs.shape().rank();
    require(
        rank >= 1 && rank <= 2 && rhsRank >= 1 && rhsRank <= 2,
        "dot: expected vectors or matrices, but got %s and %s; dotGeneral takes any rank",
        shape(),
        rhs.shape());
    return dotGeneral(rhs, DotDimensions.contracting(rank - 1, 0));
  }

  /**
   * {@return the product over any pairs of dimensions} The result has the batch dimensions, then
   * this array's remaining dimensions, then the other's.
   *
   * @param rhs an array of the same element type
   * @param dimensions which dimensions are summed over, and which are batch dimensions
   */
  public XlaOp dotGeneral(XlaOp rhs, DotDimensions dimensions) {
    return dotGeneral(rhs, dimensions, commonType("dot", rhs));
  }

  /**
   * {@return the product over any pairs of dimensions, in a type of your choice} For example, S8
   * operands can give S32, and BF16 operands F32.
   *
   * @param rhs the right operand
   * @param dimensions which dimensions are summed over, and which are batch dimensions
   * @param resultType the result's element type
   */
  public XlaOp dotGeneral(XlaOp rhs, DotDimensions dimensions, PrimitiveType resultType) {
    return graph.emit(new Dot(dimensions, resultType), this, rhs);
  }

  /**
   * {@return the convolution of this input with a kernel} The input and the result have the
   * dimensions batch, feature, then the spatial ones. The kernel has output feature, input feature,
   * then the spatial ones, and is not flipped.
   *
   * @param kernel the weights
   * @param strides the window's step in each spatial dimension
   * @param padding how the array is padded
   */
  public XlaOp conv(XlaOp kernel, long[] strides, Padding padding) {
    return conv(kernel, strides, padding, ConvolutionOptions.defaults());
  }

  /**
   * {@return the convolution of this input with a kernel, with options}
   *
   * @param kernel the weights
   * @param strides the window's step in each spatial dimension
   * @param padding how the array is padded
   * @param options the order of dimensions, the dilations, the groups and the type of the result
   */
  public XlaOp conv(XlaOp kernel, long[] strides, Padding padding, ConvolutionOptions options) {
    List<WindowDimension> window = options.window(shape(), kernel.shape(), strides);
    List<Integer> spatial = options.dimensions(strides.length).inputSpatial();
    for (int i = 0; i < window.size(); i++) {
      window.set(i, padded("convolution", window.get(i), spatial.get(i), padding));
    }
    return convolve(kernel, window, options);
  }

  /**
   * {@return the convolution of this input with a kernel, with any padding} The dimensions are
   * those of {@link #conv(XlaOp, long[], Padding)}.
   *
   * @param kernel the weights
   * @param strides the window's step in each spatial dimension
   * @param padding a pair of low and high for each spatial dimension; a negative number removes
   *     elements
   */
  public XlaOp convWithGeneralPadding(XlaOp kernel, long[] strides, long[][] padding) {
    return convWithGeneralPadding(kernel, strides, padding, ConvolutionOptions.defaults());
  }

  /**
   * {@return the convolution of this input with a kernel, with any padding and with options}
   *
   * @param kernel the weights
   * @param strides the window's step in each spatial dimension
   * @param padding a pair of low and high for each spatial dimension; a negative number removes
   *     elements
   * @param options the order of dimensions, the dilations, the groups and the type of the result
   */
  public XlaOp convWithGeneralPadding(
      XlaOp kernel, long[] strides, long[][] padding, ConvolutionOptions options) {
    List<WindowDimension> window = options.window(shape(), kernel.shape(), strides);
    require(
        padding.length == window.size(),
        "convolution: %s needs %s pairs of padding, but got %s",
        shape(),
        window.size(),
        padding.length);
    for (int i = 0; i < window.size(); i++) {
      require(
          padding[i].length == 2,
          "convolution: expected a pair of low and high padding, but got %s numbers",
          padding[i].length);
      window.set(i, window.get(i).withPadding(padding[i][0], padding[i][1]));
    }
    return convolve(kernel, window, options);
  }

  /**
   * {@return the triangular factor of each positive definite matrix in the last two dimensions}
   *
   * @param lower whether the lower triangle is read and given, or the upper
   */
  public XlaOp cholesky(boolean lower) {
    return apply(new Cholesky(lower));
  }

  /**
   * {@return the solutions of the systems whose matrices are a triangle of this array}
   *
   * @param b the right-hand sides, with this array's batch dimensions
   * @param options which triangle is read, and which system is solved
   */
  public XlaOp triangularSolve(XlaOp b, TriangularSolveOptions options) {
    return graph.emit(new TriangularSolve(options), this, b);
  }

  /**
   * {@return the Fourier transform over the last one to three dimensions}
   *
   * @param type which transform
   * @param lengths the signal's length in each transformed dimension
   */
  public XlaOp fft(FftType type, long... lengths) {
    return apply(new Fft(type, Axes.list(lengths)));
  }

  /**
   * {@return a tuple of this array normalized by its own statistics, each feature's mean, and each
   * feature's variance}
   *
   * @param scale a vector with the factor of each feature
   * @param offset a vector with the shift of each feature
   * @param epsilon what is added to the variance, to keep it from 0
   * @param featureIndex the dimension of the features
   */
  public XlaOp batchNormTraining(XlaOp scale, XlaOp offset, float epsilon, int featureIndex) {
    return graph.emit(new BatchNormTraining(epsilon, featureIndex), this, scale, offset);
  }

  /**
   * {@return this array normalized by given statistics}
   *
   * @param scale a vector with the factor of each feature
   * @param offset a vector with the shift of each feature
   * @param mean a vector with the mean of each feature
   * @param variance a vector with the variance of each feature
   * @param epsilon what is added to the variance, to keep it from 0
   * @param featureIndex the dimension of the features
   */
  public XlaOp batchNormInference(
      XlaOp scale, XlaOp offset, XlaOp mean, XlaOp variance, float epsilon, int featureIndex) {
    return graph.emit(
        new BatchNormInference(epsilon, featureIndex), this, scale, offset, mean, variance);
  }

  /**
   * {@return a tuple of the gradients of a batch normalization by this array, by the scale and by
   * the offset}
   *
   * @param scale a vector with the factor of each feature
   * @param mean a vector with the mean of each feature
   * @param variance a vector with the variance of each feature
   * @param gradOutput the gradient by the normalized array
   * @param epsilon what is added to the variance, to keep it from 0
   * @param featureIndex the dimension of the features
   */
  public XlaOp batchNormGrad(
      XlaOp scale, XlaOp mean, XlaOp variance, XlaOp gradOutput, float epsilon, int featureIndex) {
    return graph.emit(
        new BatchNormGrad(epsilon, featureIndex), this, scale, mean, variance, gradOutput);
  }

  private XlaOp convolve(XlaOp kernel, List<WindowDimension> window, ConvolutionOptions options) {
    PrimitiveType chosen = options.resultType();
    PrimitiveType type = chosen != null ? chosen : commonType("convolution", kernel);
    return graph.emit(options.operation(window, type), this, kernel);
  }

  private PrimitiveType commonType(String opcode, XlaOp other) {
    require(
        shape().type() == other.shape().type(),
        "%s: %s and %s differ in element type, so the result's must be given",
        opcode,
        shape(),
        other.shape());
    return shape().type();
  }
}
