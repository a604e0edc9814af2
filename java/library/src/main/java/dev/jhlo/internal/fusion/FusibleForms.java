package dev.jhlo.internal.fusion;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.plan.FusionOp.Update;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Uninitialized;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.internal.rewrite.Starts;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Leaves only kernels, control flow and the few kinds of instruction that fusions take. Nothing
 * simplifies after it.
 */
public final class FusibleForms implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    Op op = instruction.op();
    Shape shape = instruction.shape();
    if (op instanceof OptimizationBarrier) {
      // One that holds several arrays back until all are there is left for the schedule.
      return Tuples.leaves(shape).size() > 1 ? instruction : instruction.operand(0);
    }
    if (op instanceof Kernel kernel) {
      return kernel.fusibleForm(instruction);
    }
    if (op instanceof AfterAll) {
      return Instruction.of(new Uninitialized(shape));
    }
    if (op instanceof Iota iota) {
      // A rank-1 integer iota is its own positions, which is all that a tile program can make.
      long size = shape.dimension(iota.axis());
      PrimitiveType type =
          size > Integer.MAX_VALUE
                  || shape.type() == PrimitiveType.S64
                  || shape.type() == PrimitiveType.U64
              ? PrimitiveType.S64
              : PrimitiveType.S32;
      return Emit.convert(
          Emit.broadcast(
              Emit.iota(Shape.of(type, size), 0), shape.dimensions(), List.of(iota.axis())),
          shape.type());
    }
    if (op instanceof BitcastConvert && !Elementwise.includes(instruction)) {
      return Instruction.of(new Reinterpret(shape), instruction.operands());
    }
    if (op instanceof DynamicSlice) {
      return instruction.withOperands(withWideStarts(instruction, 1));
    }
    if (op instanceof DynamicUpdateSlice) {
      return Instruction.of(
          new Update(Collections.nCopies(shape.rank(), 1L)), withWideStarts(instruction, 2));
    }
    if (op instanceof Concatenate concatenate) {
      Instruction roll = Concatenations.roll(instruction, concatenate.axis());
      Instruction whole =
          roll != null ? roll : Concatenations.join(instruction, concatenate.axis());
      return whole != null ? whole : concatenate(instruction, concatenate.axis());
    }
    return op instanceof Pad pad ? pad(instruction, pad) : instruction;
  }

  private static List<Instruction> withWideStarts(Instruction instruction, int first) {
    var operands = new ArrayList<>(instruction.operands());
    for (int i = first; i < operands.size(); i++) {
      operands.set(i, Starts.widened(operands.get(i)));
    }
    return operands;
  }

  private static Instruction concatenate(Instruction instruction, int axis) {
    Instruction result = Instruction.of(new Uninitialized(instruction.shape()));
    var starts = new long[instruction.shape().rank()];
    for (Instruction part : instruction.operands()) {
      result = update(result, part, starts, Collections.nCopies(starts.length, 1L));
      starts[axis] += part.shape().dimension(axis);
    }
    return result;
  }

  private static Instruction pad(Instruction instruction, Pad pad) {
    var starts = new long[instruction.shape().rank()];
    var spacing = new ArrayList<Long>();
    for (PadDimension along : pad.padding()) {
      starts[spacing.size()] = along.low();
      spacing.add(along.interior() + 1);
    }
    if (Collections.frequency(spacing, 1L) == spacing.size()) {
      return instruction;
    }
    return update(
        Emit.fill(instruction.operand(1), instruction.shape().dimensions()),
        instruction.operand(0),
        starts,
        spacing);
  }

  private static Instruction update(
      Instruction array, Instruction part, long[] starts, List<Long> spacing) {
    var operands = new ArrayList<>(List.of(array, part));
    for (long start : starts) {
      operands.add(Emit.scalar(PrimitiveType.S64, start));
    }
    return Instruction.of(new Update(spacing), operands);
  }
}
