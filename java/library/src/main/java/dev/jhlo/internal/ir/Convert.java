package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;

/**
 * Converts each element's value. From complex to any other kind, the imaginary part is dropped.
 * Pred is whether the value is not zero.
 */
public record Convert(PrimitiveType type) implements Op {
  @Override
  public String opcode() {
    return "convert";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.require(type.byteSize() > 0, "cannot convert to %s", type);
    return operands.onlyArray().withType(type);
  }
}
