package dev.jhlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.build.Products;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.op.ConvolutionDimensions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The less common attributes of a convolution. It is immutable: each {@code with} method gives a
 * changed copy.
 */
public final class ConvolutionOptions {
  private final @Nullable ConvolutionDimensions dimensions;
  private final List<Long> lhsDilation;
  private final List<Long> rhsDilation;
  private final List<Integer> reversed;
  private final long featureGroups;
  private final long batchGroups;
  private final @Nullable PrimitiveType resultType;

  private ConvolutionOptions(
      @Nullable ConvolutionDimensions dimensions,
      List<Long> lhsDilation,
      List<Long> rhsDilation,
      List<Integer> reversed,
      long featureGroups,
      long batchGroups,
      @Nullable PrimitiveType resultType) {
    this.dimensions = dimensions;
    this.lhsDilation = lhsDilation;
    this.rhsDilation = rhsDilation;
    this.reversed = reversed;
    this.featureGroups = featureGroups;
    this.batchGroups = batchGroups;
    this.resultType = resultType;
  }

  /**
   * {@return the options of a plain convolution} Batch and feature come before the spatial
   * dimensions, nothing is dilated, reversed or grouped, and the result has the operands' type.
   */
  public static ConvolutionOptions defaults() {
    return new ConvolutionOptions(null, List.of(), List.of(), List.of(), 1, 1, null);
  }

  /**
   * {@return these options with another order of dimensions}
   *
   * @param dimensions what each dimension of the input, the kernel and the result means
   */
  public ConvolutionOptions withDimensions(ConvolutionDimensions dimensions) {
    return new ConvolutionOptions(
        dimensions, lhsDilation, rhsDilation, reversed, featureGroups, batchGroups, resultType);
  }

  /**
   * {@return these options with a dilated input, as in a transposed convolution}
   *
   * @param factors the distance between the input's elements in each spatial dimension
   */
  public ConvolutionOptions withLhsDilation(long... factors) {
    return new ConvolutionOptions(
        dimensions,
        Axes.list(factors),
        rhsDilation,
        reversed,
        featureGroups,
        batchGroups,
        resultType);
  }

  /**
   * {@return these options with a dilated kernel}
   *
   * @param factors the distance between the kernel's elements in each spatial dimension
   */
  public ConvolutionOptions withRhsDilation(long... factors) {
    return new ConvolutionOptions(
        dimensions,
        lhsDilation,
        Axes.list(factors),
        reversed,
        featureGroups,
        batchGroups,
        resultType);
  }

  /**
   * {@return these options with the kernel read backwards along some spatial dimensions}
   *
   * @param spatialDimensions which ones, counted from 0 among the spatial dimensions
   */
  public ConvolutionOptions withWindowReversal(int... spatialDimensions) {
    return new ConvolutionOptions(
        dimensions,
        lhsDilation,
        rhsDilation,
        Axes.of(spatialDimensions),
        featureGroups,
        batchGroups,
        resultType);
  }

  /**
   * {@return these options with the features split into groups that are convolved apart}
   *
   * @param count how many groups; the number of input features for a depthwise convolution
   */
  public ConvolutionOptions withFeatureGroupCount(long count) {
    return new ConvolutionOptions(
        dimensions, lhsDilation, rhsDilation, reversed, count, batchGroups, resultType);
  }

  /**
   * {@return these options with the batch split into groups, each with its own output features}
   *
   * @param count how many groups
   */
  public ConvolutionOptions withBatchGroupCount(long count) {
    return new ConvolutionOptions(
        dimensions, lhsDilation, rhsDilation, reversed, featureGroups, count, resultType);
  }

  /**
   * {@return these options with a result type of your choice, such as S32 for S8 operands}
   *
   * @param type the result's element type
   */
  public ConvolutionOptions withResultType(PrimitiveType type) {
    return new ConvolutionOptions(
        dimensions, lhsDilation, rhsDilation, reversed, featureGroups, batchGroups, type);
  }

  Products.ConvolutionRequest request() {
    return new Products.ConvolutionRequest(
        dimensions, lhsDilation, rhsDilation, reversed, featureGroups, batchGroups, resultType);
  }
}
