package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_lapack_small;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * A factorization or a solve of small real matrices, one in each lane of a vector. The components
 * are those of {@code jhlo_lapack_small}.
 */
record SmallKernel(
    Routine routine,
    long rows,
    long columns,
    boolean transposed,
    boolean backward,
    boolean unitDiagonal,
    boolean sidesAreRows)
    implements Kernel {
  /** The largest sizes with one lane in use, and with most. A group must stay in the cache. */
  private static final long LARGEST_ALONE = 8;

  private static final long LARGEST_IN_BATCH = 64;
  private static final long SMALLEST_BATCH = 4;

  /**
   * For a multiply-add of vectors in memory, and for gathering a vector from its lanes, on Zen 3.
   */
  private static final double TERM_CYCLES = 1.5;

  private static final double VECTOR_CYCLES = 15;

  enum Routine {
    CHOLESKY("cholesky"),
    LU("lu"),
    SOLVE("solve");

    private final String word;

    Routine(String word) {
      this.word = word;
    }
  }

  /** Whether the matrices are of the kind that this kernel is for. */
  static boolean suits(Instruction matrices) {
    long size = Math.max(MatrixBatch.rows(matrices), MatrixBatch.columns(matrices));
    return !matrices.type().isComplex()
        && matrices.shape().elementCount() > 0
        && size
            <= (MatrixBatch.count(matrices) < SMALLEST_BATCH ? LARGEST_ALONE : LARGEST_IN_BATCH);
  }

  @Override
  public String opcode() {
    return routine.word;
  }

  @Override
  public Shape infer(Operands operands) {
    Shape a = operands.array(0);
    Shape status = MatrixBatch.each(a, PrimitiveType.S32);
    return switch (routine) {
      case CHOLESKY -> Shape.tuple(a, status);
      case LU ->
          Shape.tuple(a, MatrixBatch.each(a, PrimitiveType.S32, Math.min(rows, columns)), status);
      case SOLVE -> operands.array(1);
    };
  }

  @Override
  public void lower(Lowering lowering) {
    Shape a = lowering.operandShape(0);
    long batch = Axes.product(MatrixBatch.batch(a));
    int vectorBytes = lowering.target().isa().vectorBytes();
    long vectors = rows + rows * columns + (routine == Routine.SOLVE ? rows * rows : 0);
    long terms =
        switch (routine) {
          case CHOLESKY -> rows * rows * rows / 6;
          case LU -> rows * columns * Math.min(rows, columns) / 3;
          case SOLVE -> rows * rows * columns / 2;
        };
    long lanes = vectorBytes / a.type().byteSize();
    long groups = Math.ceilDiv(batch, lanes);
    double cycles = groups * (terms * TERM_CYCLES + vectors * VECTOR_CYCLES);
    long itemsPerTask = lanes * lowering.target().partitioner().piecesPerTask(cycles, groups);
    MemorySegment plan = jhlo_lapack_small.allocate(lowering.memory());
    jhlo_lapack_small.batch(plan, batch);
    jhlo_lapack_small.items_per_task(plan, itemsPerTask);
    jhlo_lapack_small.rows(plan, rows);
    jhlo_lapack_small.columns(plan, columns);
    jhlo_lapack_small.transposed(plan, transposed ? 1 : 0);
    jhlo_lapack_small.backward(plan, backward ? 1 : 0);
    jhlo_lapack_small.unit_diagonal(plan, unitDiagonal ? 1 : 0);
    jhlo_lapack_small.sides_are_rows(plan, sidesAreRows ? 1 : 0);
    var buffers = new ArrayList<Buffer>(List.of(lowering.operand(0)));
    buffers.addAll(
        switch (routine) {
          case CHOLESKY -> List.of(lowering.result(0), lowering.result(1));
          case LU -> List.of(lowering.result(0), lowering.result(1), lowering.result(2));
          case SOLVE -> List.of(lowering.operand(1), lowering.result(0));
        });
    lowering.launch(
        "lapack.small_" + routine.word + "." + a.type(),
        plan,
        Math.ceilDiv(batch, itemsPerTask),
        vectors * vectorBytes,
        buffers);
    lowering.describe("across lanes " + a, 2 * batch * terms);
  }
}
