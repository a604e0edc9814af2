package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;

/**
 * Compares elements. In the total order of floats, -NaN is below -inf, -0 below +0, and +NaN above
 * +inf. Complex numbers are ordered by their real parts, then by their imaginary parts.
 */
public record Compare(Direction direction, boolean totalOrder) implements Op {
  @Override
  public String opcode() {
    return "compare";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    Shape shape = operands.array(0);
    operands.require(
        operands.get(1).equals(shape),
        "the operands must have one shape, but are %s and %s",
        shape,
        operands.get(1));
    operands.require(
        !totalOrder || !shape.type().isComplex(),
        "complex numbers have no total order, but got %s",
        shape);
    return shape.withType(PrimitiveType.PRED);
  }

  /** The relation that is tested. */
  public enum Direction {
    EQ,
    NE,
    LT,
    LE,
    GT,
    GE
  }
}
