package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.op.GatherDimensions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a Gather into a kernel, or into a DynamicSlice if it takes one slice. */
public final class Gathers {
  private Gathers() {}

  static Instruction select(Instruction instruction, Gather gather) {
    Instruction operand = instruction.operand(0);
    Shape indices = instruction.operand(1).shape();
    Shape slices = instruction.shape();
    if (slices.elementCount() == 0 || operand.shape().elementCount() == 0) {
      return Emit.full(slices, 0);
    }
    Indexing indexing = Indexing.of(gather.dimensions());
    if (Axes.product(Axes.sizes(indices, indexing.positionAxes(indices))) == 1) {
      var windows = new IndexedWindows(indexing, operand.shape(), indices, slices);
      Instruction vectors = windows.indexVectors(instruction.operand(1));
      List<Instruction> starts = windows.starts(vectors, Emit.scalar(PrimitiveType.S64, 0));
      return Emit.reshape(Emit.dynamicSlice(operand, starts, windows.sizes()), slices.dimensions());
    }
    Addressing addressing = Addressing.of(indexing, operand.shape(), indices, slices, false);
    Shape ordered = Shape.of(slices.type(), Axes.sizes(slices, addressing.order()));
    StartIndices starts =
        StartIndices.of(indexing, operand.shape(), instruction.operand(1), slices, false);
    var kernel = new GatherKernel(addressing, starts.decoding(), ordered, false);
    return Emit.transpose(
        Instruction.of(kernel, operand, starts.indices()), Axes.inverse(addressing.order()));
  }

  /**
   * Folds into a gather the Select by which JAX replaces the slices that did not fit. Any other
   * Select comes back as it is.
   */
  static Instruction fill(Instruction select, Rule.Context context) {
    Constant filler = Combiners.uniformValue(select.operand(2));
    if (filler == null
        || !(StartIndices.unshaped(select.operand(1)).op() instanceof GatherKernel gather)
        || gather.fills()) {
      return select;
    }
    Instruction gathered = Updates.soleSource(select.operand(1), context);
    if (gathered == null) {
      return select;
    }
    Addressing addressing = gather.addressing();
    Instruction mask =
        unspread(
            select.operand(0), addressing.planes(), addressing.itemsPerIndex() * addressing.run());
    if (mask == null
        || !new StartIndices(gathered.operand(1), gather.decoding()).isFitTestedBy(mask)) {
      return select;
    }
    var kernel = new GatherKernel(addressing, gather.decoding(), select.shape(), true);
    return Instruction.of(kernel, gathered.operand(0), gathered.operand(1), Instruction.of(filler));
  }

  /** What an array of [outer, n, inner] repeats along its first and last dimensions, or null. */
  static @Nullable Instruction unspread(Instruction array, long outer, long inner) {
    Instruction spread = StartIndices.unshaped(array);
    if (outer == 1 && inner == 1) {
      return spread;
    }
    if (!(spread.op() instanceof Broadcast broadcast)) {
      return null;
    }
    long[] sizes = spread.shape().dimensions();
    int first = 0;
    int end = sizes.length;
    long before = 1;
    long after = 1;
    while (before < outer && first < end) {
      before *= sizes[first++];
    }
    while (after < inner && first < end) {
      after *= sizes[--end];
    }
    var axes = new ArrayList<Integer>();
    for (int axis : broadcast.axes()) {
      if (axis < first || axis >= end) {
        return null;
      }
      axes.add(axis - first);
    }
    if (before != outer || after != inner) {
      return null;
    }
    Instruction source = spread.operand(0);
    long[] middle = Arrays.copyOfRange(sizes, first, end);
    boolean reshapes =
        Axes.isAscending(axes) && Axes.product(middle) == source.shape().elementCount();
    return reshapes ? source : Emit.broadcast(source, middle, axes);
  }

  /**
   * Picks elements along one dimension. The indices have the array's sizes in all the others, and
   * the result has their shape.
   */
  public static Instruction alongAxis(Instruction array, Instruction indices, int axis) {
    int rank = array.shape().rank();
    List<Integer> others = Axes.others(rank, List.of(axis));
    var gather =
        new Gather(
            new GatherDimensions(List.of(), List.of(axis), List.of(axis), rank, others, others),
            Collections.nCopies(rank, 1L));
    return select(Instruction.of(gather, array, indices), gather);
  }
}
