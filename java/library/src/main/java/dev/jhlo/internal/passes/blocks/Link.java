package dev.jhlo.internal.passes.blocks;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.WindowDimension;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a dimension of an operand goes into a result. The result's indices from a up to b need the
 * operand's from {@code a * times / per - before} up to {@code b * times / per - before + halo}.
 *
 * @param to the result's dimension. Numbers from its rank on stand for those that are summed over
 */
record Link(int to, long times, long per, long before, long halo) {
  private static Link same(int to) {
    return new Link(to, 1, 1, 0, 0);
  }

  /** Whether a part of the instruction can be computed from parts of its operands. */
  static boolean canCut(Instruction instruction) {
    if (!instruction.shape().isArray()) {
      return false;
    }
    for (Instruction operand : instruction.operands()) {
      if (operand.shape().elementCount() == 0) {
        return false;
      }
    }
    return switch (instruction.op()) {
      case Reduce op -> Combiners.recognize(op.reducer()) != null;
      case ReduceWindow op -> Combiners.recognize(op.reducer()) != null;
      case Dot _, Convolution _, Pad _, Concatenate _, Reverse _ -> true;
      default -> onlyMoves(instruction) || Elementwise.includes(instruction);
    };
  }

  static boolean onlyMoves(Instruction instruction) {
    Op op = instruction.op();
    return op instanceof Reshape
        || op instanceof Transpose
        || op instanceof Broadcast
        || op instanceof Slice;
  }

  static boolean isProduct(Instruction instruction) {
    return instruction.op() instanceof Dot || instruction.op() instanceof Convolution;
  }

  /** For an instruction that {@link #canCut}; null if it needs all of that dimension. */
  static @Nullable Link of(Instruction user, int operand, int axis) {
    Shape from = user.operand(operand).shape();
    int rank = user.shape().rank();
    return switch (user.op()) {
      case Broadcast op -> same(op.axes().get(axis));
      case Transpose op -> same(op.permutation().indexOf(axis));
      case Reshape _ -> reshaped(from, axis, user.shape());
      case Slice op -> {
        long stride = op.strides().get(axis);
        yield stride > from.dimension(axis)
            ? null
            : new Link(axis, stride, 1, -op.starts().get(axis), 1 - stride);
      }
      case Pad op -> op.padding().get(axis).equals(PadDimension.NONE) ? same(axis) : null;
      case Concatenate op -> op.axis() == axis ? null : same(axis);
      case Reverse op -> op.axes().contains(axis) ? null : same(axis);
      case Reduce op when op.axes().contains(axis) -> {
        Elementwise combiner = Objects.requireNonNull(Combiners.recognize(op.reducer()));
        boolean fromIdentity =
            Combiners.identity(combiner, user.type()).equals(user.operand(1).op());
        yield fromIdentity && addsInParts(user) ? same(rank + axis) : null;
      }
      case Reduce op -> same(Axes.others(from.rank(), op.axes()).indexOf(axis));
      case ReduceWindow op -> windowed(axis, op.window().get(axis), from.dimension(axis));
      case Dot op -> multiplied(user, op, operand, axis);
      case Convolution op -> operand == 0 ? convolved(op, from, axis) : null;
      default -> same(axis);
    };
  }

  /** Partial sums in a narrower type would lose what the whole sum keeps. */
  private static boolean addsInParts(Instruction sum) {
    return sum.type().byteSize() >= 4 && Dot.sumType(sum) == sum.type();
  }

  /** Only the outermost of the dimensions that are merged, or split, keeps ranges together. */
  private static @Nullable Link reshaped(Shape from, int axis, Shape to) {
    long outside = Axes.product(Arrays.copyOf(from.dimensions(), axis));
    long size = from.dimension(axis);
    long covered = 1;
    for (int j = 0; j < to.rank() && size > 1; covered *= to.dimension(j++)) {
      long other = to.dimension(j);
      if (covered == outside && other > 1) {
        long common = Math.min(size, other);
        return Math.max(size, other) % common == 0
            ? new Link(j, size / common, other / common, 0, 0)
            : null;
      }
    }
    return null;
  }

  private static @Nullable Link windowed(int to, WindowDimension along, long size) {
    long extent = Windows.dilated(along.size(), along.windowDilation());
    boolean modest =
        along.stride() <= size && extent <= size && Math.abs((double) along.paddingLow()) <= size;
    return along.baseDilation() == 1 && modest
        ? new Link(to, along.stride(), 1, along.paddingLow(), extent - along.stride())
        : null;
  }

  private static @Nullable Link multiplied(Instruction product, Dot op, int operand, int axis) {
    DotDimensions dimensions = op.dimensions();
    List<Integer> batch = operand == 0 ? dimensions.lhsBatch() : dimensions.rhsBatch();
    int summed =
        (operand == 0 ? dimensions.lhsContracting() : dimensions.rhsContracting()).indexOf(axis);
    if (summed >= 0) {
      return addsInParts(product) ? same(product.shape().rank() + summed) : null;
    }
    if (batch.contains(axis)) {
      return same(batch.indexOf(axis));
    }
    List<Integer> rows = op.lhsFree(product.operand(0).shape());
    int free =
        operand == 0
            ? rows.indexOf(axis)
            : rows.size() + op.rhsFree(product.operand(1).shape()).indexOf(axis);
    return same(batch.size() + free);
  }

  private static @Nullable Link convolved(Convolution op, Shape image, int axis) {
    ConvolutionDimensions dimensions = op.dimensions();
    int side = dimensions.inputSpatial().indexOf(axis);
    if (side >= 0) {
      return windowed(
          dimensions.outputSpatial().get(side), op.window().get(side), image.dimension(axis));
    }
    return axis == dimensions.inputBatch() && op.batchGroups() == 1
        ? same(dimensions.outputBatch())
        : null;
  }

  /** What that part of the result needs, which may reach into the padding. */
  Span need(Span result) {
    return new Span(
        result.start() * times / per - before, result.end() * times / per - before + halo);
  }
}
