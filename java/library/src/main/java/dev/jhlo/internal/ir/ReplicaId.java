package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;

/** The number of the replica that runs it. */
public record ReplicaId() implements Op {
  @Override
  public String opcode() {
    return "replica-id";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(0);
    return Shape.of(PrimitiveType.U32);
  }
}
