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
    // A dimension is dynamic throughout if it is in any iteration.
    Shape state;
    Shape next = DynamicShapes.join(operands.get(0), body.parameterShapes().getFirst());
    do {
      state = next;
      next =
          DynamicShapes.join(state, DynamicShapes.specialize(body, List.of(state)).resultShape());
    } while (!next.equals(state));
    // The condition has to be able to take those dimensions too.
    DynamicShapes.specialize(condition, List.of(state));
    return state;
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
