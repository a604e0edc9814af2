package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_lapack_strips;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** The lower Cholesky factors of real matrices, in place, and potrf's statuses. */
record StripCholesky() implements Kernel {
  /** Beyond this order a panel outgrows the second-level cache, and OpenBLAS's packing pays. */
  private static final long LARGEST_ORDER = 2048;

  /** The columns of a step: whole register tiles, and few enough for part 0 not to lag. */
  private static final long PANEL = 48;

  static boolean suits(Instruction a) {
    return !a.type().isComplex()
        && a.shape().elementCount() > 0
        && MatrixBatch.rows(a) <= LARGEST_ORDER;
  }

  @Override
  public String opcode() {
    return "cholesky";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape a = operands.onlyArray();
    return Shape.tuple(a, MatrixBatch.each(a, PrimitiveType.S32));
  }

  @Override
  public int overwrites(int result) {
    return result == 0 ? 0 : -1;
  }

  @Override
  public void lower(Lowering lowering) {
    Shape a = lowering.operandShape(0);
    long order = a.dimension(a.rank() - 1);
    long batch = Axes.product(MatrixBatch.batch(a));
    long stripBytes = 2L * lowering.target().isa().vectorBytes();
    long strip = stripBytes / a.type().byteSize();
    boolean whole = order < ColumnBlocks.SMALLEST_SPLIT || batch >= ColumnBlocks.AMPLE_BATCH;
    long panel = whole ? order : Math.ceilDiv(PANEL, strip) * strip;
    for (long finished = 0; finished < order; finished += panel) {
      long solved = Math.max(finished - panel, 0);
      long goal = Math.min(finished + panel, order);
      long parts = finished == 0 ? 1 : 1 + Math.ceilDiv(order - goal, strip);
      MemorySegment plan = jhlo_lapack_strips.allocate(lowering.memory());
      jhlo_lapack_strips.order(plan, order);
      jhlo_lapack_strips.parts(plan, parts);
      jhlo_lapack_strips.part_size(plan, strip);
      jhlo_lapack_strips.solved(plan, solved);
      jhlo_lapack_strips.finished(plan, finished);
      jhlo_lapack_strips.goal(plan, goal);
      lowering.launch(
          "lapack.strip_cholesky." + a.type(),
          plan,
          batch * parts,
          order * stripBytes,
          List.of(lowering.result(0), lowering.result(1)));
      lowering.describe(
          "in strips, rows " + finished + " to " + goal,
          batch * (flopsUntil(order, goal, finished) - flopsUntil(order, finished, solved)));
    }
  }

  /** The arithmetic that finishes some rows and solves some columns of the others. */
  private static long flopsUntil(long order, long rows, long columns) {
    return rows * rows * rows / 3 + (order - rows) * columns * columns;
  }
}
