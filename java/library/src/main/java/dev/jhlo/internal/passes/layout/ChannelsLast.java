package dev.jhlo.internal.passes.layout;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.op.ConvolutionDimensions;
import java.util.List;

/** The orders that a convolution wants: features last, where they fill the lanes of a vector. */
final class ChannelsLast {
  /** Fewer do not fill a vector of AVX2, and the pixels of a row do that better. */
  private static final long LEAST_FEATURES = 8;

  private ChannelsLast() {}

  /** The order that the result of a convolution should have. */
  static List<Integer> ofResult(Instruction convolution) {
    ConvolutionDimensions dimensions = ((Convolution) convolution.op()).dimensions();
    int rank = convolution.shape().rank();
    return wantsLast(dimensions, convolution.shape().dimension(dimensions.outputFeature()))
        ? withLast(rank, List.of(dimensions.outputFeature()))
        : Axes.range(0, rank);
  }

  /** The convolution of operands that are stored in any order. */
  static Permuted convolve(Instruction convolution, Permuted input, Permuted kernel) {
    var op = (Convolution) convolution.op();
    ConvolutionDimensions written = op.dimensions();
    int rank = convolution.shape().rank();
    List<Integer> order = ofResult(convolution);
    long features = convolution.operand(0).shape().dimension(written.inputFeature());
    List<Integer> inputOrder =
        wantsLast(written, features)
            ? withLast(rank, List.of(written.inputFeature()))
            : input.order();
    // A sum runs in the kernel's order, so the taps go outside the features, as in the input.
    boolean reordersTaps =
        !Axes.isAscending(order)
            && Axes.product(Axes.sizes(convolution.operand(1).shape(), written.kernelSpatial()))
                > 1;
    List<Integer> kernelOrder =
        reordersTaps
            ? withLast(rank, List.of(written.kernelInputFeature(), written.kernelOutputFeature()))
            : kernel.order();
    var dimensions =
        new ConvolutionDimensions(
            inputOrder.indexOf(written.inputBatch()),
            inputOrder.indexOf(written.inputFeature()),
            Permuted.pick(Axes.inverse(inputOrder), written.inputSpatial()),
            kernelOrder.indexOf(written.kernelInputFeature()),
            kernelOrder.indexOf(written.kernelOutputFeature()),
            Permuted.pick(Axes.inverse(kernelOrder), written.kernelSpatial()),
            order.indexOf(written.outputBatch()),
            order.indexOf(written.outputFeature()),
            Permuted.pick(Axes.inverse(order), written.outputSpatial()));
    var permuted =
        new Convolution(op.window(), dimensions, op.featureGroups(), op.batchGroups(), op.type());
    return new Permuted(
        Instruction.of(permuted, input.in(inputOrder), kernel.in(kernelOrder)), order);
  }

  /**
   * The gradient of a kernel calls the images' batch its features, and so has them first. It takes
   * the images as they are stored.
   */
  private static boolean wantsLast(ConvolutionDimensions dimensions, long features) {
    return dimensions.inputBatch() < dimensions.inputFeature() && features >= LEAST_FEATURES;
  }

  private static List<Integer> withLast(int rank, List<Integer> last) {
    return Axes.concat(Axes.others(rank, last), last);
  }
}
