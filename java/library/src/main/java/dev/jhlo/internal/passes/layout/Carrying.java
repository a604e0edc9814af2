package dev.jhlo.internal.passes.layout;

import static dev.jhlo.internal.passes.layout.Permuted.pick;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Restates an operation for an operand that is stored in another order. */
final class Carrying {
  private Carrying() {}

  /**
   * The instruction's value, computed from the stored form of one operand; null if the operation
   * needs its operands as written.
   *
   * @param leader the number of that operand
   */
  static @Nullable Permuted through(Instruction instruction, List<Permuted> operands, int leader) {
    if (!instruction.shape().isArray() || instruction.shape().elementCount() == 0) {
      return null;
    }
    Permuted first = operands.getFirst();
    return switch (instruction.op()) {
      case Transpose op ->
          new Permuted(first.stored(), pick(Axes.inverse(op.permutation()), first.order()));
      case Reshape _ -> reshape(first, instruction.operand(0).shape(), instruction.shape());
      case Broadcast op -> broadcast(op, first);
      case Reduce op -> reduce(op, first, operands.get(1).stored());
      case Gather op -> leader == 0 ? gather(op, first, operands.get(1).written()) : null;
      default -> aligned(instruction, operands, operands.get(leader).order());
    };
  }

  /** The operations whose arrays all have the same dimensions, but for their sizes. */
  private static @Nullable Permuted aligned(
      Instruction instruction, List<Permuted> operands, List<Integer> order) {
    Op op = alignedOp(instruction, order);
    if (op == null) {
      return null;
    }
    var stored = new ArrayList<Instruction>();
    for (Permuted operand : operands) {
      stored.add(operand.order().isEmpty() ? operand.stored() : operand.in(order));
    }
    if (op instanceof DynamicSlice || op instanceof DynamicUpdateSlice) {
      List<Instruction> starts = stored.subList(stored.size() - order.size(), stored.size());
      Collections.copy(starts, pick(starts, order));
    }
    return new Permuted(Instruction.of(op, stored), order);
  }

  private static @Nullable Op alignedOp(Instruction instruction, List<Integer> order) {
    return switch (instruction.op()) {
      case Pad op -> new Pad(pick(op.padding(), order));
      case Slice op ->
          new Slice(pick(op.starts(), order), pick(op.limits(), order), pick(op.strides(), order));
      case DynamicSlice op -> new DynamicSlice(pick(op.sizes(), order));
      case DynamicUpdateSlice op -> op;
      case Reverse op -> new Reverse(pick(Axes.inverse(order), op.axes()));
      case Concatenate op -> new Concatenate(order.indexOf(op.axis()));
      case ReduceWindow op
          when Combiners.recognize(op.reducer()) != null || keepsOrder(op.window(), order) ->
          new ReduceWindow(pick(op.window(), order), op.reducer());
      case SelectAndScatter op when keepsOrder(op.window(), order) ->
          new SelectAndScatter(pick(op.window(), order), op.select(), op.scatter());
      default -> Elementwise.includes(instruction) ? instruction.op() : null;
    };
  }

  /** Whether a window's elements come in the same order, which decides among equal ones. */
  private static boolean keepsOrder(List<WindowDimension> window, List<Integer> order) {
    var spanned = new ArrayList<Integer>();
    for (int axis : order) {
      if (window.get(axis).size() > 1) {
        spanned.add(axis);
      }
    }
    return Axes.isAscending(spanned);
  }

  private static @Nullable Permuted reduce(Reduce op, Permuted array, Instruction initial) {
    List<Integer> reduced = new ArrayList<>(array.order());
    reduced.retainAll(op.axes());
    // Any other reducer folds from left to right, and need not commute.
    if (Combiners.recognize(op.reducer()) == null && !Axes.isAscending(reduced)) {
      return null;
    }
    List<Integer> kept = Axes.others(array.order().size(), op.axes());
    return new Permuted(
        Instruction.of(new Reduce(array.places(reduced), op.reducer()), array.stored(), initial),
        numbersAmong(kept, array.order()));
  }

  /** Each new dimension follows the one that it follows as written, as a repeated pixel's does. */
  private static Permuted broadcast(Broadcast op, Permuted array) {
    List<Integer> axes = pick(op.axes(), array.order());
    var order = new ArrayList<>(axes);
    for (int added : Axes.others(op.sizes().size(), axes)) {
      order.add(order.indexOf(added - 1) + 1, added);
    }
    var permuted = new Broadcast(pick(op.sizes(), order), pick(Axes.inverse(order), axes));
    return new Permuted(Instruction.of(permuted, array.stored()), order);
  }

  /**
   * A reshape turns runs of dimensions into other runs. Each run is brought together where its
   * innermost dimension is stored, which moves nothing if it lies together already.
   */
  private static Permuted reshape(Permuted array, Shape from, Shape to) {
    int rank = from.rank();
    var taken = new ArrayList<List<Integer>>(Collections.nCopies(rank, List.of()));
    var given = new ArrayList<List<Integer>>(taken);
    for (int i = 0, j = 0; ; ) {
      while (i < rank && from.dimension(i) == 1) {
        i++;
      }
      if (i == rank) {
        break;
      }
      int firstTaken = i;
      int firstGiven = j;
      int place = array.order().indexOf(i);
      for (long in = from.dimension(i++), out = 1; in != out; ) {
        if (out < in) {
          out *= to.dimension(j++);
        } else {
          place = from.dimension(i) > 1 ? Math.max(place, array.order().indexOf(i)) : place;
          in *= from.dimension(i++);
        }
      }
      taken.set(place, Axes.range(firstTaken, i));
      given.set(place, Axes.range(firstGiven, j));
    }
    List<Integer> order = joined(to.rank(), given);
    return new Permuted(Emit.reshape(array.in(joined(rank, taken)), Axes.sizes(to, order)), order);
  }

  /** The runs one after the other, behind the dimensions of size 1 that are in none. */
  private static List<Integer> joined(int rank, List<List<Integer>> runs) {
    var order = new ArrayList<Integer>();
    for (List<Integer> run : runs) {
      order.addAll(run);
    }
    return Axes.concat(Axes.others(rank, order), order);
  }

  /** The indices' dimensions take the place of the first dimension that the slices leave out. */
  private static @Nullable Permuted gather(Gather op, Permuted array, Instruction indices) {
    GatherDimensions written = op.dimensions();
    if (!written.operandBatchingDimensions().isEmpty()) {
      return null;
    }
    Indexing indexing = Indexing.of(written);
    List<Integer> kept = indexing.keptAxes(array.stored().shape());
    List<Integer> collapsed = array.places(written.collapsedSliceDimensions());
    Collections.sort(collapsed);
    int first = collapsed.isEmpty() ? 0 : collapsed.getFirst();
    int rank = kept.size() + indexing.positionAxes(indices.shape()).size();
    List<Integer> order = pick(written.offsetDimensions(), numbersAmong(kept, array.order()));
    order.addAll(first, Axes.others(rank, written.offsetDimensions()));
    var dimensions =
        new GatherDimensions(
            Axes.others(rank, Axes.range(first, first + rank - kept.size())),
            collapsed,
            array.places(written.startIndexMap()),
            written.indexVectorDimension());
    var permuted = new Gather(dimensions, pick(op.sliceSizes(), array.order()));
    return new Permuted(Instruction.of(permuted, array.stored(), indices), order);
  }

  /** For each dimension of the order that is kept, its number among those. */
  private static List<Integer> numbersAmong(List<Integer> kept, List<Integer> order) {
    var numbers = new ArrayList<Integer>();
    for (int axis : order) {
      if (kept.contains(axis)) {
        numbers.add(kept.indexOf(axis));
      }
    }
    return numbers;
  }
}
