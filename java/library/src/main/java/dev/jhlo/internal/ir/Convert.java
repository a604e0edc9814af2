package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;

/**
 * Converts each element's value. From complex to any other kind, the imaginary part is dropped.
 * Pred is whether the value is not zero.
 */
public record Convert(PrimitiveType type) implements Op {
  /** Whether the instruction converts to a type of more bytes. */
  public static boolean widens(Instruction instruction) {
    return instruction.op() instanceof Convert
        && instruction.type().byteSize() > instruction.operand(0).type().byteSize();
  }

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
