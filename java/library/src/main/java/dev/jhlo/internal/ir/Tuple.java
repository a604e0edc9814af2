package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** Gathers values into one. */
public record Tuple() implements Op {
  @Override
  public String opcode() {
    return "tuple";
  }

  @Override
  public Shape infer(Operands operands) {
    return Shape.tuple(operands.all());
  }
}
