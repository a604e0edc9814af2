package dev.jhlo.internal.kernels.matmul;

import java.util.ArrayList;
import java.util.List;

/** One loop of a product, and how many elements each of its steps moves in the three arrays. */
record Axis(long size, long lhs, long rhs, long result) {
  static final Axis UNIT = new Axis(1, 0, 0, 0);

  Axis {
    if (size == 1) {
      lhs = 0;
      rhs = 0;
      result = 0;
    }
  }

  /** An axis whose place in the result is not settled, or that has none. */
  static Axis of(long size, long lhs, long rhs) {
    return new Axis(size, lhs, rhs, 0);
  }

  Axis swapped() {
    return new Axis(size, rhs, lhs, result);
  }

  Axis withResult(long stride) {
    return new Axis(size, lhs, rhs, stride);
  }

  static long size(List<Axis> axes) {
    long size = 1;
    for (Axis axis : axes) {
      size *= axis.size;
    }
    return size;
  }

  static long[] sizes(List<Axis> axes) {
    var sizes = new long[axes.size()];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = axes.get(i).size;
    }
    return sizes;
  }

  /** The same loops, outermost first, in as few axes as can be, but at least one. */
  static List<Axis> merged(List<Axis> axes) {
    var merged = new ArrayList<Axis>();
    for (Axis inner : axes) {
      if (inner.size == 1) {
        continue;
      }
      if (!merged.isEmpty() && merged.getLast().continues(inner)) {
        long size = merged.removeLast().size * inner.size;
        merged.add(new Axis(size, inner.lhs, inner.rhs, inner.result));
      } else {
        merged.add(inner);
      }
    }
    return merged.isEmpty() ? List.of(UNIT) : merged;
  }

  /** The loops as the rhs alone sees them, merged. */
  static List<Axis> inRhs(List<Axis> axes) {
    var own = new ArrayList<Axis>();
    for (Axis axis : axes) {
      own.add(of(axis.size(), 0, axis.rhs()));
    }
    return merged(own);
  }

  private boolean continues(Axis inner) {
    return lhs == inner.lhs * inner.size
        && rhs == inner.rhs * inner.size
        && result == inner.result * inner.size;
  }

  /** Orders some of the axes, given by number, as they lie in one operand: the widest first. */
  static void sort(List<Integer> numbers, List<Axis> axes, boolean byRhs) {
    for (int i = 1; i < numbers.size(); i++) {
      int j = i;
      long reach = axes.get(numbers.get(i)).reach(byRhs);
      while (j > 0 && axes.get(numbers.get(j - 1)).reach(byRhs) < reach) {
        j--;
      }
      numbers.add(j, numbers.remove(i));
    }
  }

  /** How far a step moves in one operand, in either direction. */
  long reach(boolean inRhs) {
    return Math.abs(inRhs ? rhs : lhs);
  }
}
