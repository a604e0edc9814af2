package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.machine.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way to compute a product.
 *
 * @param swapped whether the kernel takes the operands in the other order
 * @param order the wanted result's dimensions, in the order that the kernel writes them
 * @param loops the kernel's loops, after both changes
 */
record Choice(Form form, boolean swapped, List<Integer> order, LoopNest loops, double cost) {
  /** Smaller weights, in elements, are no great part of a model's memory. */
  private static final long LEAST_PACKED = 16 << 10;

  /**
   * The cheapest over the kernels, both orders of the operands, and likely orders of the result.
   */
  static Choice cheapest(LoopNest wanted, Vectors vectors, List<Form> forms) {
    List<Integer> asWanted = Axes.range(0, wanted.kept().size());
    double transposing = Costs.transposing(Axis.size(wanted.kept()));
    var best = new Choice(Form.BLAS, false, asWanted, wanted, Costs.IMPOSSIBLE);
    for (int side = 0; side < 2; side++) {
      LoopNest sided = side == 0 ? wanted : wanted.swapped();
      for (Form form : forms) {
        LoopNest summed = sided.summedAlong(form != Form.LANEWISE && isSummedContiguously(sided));
        for (List<Integer> order : orders(form, sided.kept())) {
          LoopNest loops = summed.permuted(order);
          double cost = Costs.of(form, Matrices.of(form, loops), vectors);
          cost += movesData(order, wanted.kept()) ? transposing : 0;
          if (cost < best.cost) {
            best = new Choice(form, side == 1, order, loops, cost);
          }
        }
      }
    }
    return best;
  }

  /** The outer-product kernel on the operands as they are; null if the rhs makes poor panels. */
  static @Nullable Choice packing(LoopNest wanted, Vectors vectors) {
    LoopNest loops = wanted.summedAlong(false);
    Matrices product = Matrices.of(Form.OUTER, loops);
    boolean suits =
        product.batchSize() == 1
            && product.columnCount() >= 2 * vectors.panel()
            && product.columnCount() * product.depthSize() >= LEAST_PACKED;
    return suits
        ? new Choice(Form.OUTER, false, Axes.range(0, loops.kept().size()), loops, 0)
        : null;
  }

  /** The same with the depth in the order of the lhs, for an rhs whose order no longer matters. */
  Choice summedAlongLhs() {
    return new Choice(form, swapped, order, loops.summedAlong(false), cost);
  }

  /** Whether the kernel's result has to be transposed. */
  boolean isTransposed() {
    return !Axes.isAscending(order);
  }

  /**
   * Whether packing the rhs means transposing it, which is quick only along its contiguous runs.
   */
  private static boolean isSummedContiguously(LoopNest loops) {
    for (Axis axis : loops.summed()) {
      if (axis.reach(true) == 1) {
        return true;
      }
    }
    return false;
  }

  /**
   * The wanted order comes first, and so wins over one that differs only in dimensions of size 1.
   */
  private static List<List<Integer>> orders(Form form, List<Axis> kept) {
    var orders = new ArrayList<List<Integer>>();
    orders.add(Axes.range(0, kept.size()));
    if (form == Form.LANEWISE) {
      int longest = 0;
      for (int i = 0; i < kept.size(); i++) {
        longest = kept.get(i).size() > kept.get(longest).size() ? i : longest;
      }
      for (int i = 0; i < kept.size() - 1; i++) {
        long stride = kept.get(i).lhs();
        if (stride == 1 || stride == 2 || i == longest) {
          orders.add(Axes.concat(Axes.others(kept.size(), List.of(i)), List.of(i)));
        }
      }
      return orders;
    }
    var batch = new ArrayList<Integer>();
    var rows = new ArrayList<Integer>();
    var columns = new ArrayList<Integer>();
    for (int i = 0; i < kept.size(); i++) {
      Axis axis = kept.get(i);
      (axis.lhs() == 0 ? columns : axis.rhs() == 0 ? rows : batch).add(i);
    }
    orders.add(Axes.concat(batch, rows, columns));
    Axis.sort(rows, kept, false);
    Axis.sort(columns, kept, true);
    orders.add(Axes.concat(batch, rows, columns));
    return orders;
  }

  private static boolean movesData(List<Integer> order, List<Axis> kept) {
    int last = -1;
    for (int axis : order) {
      if (kept.get(axis).size() > 1) {
        if (axis < last) {
          return true;
        }
        last = axis;
      }
    }
    return false;
  }
}
