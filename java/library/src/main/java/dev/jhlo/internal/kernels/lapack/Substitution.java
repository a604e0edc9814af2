package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.kernels.lapack.Calls.Argument;
import dev.jhlo.internal.kernels.lapack.SmallKernel.Routine;
import dev.jhlo.op.TriangularSolveOptions;
import dev.jhlo.op.TriangularSolveOptions.Transpose;

/** Triangular solves. */
final class Substitution {
  /** Each part packs the triangle anew, which fewer right-hand sides would not repay. */
  private static final long FEWEST_SIDES_IN_PART = 32;

  /** The multiplications and additions that are worth a task. */
  private static final double FEWEST_TERMS_IN_PART = 200_000;

  private static final long MOST_PARTS = 8;

  private Substitution() {}

  static Instruction solve(Instruction a, Instruction b, TriangularSolveOptions options) {
    if (b.shape().elementCount() == 0) {
      return b;
    }
    long order = MatrixBatch.rows(a);
    boolean left = options.leftSide();
    long sides = left ? MatrixBatch.columns(b) : MatrixBatch.rows(b);
    // Our own kernels solve for columns, so a system on the right is taken as its transpose.
    boolean transposed = left != (options.transpose() == Transpose.NO_TRANSPOSE);
    boolean backward = options.lower() == transposed;
    if (SmallKernel.suits(a) && SmallKernel.suits(b)) {
      var kernel =
          new SmallKernel(
              Routine.SOLVE, order, sides, transposed, backward, options.unitDiagonal(), !left);
      return Instruction.of(kernel, a, b);
    }
    if (StripSolve.suits(a, sides)) {
      var kernel = new StripSolve(backward, options.unitDiagonal(), !left);
      return Instruction.of(kernel, transposed ? MatrixBatch.transpose(a) : a, b);
    }
    return withBlas(a, b, options, sides);
  }

  /** BLAS reads row-major matrices as their transposes, so it gets the other side and triangle. */
  private static Instruction withBlas(
      Instruction a, Instruction b, TriangularSolveOptions options, long sides) {
    long order = MatrixBatch.rows(a);
    boolean left = options.leftSide();
    var calls = new Calls("triangular-solve", b.shape());
    Argument triangle = calls.input(a);
    Argument x = calls.updated(b);
    char half = options.lower() ? 'U' : 'L';
    char diagonal = options.unitDiagonal() ? 'U' : 'N';
    char operation =
        switch (options.transpose()) {
          case NO_TRANSPOSE -> 'N';
          case TRANSPOSE -> 'T';
          case ADJOINT -> a.type().isComplex() ? 'C' : 'T';
        };
    double terms = 0.5 * order * order * sides;
    if (sides == 1) {
      // trsv has no right side, so it takes the transposed system. 'R' conjugates, in OpenBLAS.
      char transposed = operation == 'N' ? 'T' : operation == 'T' ? 'N' : 'R';
      calls.call(
          "trsv", half, left ? transposed : operation, diagonal, order, triangle, order, x, 1);
    } else {
      long share = share(sides, terms, MatrixBatch.count(a));
      for (long first = 0; first < sides; first += share) {
        if (first > 0) {
          calls.nextPart();
        }
        long count = Math.min(share, sides - first);
        calls.call(
            "trsm",
            left ? 'R' : 'L',
            half,
            operation,
            diagonal,
            left ? count : order,
            left ? order : count,
            calls.number(1),
            triangle,
            order,
            x.plus(left ? first : first * order),
            MatrixBatch.columns(b));
      }
    }
    calls.finish(terms);
    return calls.result(x);
  }

  /** How many right-hand sides a part takes. The parts are a power of two, to deal out evenly. */
  private static long share(long sides, double terms, long batch) {
    long parts = 1;
    while (parts * batch < MOST_PARTS
        && sides >= 2 * parts * parts * FEWEST_SIDES_IN_PART
        && terms >= 2 * parts * FEWEST_TERMS_IN_PART) {
      parts *= 2;
    }
    return Math.ceilDiv(sides, parts * 16) * 16;
  }
}
