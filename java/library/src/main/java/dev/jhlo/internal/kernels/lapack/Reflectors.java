package dev.jhlo.internal.kernels.lapack;

import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.internal.kernels.lapack.MatrixBatch.transpose;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.kernels.lapack.Calls.Argument;
import java.util.List;

/** The QR factorization and its Q by panels of reflectors, so that threads share one matrix. */
final class Reflectors {
  /** ColumnBlocks are factored on one thread and slowly, so they are as narrow as LAPACK's own. */
  private static final long WIDTH = 32;

  /** The least work that is shared, in rows times columns times reflectors. */
  private static final double SMALLEST_SPLIT = 2e6;

  private final Calls calls;
  private final PrimitiveType type;
  private final long rows;
  private final long columns;
  private final long count;
  private final Argument blockFactors;
  private final Argument work;
  private final long workSize;
  private final Argument status;

  private Reflectors(String name, Instruction a, long count) {
    calls = new Calls(name, a.shape());
    type = a.type();
    rows = MatrixBatch.rows(a);
    columns = MatrixBatch.columns(a);
    this.count = count;
    blockFactors = calls.output(type, count, WIDTH);
    workSize = Orthogonal.blockedWork(columns);
    work = calls.workspace(type, workSize);
    status = calls.workspace(S32, 1);
  }

  static boolean suits(Instruction a, long count) {
    return count > WIDTH
        && MatrixBatch.count(a) < ColumnBlocks.AMPLE_BATCH
        && (double) MatrixBatch.rows(a) * MatrixBatch.columns(a) * count >= SMALLEST_SPLIT;
  }

  /** What geqrf gives. */
  static List<Instruction> factor(Instruction a) {
    return new Reflectors("geqrf", a, Math.min(MatrixBatch.rows(a), MatrixBatch.columns(a)))
        .geqrf(a);
  }

  /** What orgqr or ungqr gives. */
  static Instruction multiplyOut(String routine, Instruction a, Instruction scales, long count) {
    return new Reflectors(routine, a, count).orgqr(a, scales);
  }

  /** A step applies one panel to the columns on its right. Its first part factors the next. */
  private List<Instruction> geqrf(Instruction a) {
    Argument matrix = calls.updated(transpose(a));
    Argument scales = calls.output(type, count);
    factorPanel(matrix, scales, 0);
    for (long panel = 0; panel < count && end(panel) < columns; panel += WIDTH) {
      calls.nextStep();
      long start = end(panel);
      if (start < count) {
        calls.nextPart();
        apply(matrix, panel, type.isComplex() ? 'C' : 'T', matrix, start, end(start));
        factorPanel(matrix, scales, start);
        start = end(start);
      }
      for (; start < columns; start += partWidth()) {
        calls.nextPart();
        long end = Math.min(start + partWidth(), columns);
        apply(matrix, panel, type.isComplex() ? 'C' : 'T', matrix, start, end);
      }
    }
    calls.finish((double) rows * columns * count);
    return List.of(transpose(calls.result(matrix)), calls.result(scales));
  }

  /** Each part takes columns of the identity through the panels that touch them, last first. */
  private Instruction orgqr(Instruction a, Instruction givenScales) {
    Argument matrix = calls.input(transpose(a));
    Argument scales = calls.input(givenScales);
    Argument q = calls.output(type, columns, rows);
    calls.nextStep();
    for (long panel = 0; panel < count; panel += WIDTH) {
      calls.nextPart();
      formBlockFactor(matrix, scales, panel);
    }
    calls.nextStep();
    for (long end = columns; end > 0; ) {
      long start = (end - 1) / partWidth() * partWidth();
      calls.nextPart();
      Argument corner = at(q, start, start);
      calls.call(
          "laset", 'A', end - start, end - start, calls.number(0), calls.number(1), corner, rows);
      for (long panel = (Math.min(end, count) - 1) / WIDTH * WIDTH; panel >= 0; panel -= WIDTH) {
        apply(matrix, panel, 'N', q, Math.max(start, panel), end);
      }
      end = start;
    }
    calls.finish((double) rows * columns * count);
    return transpose(calls.result(q));
  }

  private void factorPanel(Argument matrix, Argument scales, long panel) {
    Argument corner = at(matrix, panel, panel);
    long width = end(panel) - panel;
    calls.call(
        "geqrf", rows - panel, width, corner, rows, scales.plus(panel), work, workSize, status);
    formBlockFactor(matrix, scales, panel);
  }

  private void formBlockFactor(Argument matrix, Argument scales, long panel) {
    calls.call(
        "larft",
        'F',
        'C',
        rows - panel,
        end(panel) - panel,
        at(matrix, panel, panel),
        rows,
        scales.plus(panel),
        blockFactors.plus(panel * WIDTH),
        WIDTH);
  }

  private void apply(
      Argument matrix, long panel, char operation, Argument target, long start, long end) {
    calls.call(
        "larfb",
        'L',
        operation,
        'F',
        'C',
        rows - panel,
        end - start,
        end(panel) - panel,
        at(matrix, panel, panel),
        rows,
        blockFactors.plus(panel * WIDTH),
        WIDTH,
        at(target, panel, start),
        rows,
        work,
        end - start);
  }

  private long partWidth() {
    return Math.max(columns / (8 * WIDTH), 1) * WIDTH;
  }

  private long end(long panel) {
    return Math.min(panel + WIDTH, count);
  }

  private Argument at(Argument matrix, long row, long column) {
    return matrix.plus(row + column * rows);
  }
}
