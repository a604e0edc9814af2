package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** Rounds each float to a narrower format, and keeps its type. */
public record ReducePrecision(int exponentBits, int mantissaBits) implements Op {
  @Override
  public String opcode() {
    return "reduce-precision";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape shape = operands.onlyArray();
    operands.require(shape.type().isFloat(), "is defined on floats, but got %s", shape);
    operands.require(
        exponentBits >= 1 && mantissaBits >= 0,
        "needs at least 1 exponent bit and 0 mantissa bits, but got %s and %s",
        exponentBits,
        mantissaBits);
    return shape;
  }
}
