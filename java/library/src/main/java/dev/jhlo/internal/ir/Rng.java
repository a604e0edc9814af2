package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;

/**
 * Fresh random numbers each time it runs: uniform from the first operand up to the second, or
 * normal with those as mean and deviation.
 */
public record Rng(Distribution distribution, Shape shape) implements Op {
  @Override
  public String opcode() {
    return "rng";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    PrimitiveType type = shape.type();
    boolean uniform = distribution == Distribution.UNIFORM;
    operands.require(
        type.isFloat() || (uniform && (type.isInteger() || type == PrimitiveType.PRED)),
        "the %s distribution is not defined on %s",
        uniform ? "uniform" : "normal",
        shape);
    operands.require(!shape.isDynamic(), "cannot have a dynamic dimension, but got %s", shape);
    operands.requireShape(0, Shape.of(type), uniform ? "the lower bound" : "the mean");
    operands.requireShape(1, Shape.of(type), uniform ? "the upper bound" : "the deviation");
    return shape;
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }

  /** What the numbers are drawn from. */
  public enum Distribution {
    UNIFORM,
    NORMAL
  }
}
