package dev.jhlo.internal.gradient;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;

/**
 * The pullbacks of Dot and Convolution, which are products of the cotangent and the other operand.
 */
final class ProductPullbacks {
  private ProductPullbacks() {}

  /** An operand of a Dot, with the place of its free dimensions in the result. */
  private record Side(
      Instruction array,
      List<Integer> batch,
      List<Integer> contracting,
      List<Integer> free,
      int first) {}

  static void dot(Backward back, Instruction y, Dot op, Instruction g) {
    DotDimensions numbers = op.dimensions();
    Instruction a = y.operand(0);
    Instruction b = y.operand(1);
    int batches = numbers.lhsBatch().size();
    var left =
        new Side(a, numbers.lhsBatch(), numbers.lhsContracting(), op.lhsFree(a.shape()), batches);
    var right =
        new Side(
            b,
            numbers.rhsBatch(),
            numbers.rhsContracting(),
            op.rhsFree(b.shape()),
            batches + left.free.size());
    back.add(a, () -> dot(left, right, g));
    back.add(b, () -> dot(right, left, g));
  }

  private static Instruction dot(Side own, Side other, Instruction g) {
    List<Integer> batch = Axes.range(0, own.batch.size());
    List<Integer> summed = Axes.range(other.first, other.first + other.free.size());
    List<Integer> contracted =
        other.contracting.stream()
            .sorted()
            .map(axis -> own.contracting.get(other.contracting.indexOf(axis)))
            .toList();
    // Of the two orders of the factors, this takes the one that leaves the last dimension last.
    boolean swapped = own.free.contains(own.array.shape().rank() - 1);
    Instruction product =
        swapped
            ? Instruction.of(
                new Dot(numbers(other.free, summed, other.batch, batch), g.type()), other.array, g)
            : Instruction.of(
                new Dot(numbers(summed, other.free, batch, other.batch), g.type()), g, other.array);
    List<Integer> order =
        swapped
            ? Axes.concat(own.batch, contracted, own.free)
            : Axes.concat(own.batch, own.free, contracted);
    return Emit.convert(Emit.transpose(product, Axes.inverse(order)), own.array.type());
  }

  private static DotDimensions numbers(
      List<Integer> lhsSummed,
      List<Integer> rhsSummed,
      List<Integer> lhsBatch,
      List<Integer> rhsBatch) {
    DotDimensions numbers = DotDimensions.outer();
    for (int i = 0; i < lhsSummed.size(); i++) {
      numbers = numbers.withContracting(lhsSummed.get(i), rhsSummed.get(i));
    }
    for (int i = 0; i < lhsBatch.size(); i++) {
      numbers = numbers.withBatch(lhsBatch.get(i), rhsBatch.get(i));
    }
    return numbers;
  }

  static void convolution(Backward back, Instruction y, Convolution op, Instruction g) {
    Instruction input = y.operand(0);
    Instruction kernel = y.operand(1);
    back.add(input, () -> Emit.convert(ofInput(op, input.shape(), kernel, g), input.type()));
    back.add(kernel, () -> Emit.convert(ofKernel(op, input, g), kernel.type()));
  }

  /** Strides and the input's dilations change places, and the kernel turns round. */
  private static Instruction ofInput(
      Convolution op, Shape input, Instruction kernel, Instruction g) {
    ConvolutionDimensions d = op.dimensions();
    var window = new ArrayList<WindowDimension>();
    for (WindowDimension w : op.window()) {
      int i = window.size();
      long reach = Windows.dilated(w.size(), w.windowDilation());
      long spread = Windows.dilated(input.dimension(d.inputSpatial().get(i)), w.baseDilation());
      long outputs = Windows.dilated(g.shape().dimension(d.outputSpatial().get(i)), w.stride());
      window.add(
          WindowDimension.of(w.size(), w.baseDilation())
              .withPadding(reach - 1 - w.paddingLow(), spread - outputs + w.paddingLow())
              .withDilation(w.stride(), w.windowDilation()));
    }
    long groups = op.featureGroups() * op.batchGroups();
    Instruction turned =
        moveGroups(
            reverse(kernel, op, false), groups, d.kernelOutputFeature(), d.kernelInputFeature());
    var roles =
        new ConvolutionDimensions(
            d.outputBatch(),
            d.outputFeature(),
            d.outputSpatial(),
            d.kernelOutputFeature(),
            d.kernelInputFeature(),
            d.kernelSpatial(),
            d.inputBatch(),
            d.inputFeature(),
            d.inputSpatial());
    Instruction result =
        Instruction.of(new Convolution(window, roles, groups, 1, g.type()), g, turned);
    return moveGroups(result, op.batchGroups(), d.inputFeature(), d.inputBatch());
  }

  /** The cotangent is the kernel, and the batch is what is summed over. */
  private static Instruction ofKernel(Convolution op, Instruction input, Instruction g) {
    ConvolutionDimensions d = op.dimensions();
    var window = new ArrayList<WindowDimension>();
    for (WindowDimension w : op.window()) {
      int i = window.size();
      long reach = Windows.dilated(w.size(), w.windowDilation());
      long spread =
          Windows.dilated(input.shape().dimension(d.inputSpatial().get(i)), w.baseDilation());
      long outputs = g.shape().dimension(d.outputSpatial().get(i));
      long high = Windows.dilated(outputs, w.stride()) + reach - 1 - spread - w.paddingLow();
      window.add(
          WindowDimension.of(outputs, w.windowDilation())
              .withPadding(w.paddingLow(), high)
              .withDilation(w.baseDilation(), w.stride()));
    }
    var roles =
        new ConvolutionDimensions(
            /* inputBatch= */ d.inputFeature(),
            /* inputFeature= */ d.inputBatch(),
            d.inputSpatial(),
            d.outputBatch(),
            d.outputFeature(),
            d.outputSpatial(),
            d.kernelInputFeature(),
            d.kernelOutputFeature(),
            d.kernelSpatial());
    var transposed =
        new Convolution(
            window,
            roles,
            /* featureGroups= */ op.batchGroups(),
            /* batchGroups= */ op.featureGroups(),
            g.type());
    return reverse(Instruction.of(transposed, input, g), op, true);
  }

  /** Reverses a kernel along the dimensions whose windows are reversed, or along the others. */
  private static Instruction reverse(Instruction kernel, Convolution op, boolean reversed) {
    List<Integer> axes =
        Axes.range(0, op.window().size()).stream()
            .filter(i -> op.window().get(i).reversed() == reversed)
            .map(op.dimensions().kernelSpatial()::get)
            .toList();
    return axes.isEmpty() ? kernel : Instruction.of(new Reverse(axes), kernel);
  }

  /** Cuts one dimension into groups, and lays them one after another along another. */
  private static Instruction moveGroups(Instruction array, long groups, int from, int to) {
    if (groups == 1) {
      return array;
    }
    long[] sizes = array.shape().dimensions();
    sizes[from] /= groups;
    List<Long> split = Axes.list(sizes);
    split.add(from, groups);
    List<Integer> order = Axes.others(split.size(), List.of(from));
    order.add(to, from);
    sizes[to] *= groups;
    return Emit.reshape(Emit.transpose(Emit.reshape(array, Axes.array(split)), order), sizes);
  }
}
