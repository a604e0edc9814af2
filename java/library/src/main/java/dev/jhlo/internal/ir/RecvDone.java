package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** Completes a {@link Recv}, and gives the item and a token. */
public record RecvDone(long channel, boolean hostTransfer) implements Op {
  @Override
  public String opcode() {
    return "recv-done";
  }

  @Override
  public Shape infer(Operands operands) {
    return Shape.tuple(Send.requireInFlight(operands), Shape.token());
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }
}
