package dev.jhlo.internal.bytecode;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.jvm.Declined;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.ir.Axes;
import java.util.List;

/** Row-major index arithmetic on arrays that are small enough to list. */
final class Indices {
  private Indices() {}

  static ScalarStep[] room(long count) {
    return new ScalarStep[small(count)];
  }

  private static int small(long count) {
    if (count > Representation.MAX_ELEMENTS) {
      throw new Declined("a large array is computed");
    }
    return (int) count;
  }

  /** The sum of index times stride, for every index into those sizes, in row-major order. */
  static long[] offsets(long[] sizes, long[] strides) {
    var offsets = new long[small(Axes.product(sizes))];
    for (int i = 0; i < offsets.length; i++) {
      long rest = i;
      for (int axis = sizes.length - 1; axis >= 0; axis--) {
        offsets[i] += rest % sizes[axis] * strides[axis];
        rest /= sizes[axis];
      }
    }
    return offsets;
  }

  /** The offsets of the elements of an array that lie along some axes, from its first. */
  static long[] along(Shape shape, List<Integer> axes) {
    return offsets(Axes.sizes(shape, axes), strides(shape, axes));
  }

  static long[] strides(Shape shape, List<Integer> axes) {
    long[] all = Axes.strides(shape.dimensions());
    var chosen = new long[axes.size()];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = all[axes.get(i)];
    }
    return chosen;
  }

  /** The index along one axis of the element at an offset. */
  static long coordinate(Shape shape, long offset, int axis) {
    long rest = offset;
    for (int later = shape.rank() - 1; later > axis; later--) {
      rest /= shape.dimension(later);
    }
    return rest % shape.dimension(axis);
  }
}
