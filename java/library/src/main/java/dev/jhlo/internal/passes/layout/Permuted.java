package dev.jhlo.internal.passes.layout;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.List;

/**
 * An array that is stored with its dimensions in another order than the program gave them.
 *
 * @param order for each dimension of {@code stored}, which of the program's it is
 */
record Permuted(Instruction stored, List<Integer> order) {
  static Permuted asWritten(Instruction array) {
    int rank = array.shape().isArray() ? array.shape().rank() : 0;
    return new Permuted(array, Axes.range(0, rank));
  }

  /** The array with its dimensions in that order. */
  Instruction in(List<Integer> wanted) {
    return wanted.equals(order) ? stored : Emit.transpose(stored, places(wanted));
  }

  /** The array as the program has it. */
  Instruction written() {
    return in(Axes.range(0, order.size()));
  }

  /** Where these dimensions of the program's are in the stored array. */
  List<Integer> places(List<Integer> axes) {
    return pick(Axes.inverse(order), axes);
  }

  /** Whether the elements lie in another order than as written. */
  boolean movesData() {
    var moved = new ArrayList<Integer>();
    for (int i = 0; i < order.size(); i++) {
      if (stored.shape().dimension(i) != 1) {
        moved.add(order.get(i));
      }
    }
    return !Axes.isAscending(moved);
  }

  static <T> List<T> pick(List<T> values, List<Integer> indices) {
    var picked = new ArrayList<T>(indices.size());
    for (int index : indices) {
      picked.add(values.get(index));
    }
    return picked;
  }
}
