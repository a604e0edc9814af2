package dev.jhlo.internal.kernels.sort;

import static dev.jhlo.array.PrimitiveType.S64;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Lanes;
import java.util.ArrayList;
import java.util.List;

/**
 * A stable bottom-up merge sort by any comparator, as loops over scalars.
 *
 * <p>Each pass takes a fixed number of steps, and the comparator only chooses between two runs that
 * both have elements left. So whatever it answers, the sort ends and gives a permutation.
 *
 * @param length the length of a row
 * @param total the elements of all the rows
 */
record MergeSort(Computation comparator, long length, long total) {
  /**
   * What one step of a pass works on. The arrays are flat, and positions count through all rows.
   */
  private record Merge(
      Instruction left,
      Instruction middle,
      Instruction right,
      Instruction end,
      Instruction width,
      Instruction from,
      Instruction to,
      List<Instruction> arrays) {
    static Merge of(List<Instruction> state) {
      return new Merge(
          state.get(0),
          state.get(1),
          state.get(2),
          state.get(3),
          state.get(4),
          state.get(5),
          state.get(6),
          state.subList(7, state.size()));
    }

    List<Instruction> state() {
      return Axes.concat(List.of(left, middle, right, end, width, from, to), arrays);
    }
  }

  /** The s64 indices that sort the arrays along their last dimension. */
  static Instruction order(Computation comparator, List<Instruction> arrays) {
    Shape shape = arrays.getFirst().shape();
    long length = shape.dimension(shape.rank() - 1);
    var sort = new MergeSort(comparator, length, shape.elementCount());
    Instruction positions = Emit.iota(Shape.of(S64, sort.total), 0);
    var state = new ArrayList<Instruction>(List.of(positions, Emit.full(positions.shape(), 0)));
    for (Instruction array : arrays) {
      state.add(Emit.reshape(array, sort.total));
    }
    int passes = Long.SIZE - Long.numberOfLeadingZeros(length - 1);
    Instruction sorted = Emit.repeat(passes, state, sort::pass).getFirst();
    return Emit.reshape(
        Emit.apply(Elementwise.REMAINDER, sorted, index(length)), shape.dimensions());
  }

  /** Merges runs of 2^number positions in pairs, from the state's first array into its second. */
  private List<Instruction> pass(Instruction number, List<Instruction> state) {
    Instruction width = Emit.apply(Elementwise.SHIFT_LEFT, index(1), number);
    Instruction zero = index(0);
    List<Instruction> arrays = state.subList(2, state.size());
    var start = new Merge(zero, zero, zero, zero, width, state.get(0), state.get(1), arrays);
    Merge done =
        Merge.of(Emit.repeat(total, start.state(), (at, step) -> take(at, Merge.of(step)).state()));
    return Axes.concat(List.of(done.to, done.from), arrays);
  }

  /** Fills one position, after moving on to the next pair of runs if the last is used up. */
  private Merge take(Instruction at, Merge merge) {
    Instruction fresh = Emit.compare(at, Direction.EQ, merge.end);
    Instruction rowEnd =
        Emit.multiply(Emit.add(Emit.divide(at, index(length)), index(1)), index(length));
    Instruction nextMiddle = Emit.apply(Elementwise.MINIMUM, Emit.add(at, merge.width), rowEnd);
    Instruction nextEnd =
        Emit.apply(Elementwise.MINIMUM, Emit.add(nextMiddle, merge.width), rowEnd);
    Instruction left = Emit.select(fresh, at, merge.left);
    Instruction middle = Emit.select(fresh, nextMiddle, merge.middle);
    Instruction right = Emit.select(fresh, nextMiddle, merge.right);
    Instruction end = Emit.select(fresh, nextEnd, merge.end);

    Instruction leftPosition = element(merge.from, left);
    Instruction rightPosition = element(merge.from, right);
    var arguments = new ArrayList<Instruction>();
    for (Instruction array : merge.arrays) {
      arguments.add(element(array, rightPosition));
      arguments.add(element(array, leftPosition));
    }
    Instruction both =
        Emit.and(Emit.compare(left, Direction.LT, middle), Emit.compare(right, Direction.LT, end));
    Instruction leftIsUsedUp = Emit.compare(left, Direction.GE, middle);
    Instruction takesRight =
        Lanes.applyWhere(both, comparator, arguments, List.of(leftIsUsedUp)).getFirst();
    Instruction taken = Emit.select(takesRight, rightPosition, leftPosition);
    Instruction step = Emit.convert(takesRight, S64);
    return new Merge(
        Emit.add(left, Emit.subtract(index(1), step)),
        middle,
        Emit.add(right, step),
        end,
        merge.width,
        merge.from,
        Emit.dynamicUpdateSlice(merge.to, Emit.reshape(taken, 1), List.of(at)),
        merge.arrays);
  }

  private static Instruction element(Instruction array, Instruction position) {
    return Emit.reshape(Emit.dynamicSlice(array, List.of(position), 1));
  }

  private static Instruction index(long value) {
    return Emit.scalar(S64, value);
  }
}
