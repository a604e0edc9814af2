package dev.jhlo.internal.plan;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;

/**
 * An operation that knows how to launch itself. Its operands are arrays or tokens, and its result
 * is one of those or a flat tuple of them. All lie row-major in memory.
 */
public interface Kernel extends Op.Internal {
  /** Emits the steps that compute the results. */
  void lower(Lowering lowering);

  /**
   * What is to stand for an instruction of this kernel once no rule looks for kernels any more: the
   * instruction itself, or others that can join fusions.
   */
  default Instruction fusibleForm(Instruction instruction) {
    return instruction;
  }

  /**
   * The operand that a result is made from in place, or -1. That result's buffer starts with the
   * operand's contents and is also the operand's buffer; it overlaps no other operand. The planner
   * copies first where the operand is still needed. Any other result overlaps nothing.
   */
  default int overwrites(int result) {
    return -1;
  }

  /**
   * Whether a result may take over the buffer of an operand of its size, if nothing else needs that
   * and no other operand lies in it.
   */
  default boolean mayOverwrite(int result, int operand) {
    return false;
  }

  /**
   * Whether the result is a part of the first operand's memory, which the kernel only finds. It
   * puts the address in the frame's slot for the result.
   */
  default boolean isAlias() {
    return false;
  }

  /**
   * If positive, the kernel finishes its one result in blocks of a matrix with this many columns,
   * and runs {@link Lowering#epilogue} on each block while it is in cache.
   */
  default long epilogueColumns() {
    return 0;
  }
}
