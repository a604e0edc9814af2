package dev.jhlo.internal.plan;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Operands;

/** Memory that {@link Update}s are going to fill. */
public record Uninitialized(Shape shape) implements Kernel {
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
