package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** Passes its operand on, and keeps rewrites from looking through it. */
public record OptimizationBarrier() implements Op {
  @Override
  public String opcode() {
    return "opt-barrier";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(1);
    return operands.get(0);
  }
}
