package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.internal.ir.Axes;
import java.util.ArrayList;
import java.util.List;

/**
 * A product as a nest of loops over two arrays, which is what both Dot and Convolution come to.
 *
 * @param lhsOffset the element of the left array at which every loop is at zero
 * @param kept the result's dimensions, in its order
 * @param summed the loops that are summed over, outermost first
 */
record LoopNest(long lhsOffset, long rhsOffset, List<Axis> kept, List<Axis> summed) {
  LoopNest {
    kept = List.copyOf(kept);
    summed = List.copyOf(summed);
  }

  /** The same product with the operands exchanged. */
  LoopNest swapped() {
    return new LoopNest(rhsOffset, lhsOffset, swapped(kept), swapped(summed));
  }

  private static List<Axis> swapped(List<Axis> axes) {
    var swapped = new ArrayList<Axis>(axes.size());
    for (Axis axis : axes) {
      swapped.add(axis.swapped());
    }
    return swapped;
  }

  /** The product whose result is this one's, transposed. */
  LoopNest permuted(List<Integer> permutation) {
    var permuted = new ArrayList<Axis>(kept.size());
    for (int axis : permutation) {
      permuted.add(kept.get(axis));
    }
    return new LoopNest(lhsOffset, rhsOffset, permuted, summed);
  }

  /**
   * The same product with sums that walk forwards through one operand, in as few loops as can be.
   */
  LoopNest summedAlong(boolean rhs) {
    List<Integer> order = Axes.range(0, summed.size());
    Axis.sort(order, summed, rhs);
    var sorted = new ArrayList<Axis>();
    long left = lhsOffset;
    long right = rhsOffset;
    for (int number : order) {
      Axis axis = summed.get(number);
      if ((rhs ? axis.rhs() : axis.lhs()) < 0) {
        left += (axis.size() - 1) * axis.lhs();
        right += (axis.size() - 1) * axis.rhs();
        axis = Axis.of(axis.size(), -axis.lhs(), -axis.rhs());
      }
      sorted.add(axis);
    }
    return new LoopNest(left, right, kept, Axis.merged(sorted));
  }
}
