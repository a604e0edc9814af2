package dev.jhlo.internal.fusion;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;

/** Memory that {@link Update}s are going to fill. */
record Uninitialized(Shape shape) implements Kernel {
  @Override
  public String opcode() {
    return "uninitialized";
  }

  @Override
  public Shape infer(Operands operands) {
    return shape;
  }

  @Override
  public void lower(Lowering lowering) {}
}
