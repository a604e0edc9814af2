package dev.jhlo.tensor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Arithmetic on axes and sizes. */
final class Sizes {
  private Sizes() {}

  /** From 0. */
  static int axis(int axis, int rank) {
    Trace.require(axis >= -rank && axis < rank, "there is no axis %s among %s", axis, rank);
    return axis < 0 ? axis + rank : axis;
  }

  /** From 0, in the order given; all if none is. */
  static int[] axes(int[] axes, int rank) {
    int[] all =
        axes.length == 0
            ? range(0, rank)
            : IntStream.of(axes).map(axis -> axis(axis, rank)).toArray();
    Trace.require(IntStream.of(all).distinct().count() == all.length, "an axis is given twice");
    return all;
  }

  static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  static List<Integer> list(IntStream axes) {
    return axes.boxed().toList();
  }

  static long[] of(Tensor x) {
    return x.shape().dimensions();
  }

  /** All but the last few. */
  static long[] leading(Tensor x, int trailing) {
    Trace.require(
        x.rank() >= trailing, "needs at least %s axes, but %s has %s", trailing, x, x.rank());
    return Arrays.copyOf(of(x), x.rank() - trailing);
  }

  static long[] join(long[] first, long... rest) {
    return LongStream.concat(LongStream.of(first), LongStream.of(rest)).toArray();
  }

  static long[] broadcast(long[] a, long[] b) {
    if (a.length < b.length) {
      return broadcast(b, a);
    }
    long[] sizes = a.clone();
    for (int i = 0, axis = a.length - b.length; i < b.length; i++, axis++) {
      Trace.require(
          a[axis] == b[i] || a[axis] == 1 || b[i] == 1,
          "the sizes %s and %s of axis %s do not broadcast",
          a[axis],
          b[i],
          axis - a.length);
      sizes[axis] = a[axis] == 1 ? b[i] : a[axis];
    }
    return sizes;
  }
}
