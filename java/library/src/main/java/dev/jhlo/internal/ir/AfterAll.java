package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** A token that comes after all the operand tokens. */
public record AfterAll() implements Op {
  @Override
  public String opcode() {
    return "after-all";
  }

  @Override
  public Shape infer(Operands operands) {
    for (int i = 0; i < operands.count(); i++) {
      operands.requireToken(i);
    }
    return Shape.token();
  }
}
