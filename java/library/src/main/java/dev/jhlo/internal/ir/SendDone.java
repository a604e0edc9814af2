package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** Completes a {@link Send}, and gives a token. */
public record SendDone(long channel, boolean hostTransfer) implements Op {
  @Override
  public String opcode() {
    return "send-done";
  }

  @Override
  public Shape infer(Operands operands) {
    Send.requireInFlight(operands);
    return Shape.token();
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }
}
