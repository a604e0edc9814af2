package dev.jhlo.internal.runtime;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.literal.Literals;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.memory.Storage;
import dev.jhlo.internal.passes.DynamicSizeLowering;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * Converts between values as the caller has them and the pairs that {@link DynamicSizeLowering}
 * makes of dynamic parameters and results: the value at its bounds, and its real sizes.
 */
final class DynamicValues {
  private DynamicValues() {}

  /** The shape of the pair that stands for a dynamic shape; any other shape itself. */
  static Shape lowered(Shape shape) {
    if (!shape.isDynamic()) {
      return shape;
    }
    int count = 0;
    for (Shape leaf : Tuples.leaves(shape)) {
      for (int axis = 0; axis < leaf.rank(); axis++) {
        count += leaf.isDynamic(axis) ? 1 : 0;
      }
    }
    return Shape.tuple(shape.toStatic(), Shape.of(PrimitiveType.S32, count));
  }

  /** A new pair for a value that fits the dynamic shape. */
  static Literal pad(Literal value, Shape shape) {
    var sizes = new ArrayList<Integer>();
    Literal padded = pad(value, shape, sizes);
    return Literal.tuple(
        padded,
        Literal.of(
            Shape.of(PrimitiveType.S32, sizes.size()),
            sizes.stream().mapToInt(Integer::intValue).toArray()));
  }

  private static Literal pad(Literal value, Shape shape, List<Integer> sizes) {
    if (shape.isTuple()) {
      var elements = new ArrayList<Literal>();
      for (int i = 0; i < shape.elements().size(); i++) {
        elements.add(pad(value.elements().get(i), shape.elements().get(i), sizes));
      }
      return Literal.tuple(elements);
    }
    for (int axis = 0; axis < shape.rank(); axis++) {
      if (shape.isDynamic(axis)) {
        sizes.add(Math.toIntExact(value.shape().dimension(axis)));
      }
    }
    return resized(value, shape.toStatic());
  }

  /** A new value of the real sizes, from the pair for the dynamic shape. */
  static Literal trim(Literal pair, Shape shape) {
    return trim(
        pair.elements().getFirst(),
        shape,
        Arrays.stream(pair.elements().getLast().toIntArray()).iterator());
  }

  private static Literal trim(Literal value, Shape shape, Iterator<Integer> sizes) {
    if (shape.isTuple()) {
      var elements = new ArrayList<Literal>();
      for (int i = 0; i < shape.elements().size(); i++) {
        elements.add(trim(value.elements().get(i), shape.elements().get(i), sizes));
      }
      return Literal.tuple(elements);
    }
    long[] real = shape.dimensions();
    for (int axis = 0; axis < real.length; axis++) {
      real[axis] = shape.isDynamic(axis) ? Math.clamp(sizes.next(), 0, real[axis]) : real[axis];
    }
    return resized(value, shape.isArray() ? Shape.of(shape.type(), real) : shape);
  }

  /** A copy with other sizes, and zeros where the value has no elements. */
  private static Literal resized(Literal value, Shape shape) {
    Literal resized = Literal.zeros(shape);
    if (shape.elementCount() == 0 || value.shape().elementCount() == 0) {
      return resized;
    }
    Storage from = Literals.storage(value);
    Storage to = Literals.storage(resized);
    long source = from.pin();
    try {
      copy(source, value.shape(), to.pin(), shape, 0);
      to.unpin();
    } finally {
      from.unpin();
    }
    return resized;
  }

  /** Copies what two arrays have in common, from one dimension inwards. */
  private static void copy(long source, Shape from, long target, Shape to, int axis) {
    long bytes = to.type().byteSize();
    long count = axis < to.rank() ? Math.min(from.dimension(axis), to.dimension(axis)) : 1;
    long fromStep = axis < to.rank() ? Axes.strides(from.dimensions())[axis] * bytes : bytes;
    long toStep = axis < to.rank() ? Axes.strides(to.dimensions())[axis] * bytes : bytes;
    if (axis + 1 >= to.rank()
        || Arrays.equals(
            from.dimensions(), axis + 1, to.rank(), to.dimensions(), axis + 1, to.rank())) {
      MemorySegment.copy(Block.EVERYTHING, source, Block.EVERYTHING, target, count * toStep);
      return;
    }
    for (long i = 0; i < count; i++) {
      copy(source + i * fromStep, from, target + i * toStep, to, axis + 1);
    }
  }
}
