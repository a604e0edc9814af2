package dev.jhlo.internal.passes;

import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value whose dynamic dimensions have been lowered. Beyond the real sizes it holds anything.
 *
 * @param shape its shape before lowering
 * @param value the value at its bounds
 * @param sizes an s64 scalar for each dynamic dimension, in order, tuples flattened
 */
record Bounded(Shape shape, Instruction value, List<Instruction> sizes) {
  static Instruction number(long value) {
    return Emit.scalar(S64, value);
  }

  static Instruction least(Instruction a, Instruction b) {
    return a.equals(b) ? a : Emit.apply(Elementwise.MINIMUM, a, b);
  }

  static Instruction isOne(Instruction size) {
    return Emit.compare(size, Direction.EQ, number(1));
  }

  static Instruction atLeastZero(Instruction a) {
    return Emit.apply(Elementwise.MAXIMUM, a, number(0));
  }

  /** Integers as s64. A u64 beyond its range is as good as its end, for an index. */
  static Instruction asIndex(Instruction integers) {
    boolean wraps = integers.type() == U64;
    return Emit.convert(wraps ? least(integers, Emit.scalar(U64, Long.MAX_VALUE)) : integers, S64);
  }

  /** The bound of each dynamic dimension, in order, tuples flattened. */
  static List<Long> bounds(Shape shape) {
    if (!shape.isDynamic()) {
      return List.of();
    }
    var bounds = new ArrayList<Long>();
    for (Shape leaf : Tuples.leaves(shape)) {
      for (int axis = 0; axis < leaf.rank(); axis++) {
        if (leaf.isDynamic(axis)) {
          bounds.add(leaf.dimension(axis));
        }
      }
    }
    return bounds;
  }

  /** Which of an array's indices along one dimension are below a size. */
  static Instruction below(Shape array, int axis, Instruction size) {
    return Emit.compare(Emit.iota(array.toStatic().withType(S64), axis), Direction.LT, size);
  }

  /** The least real size that arrays have along one dimension, or null if it is static in all. */
  static @Nullable Instruction commonSize(List<Bounded> arrays, int axis) {
    Instruction size = null;
    for (Bounded array : arrays) {
      if (array.shape.isDynamic(axis)) {
        size = size == null ? array.size(axis) : least(size, array.size(axis));
      }
    }
    return size;
  }

  /**
   * Where all the arrays have real elements along some dimensions, or null if that is everywhere.
   */
  static @Nullable Instruction realPart(List<Bounded> arrays, List<Integer> axes) {
    Instruction mask = null;
    for (int axis : axes) {
      Instruction size = commonSize(arrays, axis);
      if (size != null) {
        Instruction real = below(arrays.getFirst().shape, axis, size);
        mask = mask == null ? real : Emit.and(mask, real);
      }
    }
    return mask;
  }

  static List<Instruction> values(List<Bounded> bounded) {
    var values = new ArrayList<Instruction>();
    for (Bounded each : bounded) {
      values.add(each.value);
    }
    return values;
  }

  /** An array's real size along one dimension, static or not. */
  Instruction size(int axis) {
    if (!shape.isDynamic(axis)) {
      return number(shape.dimension(axis));
    }
    int before = 0;
    for (int i = 0; i < axis; i++) {
      before += shape.isDynamic(i) ? 1 : 0;
    }
    return sizes.get(before);
  }

  /** The array with another real size along a dynamic axis; if it had one slice, that repeats. */
  Bounded stretched(int axis, Instruction size) {
    if (!shape.isDynamic(axis)) {
      return this;
    }
    var resized = new ArrayList<Instruction>();
    for (int i = 0; i < shape.rank(); i++) {
      if (shape.isDynamic(i)) {
        resized.add(i == axis ? size : size(i));
      }
    }
    Instruction repeated =
        Emit.broadcast(
            Emit.slice(value, axis, 0, 1), shape.dimensions(), Axes.range(0, shape.rank()));
    return new Bounded(shape, Emit.select(isOne(size(axis)), repeated, value), resized);
  }

  /** An array with a scalar in its padding along some dimensions. */
  Instruction paddedWith(Instruction scalar, List<Integer> axes) {
    Instruction real = realPart(List.of(this), axes);
    return real == null ? value : Emit.select(real, value, scalar);
  }

  /** The elements of a tuple. */
  List<Bounded> elements() {
    var elements = new ArrayList<Bounded>();
    int first = 0;
    for (Shape element : shape.elements()) {
      int end = first + bounds(element).size();
      elements.add(
          new Bounded(element, Emit.element(value, elements.size()), sizes.subList(first, end)));
      first = end;
    }
    return elements;
  }

  /** The real size of each dimension that is dynamic in another shape with the same bounds. */
  List<Instruction> sizesFor(Shape other) {
    if (other.equals(shape)) {
      return sizes;
    }
    var found = new ArrayList<Instruction>();
    List<Bounded> elements = elements();
    for (int i = 0; i < elements.size(); i++) {
      found.addAll(elements.get(i).sizesFor(other.elements().get(i)));
    }
    for (int axis = 0; axis < other.rank(); axis++) {
      if (other.isDynamic(axis)) {
        found.add(size(axis));
      }
    }
    return found;
  }
}
