package dev.jhlo.internal.formats.common;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import java.util.List;

/** A layout lists an array's dimensions from the fastest-varying in memory to the slowest. */
public final class Layouts {
  private Layouts() {}

  public static List<Integer> rowMajor(int rank) {
    return Axes.range(0, rank).reversed();
  }

  /** The layouts as a custom call holds them: none if every array's is row-major. */
  public static List<List<Integer>> unlessRowMajor(List<List<Integer>> layouts, Shape shape) {
    List<Shape> leaves = Tuples.leaves(shape);
    boolean plain = leaves.size() == layouts.size();
    for (int i = 0; plain && i < leaves.size(); i++) {
      plain = layouts.get(i).equals(rowMajor(leaves.get(i).rank()));
    }
    return plain ? List.of() : layouts;
  }

  /** The array that the bytes of another, laid out one way, are when laid out another way. */
  public static Instruction bitcast(
      Instruction array, List<Integer> from, Shape result, List<Integer> to) {
    if (!array.shape().isArray()
        || !result.isArray()
        || array.shape().byteSize() != result.byteSize()) {
      throw new IllegalArgumentException(
          "bitcast: needs arrays of the same size, but got " + array.shape() + " and " + result);
    }
    Instruction memory = Emit.transpose(array, from.reversed());
    int parts = result.type().byteSize() / array.type().byteSize();
    if (parts > 1) {
      memory = Emit.reshape(memory, result.elementCount(), parts);
    }
    memory = Emit.reshape(Emit.bitcast(memory, result.type()), Axes.sizes(result, to.reversed()));
    return Emit.transpose(memory, Axes.inverse(to.reversed()));
  }
}
