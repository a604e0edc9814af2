package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.List;

/**
 * Runs one branch on its own operand, which follows the selector. A true predicate selects branch 0
 * and a false one branch 1; an index out of range selects the last.
 */
public record Conditional(List<Computation> branches) implements Op {
  public Conditional {
    branches = List.copyOf(branches);
  }

  @Override
  public String opcode() {
    return "conditional";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.require(!branches.isEmpty(), "needs at least one branch");
    operands.requireCount(1 + branches.size());
    Shape selector = operands.get(0);
    if (selector.equals(Shape.of(PrimitiveType.PRED))) {
      operands.require(
          branches.size() == 2,
          "a predicate selects between 2 branches, but got %s",
          branches.size());
    } else {
      operands.require(
          selector.equals(Shape.of(PrimitiveType.S32)),
          "the selector must be pred[] or s32[], but is %s",
          selector);
    }
    Shape result = branches.getFirst().resultShape();
    for (int i = 0; i < branches.size(); i++) {
      List<Shape> argument = List.of(operands.get(i + 1));
      operands.requireSignature(branches.get(i), argument, result, "branch " + i);
      result =
          DynamicShapes.join(
              result, DynamicShapes.specialize(branches.get(i), argument).resultShape());
    }
    return result;
  }

  @Override
  public List<Computation> computations() {
    return branches;
  }

  @Override
  public Op withComputations(List<Computation> computations) {
    return new Conditional(computations);
  }
}
