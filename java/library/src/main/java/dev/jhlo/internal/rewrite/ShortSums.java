package dev.jhlo.internal.rewrite;

import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes out a sum of a few terms, or a maximum or the like, as elementwise operations on slices.
 * Those fuse with what is around them, and their vectors run along the results.
 */
public final class ShortSums {
  private ShortSums() {}

  /** The array's slices along one dimension, in each of which that dimension has the size 1. */
  public static List<Instruction> slices(Instruction array, int axis) {
    var slices = new ArrayList<Instruction>();
    for (long i = 0; i < array.shape().dimension(axis); i++) {
      slices.add(Emit.slice(array, axis, i, i + 1));
    }
    return slices;
  }

  /** Combines the terms with the initial value from left to right. A scalar is broadcast. */
  public static Instruction fold(
      Elementwise combiner, Instruction initial, List<Instruction> terms) {
    Instruction result = initial;
    for (Instruction term : terms) {
      result = Emit.apply(combiner, result, term);
    }
    return result;
  }
}
