package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** Takes the next item from the caller's queue. Takes a token; gives the item and a token. */
public record Infeed(Shape shape) implements Op {
  @Override
  public String opcode() {
    return "infeed";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(1);
    operands.requireToken(0);
    operands.require(!shape.isDynamic(), "cannot give a dynamic dimension, but got %s", shape);
    return Shape.tuple(shape, Shape.token());
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }
}
