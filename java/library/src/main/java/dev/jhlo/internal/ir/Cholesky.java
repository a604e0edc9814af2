package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** The triangular factor of each positive definite matrix in the last two dimensions. */
public record Cholesky(boolean lower) implements Op {
  @Override
  public String opcode() {
    return "cholesky";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(1);
    return requireSquare(operands);
  }

  /** Requires that the first operand be square matrices of floats or complex numbers. */
  static Shape requireSquare(Operands operands) {
    Shape a = operands.array(0);
    operands.require(
        a.type().isFloat() || a.type().isComplex(),
        "is defined on floats and complex numbers, but got %s",
        a);
    operands.require(
        a.rank() >= 2 && a.dimension(a.rank() - 1) == a.dimension(a.rank() - 2),
        "needs square matrices in the last two dimensions, but got %s",
        a);
    return a;
  }
}
