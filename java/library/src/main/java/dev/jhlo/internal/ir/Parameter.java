package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** An argument of the computation. The name is what keyword inputs are matched to. */
public record Parameter(int index, Shape shape, String name) implements Op {
  @Override
  public String opcode() {
    return "parameter";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(0);
    operands.require(index >= 0, "its number must not be negative, but is %s", index);
    DynamicShapes.requireBounds(operands, shape);
    return shape;
  }
}
