package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/** Runs a computation on the operands. */
public record Call(Computation callee) implements Op {
  @Override
  public String opcode() {
    return "call";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireParameters(callee, operands.all(), "computation");
    return DynamicShapes.specialize(callee, operands.all()).resultShape();
  }

  @Override
  public List<Computation> computations() {
    return List.of(callee);
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new Call(computations.get(0));
  }
}
