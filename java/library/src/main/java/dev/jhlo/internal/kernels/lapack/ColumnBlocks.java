package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import java.util.Arrays;
import java.util.List;

/**
 * How the diagonal of a factorization is cut, so that several threads can work on one matrix.
 * OpenBLAS runs on one thread inside each task.
 */
final class ColumnBlocks {
  /** Below this order there are too few panels to keep a second thread busy. */
  static final long SMALLEST_SPLIT = 192;

  /** From this many matrices on, threads take whole ones. */
  static final long AMPLE_BATCH = 8;

  private final long order;
  private final long width;

  ColumnBlocks(long order, long batch) {
    this.order = order;
    boolean whole = order < SMALLEST_SPLIT || batch >= AMPLE_BATCH;
    this.width = whole ? Math.max(order, 1) : Math.clamp(order / 192 * 16, 48, 256);
  }

  long width() {
    return width;
  }

  /** At least 1, also for an empty matrix. */
  long count() {
    return Math.max(Math.ceilDiv(order, width), 1);
  }

  /** The first index of a panel, or the order for one past the last. */
  long start(long panel) {
    return Math.min(panel * width, order);
  }

  /** The status of the whole from those of the panels, which lie along the last axis. */
  Instruction firstFailure(Instruction statuses) {
    Shape shape = statuses.shape();
    int last = shape.rank() - 1;
    if (count() == 1) {
      return Emit.reshape(statuses, Arrays.copyOf(shape.dimensions(), last));
    }
    Instruction zero = Emit.scalar(PrimitiveType.S32, 0);
    Instruction never = Emit.scalar(PrimitiveType.S32, Integer.MAX_VALUE);
    Instruction starts = Emit.multiply(Emit.iota(shape, last), Emit.scalar(shape.type(), width));
    Instruction failures =
        Emit.select(Emit.compare(statuses, Direction.EQ, zero), never, Emit.add(statuses, starts));
    Instruction first = Emit.reduce(Elementwise.MINIMUM, failures, List.of(last));
    return Emit.select(Emit.compare(first, Direction.EQ, never), zero, first);
  }

  /** Pivots that count from the matrix's first row, from ones that count from their panel's. */
  Instruction absolutePivots(Instruction pivots) {
    if (count() == 1) {
      return pivots;
    }
    Instruction index = Emit.iota(pivots.shape(), pivots.shape().rank() - 1);
    Instruction size = Emit.scalar(PrimitiveType.S32, width);
    return Emit.add(pivots, Emit.multiply(Emit.divide(index, size), size));
  }
}
