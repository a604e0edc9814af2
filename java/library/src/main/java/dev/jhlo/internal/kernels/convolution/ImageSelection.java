package dev.jhlo.internal.kernels.convolution;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.internal.rewrite.View;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the kernels for convolutions and pools whose features are contiguous and fill a vector.
 * They read no padded copy. What they do not take is left to the products and the fusions.
 */
public record ImageSelection(Target target) implements Rule {
  /** With more taps, a pool is quicker one dimension at a time. */
  private static final long MOST_POOLED = 25;

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    Instruction chosen = null;
    if (instruction.op() instanceof Convolution op && !target.blasOnly() && suits(instruction)) {
      chosen = convolve(instruction, op, context);
    } else if (instruction.op() instanceof ReduceWindow op && suits(instruction)) {
      chosen = pool(instruction, op);
    }
    return chosen == null ? instruction : Emit.convert(chosen, instruction.type());
  }

  private static boolean suits(Instruction instruction) {
    return instruction.shape().isArray()
        && instruction.shape().elementCount() > 0
        && instruction.operand(0).shape().elementCount() > 0
        && Dot.sumType(instruction) == PrimitiveType.F32;
  }

  private Vectors vectors() {
    return Vectors.of(target.isa(), PrimitiveType.F32);
  }

  private @Nullable Instruction convolve(Instruction instruction, Convolution op, Context context) {
    ConvolutionDimensions dimensions = op.dimensions();
    Instruction input = instruction.operand(0);
    View view = View.of(input, PrimitiveType.F32);
    List<Integer> axes =
        Axes.concat(
            List.of(dimensions.inputBatch()),
            dimensions.inputSpatial(),
            List.of(dimensions.inputFeature()));
    Images images = Images.of(view, input.shape(), axes, op.window());
    if (images == null
        || images.features() < vectors().lanes()
        || op.batchGroups() != 1
        || dimensions.outputFeature() != axes.size() - 1) {
      return null;
    }
    long outputs = instruction.shape().dimension(dimensions.outputFeature());
    var winograd = new Winograd(images, outputs, vectors());
    Instruction result;
    long group = images.features() / op.featureGroups();
    // A product would leave lanes empty, or load an input for each multiply-add.
    boolean narrow =
        group <= vectors().lanes() && Long.bitCount(group) == 1 && !target.prefersBlas();
    if ((group == 1 || narrow)
        && outputs == images.features()
        && images.taps() * group <= Channelwise.MOST_TAPS) {
      var kind = group == 1 ? Channelwise.Kind.DEPTHWISE : Channelwise.Kind.GROUPED;
      result =
          Instruction.of(
              new Channelwise(kind, images, group), view.base(), weights(instruction, op));
    } else if (op.featureGroups() == 1
        && !target.prefersBlas()
        && winograd.pays(context.isInvariant(instruction.operand(1)))) {
      Instruction weights = weights(instruction, op);
      result =
          Instruction.of(
              winograd,
              view.base(),
              weights,
              Instruction.of(new Winograd.Weights(vectors()), weights));
    } else {
      return null;
    }
    List<Integer> order =
        Axes.concat(
            List.of(dimensions.outputBatch()),
            dimensions.outputSpatial(),
            List.of(dimensions.outputFeature()));
    return Emit.transpose(
        Emit.reshape(result, Axes.sizes(instruction.shape(), order)), Axes.inverse(order));
  }

  /** The weights as [taps..., features, outputs], with no window reversed. */
  private static Instruction weights(Instruction convolution, Convolution op) {
    ConvolutionDimensions dimensions = op.dimensions();
    List<Integer> order =
        Axes.concat(
            dimensions.kernelSpatial(),
            List.of(dimensions.kernelInputFeature(), dimensions.kernelOutputFeature()));
    Instruction weights =
        Emit.transpose(Emit.convert(convolution.operand(1), PrimitiveType.F32), order);
    var reversed = new ArrayList<Integer>();
    for (int i = 0; i < op.window().size(); i++) {
      if (op.window().get(i).reversed()) {
        reversed.add(i);
      }
    }
    return reversed.isEmpty() ? weights : Instruction.of(new Reverse(reversed), weights);
  }

  private @Nullable Instruction pool(Instruction instruction, ReduceWindow op) {
    Elementwise combiner = Combiners.recognize(op.reducer());
    List<WindowDimension> window = op.window();
    Instruction input = instruction.operand(0);
    int rank = window.size();
    if ((combiner != Elementwise.ADD && combiner != Elementwise.MAXIMUM)
        || rank < 3
        || !window.getFirst().equals(WindowDimension.of(1, 1))
        || !window.getLast().equals(WindowDimension.of(1, 1))
        // What makes the input could run in the fusion of a pool whose windows do not overlap.
        || !overlaps(window)) {
      return null;
    }
    View view = View.of(input, PrimitiveType.F32);
    Images images =
        Images.of(view, input.shape(), Axes.range(0, rank), window.subList(1, rank - 1));
    if (images == null || images.features() < vectors().lanes() || images.taps() > MOST_POOLED) {
      return null;
    }
    var kind = combiner == Elementwise.ADD ? Channelwise.Kind.SUM : Channelwise.Kind.MAXIMUM;
    Instruction pooled =
        Emit.reshape(
            Instruction.of(new Channelwise(kind, images, 1), view.base()),
            instruction.shape().dimensions());
    return Emit.apply(combiner, pooled, Emit.convert(instruction.operand(1), PrimitiveType.F32));
  }

  private static boolean overlaps(List<WindowDimension> window) {
    for (WindowDimension along : window) {
      if (along.size() > along.stride()) {
        return true;
      }
    }
    return false;
  }
}
