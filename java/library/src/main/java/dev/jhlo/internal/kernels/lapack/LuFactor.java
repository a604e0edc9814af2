package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.kernels.lapack.Calls.Argument;
import dev.jhlo.internal.kernels.lapack.SmallKernel.Routine;
import java.util.List;

/** The LU factorization with partial pivoting. */
final class LuFactor {
  private final Calls calls;
  private final ColumnBlocks panels;
  private final long rows;
  private final long columns;
  private final Argument matrix;
  private final Argument pivots;
  private final Argument statuses;

  private LuFactor(Instruction a) {
    calls = new Calls("lu", a.shape());
    rows = MatrixBatch.rows(a);
    columns = MatrixBatch.columns(a);
    panels = new ColumnBlocks(Math.min(rows, columns), MatrixBatch.count(a));
    matrix = calls.updated(MatrixBatch.transpose(a));
    pivots = calls.output(PrimitiveType.S32, Math.min(rows, columns));
    statuses = calls.output(PrimitiveType.S32, panels.count());
  }

  /** What getrf gives: both factors in one matrix, the pivots from 1, and the statuses. */
  static List<Instruction> of(Instruction a) {
    if (SmallKernel.suits(a)) {
      var kernel =
          new SmallKernel(
              Routine.LU, MatrixBatch.rows(a), MatrixBatch.columns(a), false, false, false, false);
      return Tuples.leaves(Instruction.of(kernel, a));
    }
    return new LuFactor(a).factor();
  }

  private List<Instruction> factor() {
    if (panels.count() == 1) {
      calls.call("getrf", rows, columns, matrix, Calls.leading(rows), pivots, statuses);
    } else {
      factorByPanels();
    }
    double order = (double) Math.min(rows, columns);
    calls.finish(order * order * (Math.max(rows, columns) / 2.0 - order / 6));
    return List.of(
        MatrixBatch.transpose(calls.result(matrix)),
        panels.absolutePivots(calls.result(pivots)),
        panels.firstFailure(calls.result(statuses)));
  }

  /**
   * One step for each panel of columns, whose parts apply it to the columns on its right. The first
   * part goes on to factor the next panel. The rows on the left are exchanged last of all.
   */
  private void factorByPanels() {
    factorPanel(0);
    for (long panel = 0; panel < panels.count() && panels.start(panel + 1) < columns; panel++) {
      calls.nextStep();
      long start = panels.start(panel + 2);
      if (panel + 1 < panels.count()) {
        eliminate(panel, panels.start(panel + 1), start);
        factorPanel(panel + 1);
      }
      while (start < columns) {
        long remaining = columns - start;
        long width = Math.min(Math.max(remaining / (4 * panels.width()), 1), 4) * panels.width();
        eliminate(panel, start, start + Math.min(width, remaining));
        start += width;
      }
    }
    calls.nextStep();
    for (long panel = 0; panel + 1 < panels.count(); panel++) {
      calls.nextPart();
      for (long later = panel + 1; later < panels.count(); later++) {
        exchangeRows(later, panels.start(panel), panels.start(panel + 1));
      }
    }
  }

  private void factorPanel(long panel) {
    long start = panels.start(panel);
    long width = panels.start(panel + 1) - start;
    Argument corner = at(start, start);
    calls.call(
        "getrf", rows - start, width, corner, rows, pivots.plus(start), statuses.plus(panel));
  }

  private void eliminate(long panel, long start, long end) {
    calls.nextPart();
    long top = panels.start(panel);
    long below = panels.start(panel + 1);
    long depth = below - top;
    long width = end - start;
    Argument one = calls.number(1);
    Argument solved = at(top, start);
    exchangeRows(panel, start, end);
    calls.call("trsm", 'L', 'L', 'N', 'U', depth, width, one, at(top, top), rows, solved, rows);
    calls.call(
        "gemm",
        'N',
        'N',
        rows - below,
        width,
        depth,
        calls.number(-1),
        at(below, top),
        rows,
        solved,
        rows,
        one,
        at(below, start),
        rows);
  }

  private void exchangeRows(long panel, long start, long end) {
    long top = panels.start(panel);
    long count = panels.start(panel + 1) - top;
    calls.call("laswp", end - start, at(top, start), rows, 1, count, pivots.plus(top), 1);
  }

  private Argument at(long row, long column) {
    return matrix.plus(row + column * rows);
  }
}
