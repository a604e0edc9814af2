package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** Puts an item in the caller's queue. Takes the item and a token; gives a token. */
public record Outfeed() implements Op {
  @Override
  public String opcode() {
    return "outfeed";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    operands.requireToken(1);
    return Shape.token();
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }
}
