package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The instruction that makes an operand of a product, where the kernel absorbs it: knows what it
 * does, and reads less for that.
 */
sealed interface Producer permits Widening, Border {
  /** The producer that the kernel is to absorb; null if none gains by it. */
  static @Nullable Producer of(
      Form form, List<Instruction> operands, LoopNest loops, Matrices product, boolean packs) {
    Producer widening = Widening.of(form, operands.get(form.weightsOperand()), product, packs);
    return widening != null || form != Form.OUTER
        ? widening
        : Border.of(operands.getFirst(), loops.lhsOffset(), product);
  }

  /** Puts what the kernel reads in place of the operand. */
  void replaceOperand(List<Instruction> operands);

  /** The blocks that suit it, given those for a plain operand. */
  Blocking adapt(Blocking plain, Matrices product, Vectors vectors);

  /**
   * Fills its fields of a {@code jhlo_product}.
   *
   * @param workspace where its part of the workspace starts, in bytes
   * @return the bytes of that part
   */
  long describe(
      MemorySegment descriptor,
      Lowering lowering,
      Blocking blocks,
      Vectors vectors,
      long workspace);
}
