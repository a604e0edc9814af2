package dev.jhlo.internal.fusion;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;

/** A bitcast between widths. It copies, since the operand may not be aligned for the wider type. */
record Reinterpret(Shape shape) implements Kernel {
  @Override
  public String opcode() {
    return "bitcast-convert";
  }

  @Override
  public Shape infer(Operands operands) {
    return shape;
  }

  @Override
  public void lower(Lowering lowering) {
    lowering.copy(lowering.operand(0), lowering.result(0), shape.byteSize());
  }
}
