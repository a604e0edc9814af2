package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.kernels.lapack.Calls.Argument;
import dev.jhlo.internal.kernels.lapack.SmallKernel.Routine;
import java.util.List;

/**
 * The Cholesky factorization. The lower factor of a row-major matrix is the upper factor of the
 * same memory read as column-major, so nothing is transposed. The names here are for that upper
 * factor; for the other, rows and columns change places.
 */
final class CholeskyFactor {
  private final Calls calls;
  private final ColumnBlocks panels;
  private final boolean upper;
  private final long order;
  private final String rankUpdate;
  private final Argument matrix;
  private final Argument statuses;

  private CholeskyFactor(Instruction a, boolean lower) {
    calls = new Calls("cholesky", a.shape());
    order = MatrixBatch.rows(a);
    panels = new ColumnBlocks(order, MatrixBatch.count(a));
    upper = lower;
    rankUpdate = a.type().isComplex() ? "herk" : "syrk";
    matrix = calls.updated(a);
    statuses = calls.output(PrimitiveType.S32, panels.count());
  }

  /** What potrf gives: the factors, with the other triangle as it was, and the statuses. */
  static List<Instruction> of(Instruction a, boolean lower) {
    if (SmallKernel.suits(a)) {
      long n = MatrixBatch.rows(a);
      var kernel = new SmallKernel(Routine.CHOLESKY, n, n, !lower, false, false, false);
      return Tuples.leaves(Instruction.of(kernel, a));
    }
    if (StripCholesky.suits(a)) {
      Instruction factored =
          Instruction.of(new StripCholesky(), lower ? a : MatrixBatch.transpose(a));
      Instruction factor = Emit.element(factored, 0);
      return List.of(lower ? factor : MatrixBatch.transpose(factor), Emit.element(factored, 1));
    }
    return new CholeskyFactor(a, lower).factor();
  }

  /**
   * One step for each panel of rows. Each part takes some columns, subtracts the panel before from
   * them, and solves its piece of this panel. One part goes on to factor the next diagonal block.
   */
  private List<Instruction> factor() {
    factorDiagonal(0);
    for (long panel = 0; panel + 1 < panels.count(); panel++) {
      calls.nextStep();
      long next = panels.start(panel + 1);
      long rest = panels.start(panel + 2);
      // Columns further right are longer, and threads finish together if those are taken first.
      for (long end = order; end > rest; ) {
        long start = Math.max(end - partWidth(end - rest), rest);
        advance(panel, start, end);
        end = start;
      }
      advance(panel, next, rest);
      subtractFromDiagonal(panel, next, rest);
      factorDiagonal(panel + 1);
    }
    calls.finish(Math.pow((double) order, 3) / 6);
    return List.of(calls.result(matrix), panels.firstFailure(calls.result(statuses)));
  }

  private long partWidth(long remaining) {
    return remaining >= 6 * panels.width() ? 2 * panels.width() : panels.width();
  }

  private void advance(long panel, long start, long end) {
    calls.nextPart();
    long top = panels.start(panel);
    long depth = panels.width();
    long width = end - start;
    Argument one = calls.number(1);
    if (panel > 0) {
      Argument above = at(top - depth, top);
      Argument own = at(top - depth, start);
      long height = start - top;
      calls.call(
          "gemm",
          upper ? 'C' : 'N',
          upper ? 'N' : 'C',
          upper ? height : width,
          upper ? width : height,
          depth,
          calls.number(-1),
          upper ? above : own,
          order,
          upper ? own : above,
          order,
          one,
          at(top, start),
          order);
      subtractFromDiagonal(panel - 1, start, end);
    }
    calls.call(
        "trsm",
        upper ? 'L' : 'R',
        triangle(),
        'C',
        'N',
        upper ? depth : width,
        upper ? width : depth,
        one,
        at(top, top),
        order,
        at(top, start),
        order);
  }

  private void subtractFromDiagonal(long panel, long start, long end) {
    calls.call(
        rankUpdate,
        triangle(),
        upper ? 'C' : 'N',
        end - start,
        panels.width(),
        calls.number(-1),
        at(panels.start(panel), start),
        order,
        calls.number(1),
        at(start, start),
        order);
  }

  private void factorDiagonal(long panel) {
    long start = panels.start(panel);
    long size = panels.start(panel + 1) - start;
    calls.call(
        "potrf", triangle(), size, at(start, start), Calls.leading(order), statuses.plus(panel));
  }

  private char triangle() {
    return upper ? 'U' : 'L';
  }

  private Argument at(long row, long column) {
    return matrix.plus(upper ? row + column * order : column + row * order);
  }
}
