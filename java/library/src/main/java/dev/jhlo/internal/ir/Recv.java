package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/**
 * Starts receiving an item over a channel. Takes a token; gives room for the item, a context and a
 * token.
 */
public record Recv(Shape shape, long channel, boolean hostTransfer) implements Op {
  @Override
  public String opcode() {
    return "recv";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(1);
    operands.requireToken(0);
    operands.require(!shape.isDynamic(), "cannot give a dynamic dimension, but got %s", shape);
    return Send.inFlight(shape);
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }
}
