package dev.jhlo.internal.passes;

import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.internal.passes.Bounded.asIndex;
import static dev.jhlo.internal.passes.Bounded.atLeastZero;
import static dev.jhlo.internal.passes.Bounded.least;
import static dev.jhlo.internal.passes.Bounded.number;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReshapeGroup;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Moves the real elements of dynamic arrays, so that they again come before all padding. */
final class DynamicMovement {
  private DynamicMovement() {}

  static Instruction reshape(Bounded array, List<ReshapeGroup> groups, Shape result) {
    Instruction value = array.value();
    for (ReshapeGroup group : groups) {
      List<Integer> axes = group.from();
      if (Bounded.realPart(List.of(array), axes.subList(1, axes.size())) != null) {
        value = compact(array, value, axes);
      }
    }
    return Emit.reshape(value, result.dimensions());
  }

  /** Closes the gaps that padding leaves when a run of dimensions is read as one. */
  private static Instruction compact(Bounded array, Instruction value, List<Integer> axes) {
    Shape shape = array.shape();
    long before = Axes.product(Axes.sizes(shape, Axes.range(0, axes.getFirst())));
    long length = Axes.product(Axes.sizes(shape, axes));
    long after = Axes.product(Axes.sizes(shape, Axes.range(axes.getLast() + 1, shape.rank())));
    Instruction rest = Emit.iota(Shape.of(S64, length), 0);
    Instruction source = number(0);
    long stride = 1;
    for (int axis : axes.reversed()) {
      Instruction index = Emit.apply(Elementwise.REMAINDER, rest, array.size(axis));
      source = Emit.add(source, Emit.multiply(index, number(stride)));
      rest = Emit.divide(rest, array.size(axis));
      stride *= shape.dimension(axis);
    }
    var numbers = new GatherDimensions(List.of(0, 2), List.of(1), List.of(1), 1);
    return Instruction.of(
        new Gather(numbers, Axes.list(before, 1, after)),
        Emit.reshape(value, before, length, after),
        source);
  }

  /** Reversing brings the padding to the front, so the array is then shifted back. */
  static Instruction reverse(Reverse op, Bounded array) {
    Shape shape = array.shape();
    var room = new ArrayList<PadDimension>();
    var starts = new ArrayList<Instruction>();
    for (int axis = 0; axis < shape.rank(); axis++) {
      boolean shifts = shape.isDynamic(axis) && op.axes().contains(axis);
      room.add(new PadDimension(0, shifts ? shape.dimension(axis) : 0, 0));
      starts.add(
          shifts ? Emit.subtract(number(shape.dimension(axis)), array.size(axis)) : number(0));
    }
    return Emit.dynamicSlice(
        padWithZeros(Instruction.of(op, array.value()), room), starts, shape.dimensions());
  }

  /** Each array is written over the padding of those before it. */
  static Instruction concatenate(int axis, List<Bounded> arrays) {
    Instruction result = Emit.concatenate(axis, Bounded.values(arrays));
    var starts = new ArrayList<>(Collections.nCopies(result.shape().rank(), number(0)));
    boolean displaced = false;
    for (Bounded array : arrays) {
      result = displaced ? Emit.dynamicUpdateSlice(result, array.value(), starts) : result;
      starts.set(axis, Emit.add(starts.get(axis), array.size(axis)));
      displaced |= array.shape().isDynamic(axis);
    }
    return result;
  }

  static Instruction dynamicSlice(DynamicSlice op, List<Bounded> operands) {
    Bounded array = operands.getFirst();
    var starts = new ArrayList<Instruction>();
    for (int axis = 0; axis < op.sizes().size(); axis++) {
      starts.add(start(operands.get(1 + axis), array.size(axis), number(op.sizes().get(axis))));
    }
    return Emit.dynamicSlice(array.value(), starts, Axes.array(op.sizes()));
  }

  static Instruction dynamicUpdateSlice(List<Bounded> operands) {
    Bounded array = operands.get(0);
    Bounded update = operands.get(1);
    Shape shape = update.shape();
    var starts = new ArrayList<Instruction>();
    var room = new ArrayList<PadDimension>();
    var surplus = new ArrayList<PadDimension>();
    for (int axis = 0; axis < shape.rank(); axis++) {
      starts.add(start(operands.get(2 + axis), array.size(axis), update.size(axis)));
      long overhang = shape.isDynamic(axis) ? shape.dimension(axis) : 0;
      room.add(new PadDimension(0, overhang, 0));
      surplus.add(new PadDimension(0, -overhang, 0));
    }
    Instruction real = Bounded.realPart(List.of(update), Axes.range(0, shape.rank()));
    if (real == null) {
      return Emit.dynamicUpdateSlice(array.value(), update.value(), starts);
    }
    // The update's padding may reach past the array, and must leave what it covers as it is.
    Instruction roomy = padWithZeros(array.value(), room);
    Instruction merged =
        Emit.select(real, update.value(), Emit.dynamicSlice(roomy, starts, shape.dimensions()));
    return padWithZeros(Emit.dynamicUpdateSlice(roomy, merged, starts), surplus);
  }

  static Instruction gather(Gather op, Bounded array, Bounded indices) {
    Indexing indexing = Indexing.of(op.dimensions());
    Instruction last = lastStarts(indexing, array, Axes.array(op.sliceSizes()), indices.shape());
    return Instruction.of(op, array.value(), least(asIndex(indices.value()), atLeastZero(last)));
  }

  /** A window that is padding, or that reaches into the operand's, is sent out of range. */
  static Instruction scatter(Scatter op, List<Bounded> operands) {
    Indexing indexing = Indexing.of(op.dimensions());
    int count = operands.size() / 2;
    Bounded array = operands.getFirst();
    Bounded indices = operands.get(count);
    List<Bounded> updates = operands.subList(count + 1, operands.size());
    Shape windows = updates.getFirst().shape();
    var extent = new long[array.shape().rank()];
    Arrays.fill(extent, 1);
    List<Integer> kept = indexing.keptAxes(array.shape());
    for (int i = 0; i < kept.size(); i++) {
      int axis = indexing.windowAxes().get(i);
      extent[kept.get(i)] = Bounded.commonSize(updates, axis) == null ? windows.dimension(axis) : 0;
    }
    Instruction starts = asIndex(indices.value());
    Instruction wanted =
        Emit.compare(starts, Direction.LE, lastStarts(indexing, array, extent, indices.shape()));
    List<Integer> positions = indexing.positionAxes(indices.shape());
    List<Integer> partners = Axes.others(windows.rank(), indexing.windowAxes());
    for (int i = 0; i < positions.size(); i++) {
      Instruction size = indices.size(positions.get(i));
      size =
          least(
              size, Objects.requireNonNullElse(Bounded.commonSize(updates, partners.get(i)), size));
      wanted = Emit.and(wanted, Bounded.below(indices.shape(), positions.get(i), size));
    }
    List<Instruction> values = Bounded.values(operands);
    values.set(count, Emit.select(wanted, starts, number(-1)));
    return Instruction.of(op, values);
  }

  /** For each element of the indices, the last start from which a window is all real elements. */
  private static Instruction lastStarts(
      Indexing indexing, Bounded array, long[] extent, Shape indices) {
    var lasts = new ArrayList<Instruction>();
    for (int axis : indexing.indexedAxes()) {
      lasts.add(Emit.reshape(Emit.subtract(array.size(axis), number(extent[axis])), 1));
    }
    if (lasts.size() <= 1) {
      return lasts.isEmpty() ? number(0) : Emit.reshape(lasts.getFirst());
    }
    return Emit.broadcast(
        Emit.concatenate(0, lasts), indices.dimensions(), List.of(indexing.indexVectorAxis()));
  }

  private static Instruction start(Bounded index, Instruction size, Instruction extent) {
    return atLeastZero(least(asIndex(index.value()), Emit.subtract(size, extent)));
  }

  private static Instruction padWithZeros(Instruction array, List<PadDimension> padding) {
    return Emit.pad(array, Emit.scalar(array.type(), 0), padding);
  }
}
