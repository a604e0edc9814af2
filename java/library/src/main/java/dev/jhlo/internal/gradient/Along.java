package dev.jhlo.internal.gradient;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Moves elements along one axis. */
final class Along {
  private Along() {}

  /** Pads with zeros. */
  static Instruction pad(Instruction array, int axis, PadDimension padding) {
    var all = new ArrayList<>(Collections.nCopies(array.shape().rank(), PadDimension.NONE));
    all.set(axis, padding);
    return padding.equals(PadDimension.NONE)
        ? array
        : Emit.pad(array, Emit.scalar(array.type(), 0), all);
  }

  /** That many elements, every other one from the start. */
  static Instruction alternate(Instruction array, int axis, long start, long count) {
    var starts = new long[array.shape().rank()];
    long[] limits = array.shape().dimensions();
    var strides = new long[starts.length];
    Arrays.fill(strides, 1);
    starts[axis] = start;
    limits[axis] = start + Windows.dilated(count, 2);
    strides[axis] = 2;
    return Emit.slice(array, starts, limits, strides);
  }

  /** The elements at the indices, which have the array's sizes along the other axes. */
  static Instruction take(Instruction array, int axis, Instruction indices) {
    int rank = array.shape().rank();
    List<Integer> others = Axes.others(rank, List.of(axis));
    var dimensions =
        new GatherDimensions(List.of(), List.of(axis), List.of(axis), rank, others, others);
    return Instruction.of(new Gather(dimensions, Collections.nCopies(rank, 1L)), array, indices);
  }
}
