package dev.jhlo.testing;

import dev.jhlo.op.WindowDimension;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Multidimensional indices. */
final class Indices {
  private Indices() {}

  /** Visits every index below the sizes in row-major order, in one array that it reuses. */
  static void forEach(long[] sizes, Consumer<long[]> action) {
    for (long size : sizes) {
      if (size == 0) {
        return;
      }
    }
    var index = new long[sizes.length];
    int axis;
    do {
      action.accept(index);
      for (axis = sizes.length - 1; axis >= 0 && ++index[axis] == sizes[axis]; axis--) {
        index[axis] = 0;
      }
    } while (axis >= 0);
  }

  /** The components at some axes. */
  static long[] pick(long[] index, List<Integer> axes) {
    var picked = new long[axes.size()];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = index[axes.get(i)];
    }
    return picked;
  }

  /** Writes the components to some axes of the index, and gives it. */
  static long[] place(long[] index, List<Integer> axes, long[] components) {
    for (int i = 0; i < components.length; i++) {
      index[axes.get(i)] = components[i];
    }
    return index;
  }

  /** The axes below the rank that are in neither list, ascending. */
  static List<Integer> others(int rank, List<Integer> first, List<Integer> second) {
    return IntStream.range(0, rank)
        .filter(axis -> !first.contains(axis) && !second.contains(axis))
        .boxed()
        .toList();
  }

  static List<Integer> others(int rank, List<Integer> axes) {
    return others(rank, axes, List.of());
  }

  /** The operand's index under one tap of a window at one position, or -1 in padding and holes. */
  static long underWindow(WindowDimension window, long position, long tap, long size) {
    long dilated = position * window.stride() + tap * window.windowDilation() - window.paddingLow();
    boolean inside =
        dilated >= 0
            && dilated % window.baseDilation() == 0
            && dilated / window.baseDilation() < size;
    return inside ? dilated / window.baseDilation() : -1;
  }

  static long[] windowSizes(List<WindowDimension> window) {
    return window.stream().mapToLong(WindowDimension::size).toArray();
  }
}
