package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.List;

/** Replaces the operand by the body's result for as long as the condition holds. */
public record While(Computation condition, Computation body) implements Op {
  @Override
  public String opcode() {
    return "while";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(1);
    operands.requireSignature(condition, operands.all(), Shape.of(PrimitiveType.PRED), "condition");
    operands.requireSignature(body, operands.all(), operands.get(0), "body");
    return operands.get(0);
  }

  @Override
  public List<Computation> computations() {
    return List.of(condition, body);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new While(computations.get(0), computations.get(1));
  }
}
