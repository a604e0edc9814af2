package dev.jhlo.internal.passes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetDimensionSize;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.rewrite.Starts;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Simplifies the instructions that only move elements. */
final class MovementRules {
  private MovementRules() {}

  static Instruction simplify(Instruction instruction) {
    Op op = instruction.op();
    if (op instanceof Constant constant) {
      boolean spread = constant.shape().rank() > 0 && constant.isUniform();
      return spread
          ? Emit.fill(Instruction.of(constant.element(0)), constant.shape().dimensions())
          : instruction;
    }
    boolean picks =
        op instanceof Reshape
            || op instanceof Transpose
            || op instanceof Slice
            || op instanceof Reverse
            || op instanceof DynamicSlice;
    if (picks
        && instruction.operand(0).op() instanceof Broadcast source
        && source.axes().isEmpty()) {
      return Emit.fill(instruction.operand(0).operand(0), instruction.shape().dimensions());
    }
    return switch (op) {
      case Reshape _ -> reshape(instruction);
      case Broadcast broadcast -> broadcast(instruction, broadcast);
      case Transpose transpose -> transpose(instruction, transpose);
      case Slice slice -> slice(instruction, slice);
      case Reverse reverse ->
          Axes.product(Axes.sizes(instruction.shape(), reverse.axes())) == 1
              ? instruction.operand(0)
              : instruction;
      case Pad pad -> pad(instruction, pad);
      case Convolution convolution -> withOwnPadding(instruction, convolution);
      case Concatenate concatenate -> concatenate(instruction, concatenate);
      case DynamicSlice _ -> dynamicSlice(instruction);
      case DynamicUpdateSlice _ -> dynamicUpdateSlice(instruction);
      case GetDimensionSize size ->
          Emit.scalar(PrimitiveType.S32, instruction.operand(0).shape().dimension(size.axis()));
      default -> instruction;
    };
  }

  private static Instruction reshape(Instruction instruction) {
    Instruction operand = instruction.operand(0);
    if (operand.op() instanceof Constant constant) {
      return Instruction.of(new Constant(instruction.shape(), constant.data()));
    }
    if (operand.op() instanceof Reshape) {
      return Emit.reshape(operand.operand(0), instruction.shape().dimensions());
    }
    return operand.shape().equals(instruction.shape()) ? operand : instruction;
  }

  private static Instruction broadcast(Instruction instruction, Broadcast op) {
    Instruction operand = instruction.operand(0);
    long[] sizes = instruction.shape().dimensions();
    if (operand.op() instanceof Broadcast inner) {
      return Instruction.of(
          new Broadcast(op.sizes(), pick(op.axes(), inner.axes())), operand.operand(0));
    }
    if (operand.shape().rank() == sizes.length) {
      return Emit.transpose(operand, Axes.inverse(op.axes()));
    }
    if (operand.shape().rank() > 0 && operand.shape().elementCount() == 1) {
      return Emit.fill(Emit.reshape(operand), sizes);
    }
    // A broadcast scalar stays one, because that is how a uniform constant is recognized.
    boolean onlyAddsOnes = operand.shape().elementCount() == instruction.shape().elementCount();
    return onlyAddsOnes && !op.axes().isEmpty() && Axes.isAscending(op.axes())
        ? Emit.reshape(operand, sizes)
        : instruction;
  }

  private static Instruction transpose(Instruction instruction, Transpose op) {
    Instruction operand = instruction.operand(0);
    if (operand.op() instanceof Transpose inner) {
      return Emit.transpose(operand.operand(0), pick(inner.permutation(), op.permutation()));
    }
    if (operand.op() instanceof Broadcast inner) {
      List<Integer> axes = pick(Axes.inverse(op.permutation()), inner.axes());
      return Instruction.of(
          new Broadcast(Axes.list(instruction.shape().dimensions()), axes), operand.operand(0));
    }
    var moved = new ArrayList<Integer>();
    for (int axis : op.permutation()) {
      if (operand.shape().dimension(axis) != 1) {
        moved.add(axis);
      }
    }
    return Axes.isAscending(moved)
        ? Emit.reshape(operand, instruction.shape().dimensions())
        : instruction;
  }

  private static List<Integer> pick(List<Integer> values, List<Integer> indices) {
    var picked = new ArrayList<Integer>();
    for (int index : indices) {
      picked.add(values.get(index));
    }
    return picked;
  }

  private static Instruction slice(Instruction instruction, Slice op) {
    Instruction operand = instruction.operand(0);
    if (operand.shape().equals(instruction.shape())) {
      return operand;
    }
    if (!(operand.op() instanceof Concatenate joined)) {
      return instruction;
    }
    int axis = joined.axis();
    long[] starts = Axes.array(op.starts());
    long[] limits = Axes.array(op.limits());
    for (Instruction part : operand.operands()) {
      long size = part.shape().dimension(axis);
      if (starts[axis] < size) {
        return limits[axis] <= size
            ? Emit.slice(part, starts, limits, Axes.array(op.strides()))
            : instruction;
      }
      starts[axis] -= size;
      limits[axis] -= size;
    }
    return instruction;
  }

  /** Turns negative edges into a slice, so that a Pad only ever adds elements. */
  private static Instruction pad(Instruction instruction, Pad op) {
    Instruction operand = instruction.operand(0);
    int rank = operand.shape().rank();
    var starts = new long[rank];
    var limits = new long[rank];
    var padding = new ArrayList<PadDimension>();
    boolean cuts = false;
    for (int axis = 0; axis < rank; axis++) {
      PadDimension along = op.padding().get(axis);
      long size = operand.shape().dimension(axis);
      long step = along.interior() + 1;
      long cutLow = along.low() >= 0 ? 0 : -Math.floorDiv(along.low(), step);
      long cutHigh = along.high() >= 0 ? 0 : -Math.floorDiv(along.high(), step);
      if (cutLow < 0 || cutHigh < 0 || cutLow >= size - cutHigh) {
        return Emit.fill(instruction.operand(1), instruction.shape().dimensions());
      }
      starts[axis] = cutLow;
      limits[axis] = size - cutHigh;
      padding.add(
          new PadDimension(
              along.low() + cutLow * step,
              along.high() + cutHigh * step,
              limits[axis] - cutLow > 1 ? along.interior() : 0));
      cuts |= cutLow + cutHigh > 0 || padding.getLast().interior() != along.interior();
    }
    if (!cuts) {
      return operand.shape().equals(instruction.shape()) ? operand : instruction;
    }
    return Emit.pad(
        Emit.slice(operand, starts, limits, ones(rank)), instruction.operand(1), padding);
  }

  /** A border of zeros around an image is padding that the convolution can do itself. */
  private static Instruction withOwnPadding(Instruction instruction, Convolution op) {
    Instruction image = instruction.operand(0);
    if (!(image.op() instanceof Pad(var padding)
        && ArithmeticRules.is(image.operand(1), 0)
        && padding.get(op.dimensions().inputBatch()).equals(PadDimension.NONE)
        && padding.get(op.dimensions().inputFeature()).equals(PadDimension.NONE))) {
      return instruction;
    }
    var window = new ArrayList<WindowDimension>();
    for (WindowDimension along : op.window()) {
      PadDimension edges = padding.get(op.dimensions().inputSpatial().get(window.size()));
      long low = along.paddingLow() + edges.low();
      long high = along.paddingHigh() + edges.high();
      if (edges.interior() != 0
          || along.baseDilation() != 1
          || (edges.low() | edges.high() | along.paddingLow() | along.paddingHigh() | low | high)
              < 0) {
        return instruction;
      }
      window.add(along.withPadding(low, high));
    }
    return Instruction.of(op.withWindow(window), image.operand(0), instruction.operand(1));
  }

  private static Instruction concatenate(Instruction instruction, Concatenate op) {
    var parts = new ArrayList<Instruction>();
    for (Instruction part : instruction.operands()) {
      if (part.shape().elementCount() > 0) {
        parts.add(part);
      }
    }
    if (parts.size() == 1) {
      return parts.getFirst();
    }
    return parts.size() == instruction.operands().size() ? instruction : Instruction.of(op, parts);
  }

  private static Instruction dynamicSlice(Instruction instruction) {
    Shape array = instruction.operand(0).shape();
    var starts = new long[array.rank()];
    var limits = new long[array.rank()];
    for (int axis = 0; axis < starts.length; axis++) {
      long size = instruction.shape().dimension(axis);
      starts[axis] = Starts.known(instruction.operand(axis + 1), array.dimension(axis) - size);
      limits[axis] = starts[axis] + size;
      if (starts[axis] < 0) {
        return instruction;
      }
    }
    return Emit.slice(instruction.operand(0), starts, limits, ones(starts.length));
  }

  private static Instruction dynamicUpdateSlice(Instruction instruction) {
    Instruction update = instruction.operand(1);
    if (update.shape().elementCount() == 0) {
      return instruction.operand(0);
    }
    return update.shape().equals(instruction.shape()) ? update : instruction;
  }

  private static long[] ones(int rank) {
    var ones = new long[rank];
    Arrays.fill(ones, 1);
    return ones;
  }
}
