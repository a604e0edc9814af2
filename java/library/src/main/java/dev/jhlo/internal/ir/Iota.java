package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** An array whose elements are their own indices along one dimension. */
public record Iota(Shape shape, int axis) implements Op {
  @Override
  public String opcode() {
    return "iota";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(0);
    operands.requireAxis(axis, shape, "the dimension");
    operands.require(!shape.isDynamic(), "cannot have a dynamic dimension, but got %s", shape);
    return shape;
  }
}
