package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.op.TriangularSolveOptions;
import java.util.Arrays;

/**
 * Solves systems whose matrices are a triangle of the first operand, for the right-hand sides in
 * the second.
 */
public record TriangularSolve(TriangularSolveOptions options) implements Op {
  @Override
  public String opcode() {
    return "triangular-solve";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    Shape a = Cholesky.requireSquare(operands);
    Shape b = operands.array(1);
    operands.requireSameType(a, b);
    int rank = a.rank();
    operands.require(
        b.rank() == rank && Arrays.equals(a.dimensions(), 0, rank - 2, b.dimensions(), 0, rank - 2),
        "%s and %s must have the same rank and batch dimensions",
        a,
        b);
    int shared = options.leftSide() ? rank - 2 : rank - 1;
    operands.require(
        b.dimension(shared) == a.dimension(shared),
        "dimension %s of %s must be the order of the matrices %s",
        shared,
        b,
        a);
    return b;
  }
}
