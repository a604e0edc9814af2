package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.List;

/**
 * Starts sending an item over a channel. Takes the item and a token; gives the item, a context and
 * a token.
 */
public record Send(long channel, boolean hostTransfer) implements Op {
  @Override
  public String opcode() {
    return "send";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    operands.requireToken(1);
    return inFlight(operands.get(0));
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }

  /** The shape of a transfer that has been started. */
  static Shape inFlight(Shape item) {
    return Shape.tuple(item, Shape.of(PrimitiveType.U32), Shape.token());
  }

  /** Requires that the only operand be a transfer that has been started, and gives its item. */
  static Shape requireInFlight(Operands operands) {
    operands.requireCount(1);
    List<Shape> parts = operands.get(0).elements();
    operands.require(
        !parts.isEmpty() && operands.get(0).equals(inFlight(parts.getFirst())),
        "the operand must be a started transfer, but is %s",
        operands.get(0));
    return parts.getFirst();
  }
}
