package dev.jhlo.internal.plan.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.op.GatherDimensions;
import java.util.Collections;
import java.util.List;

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
    return Emit.transpose(
        Instruction.of(
            new GatherKernel(addressing, ordered),
            operand,
            Addressing.indexVectors(indexing, instruction.operand(1))),
        Axes.inverse(addressing.order()));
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
