package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Partitioner;

/**
 * Shares a product among tasks. Its indices can be cut in many ways, each of which repeats some
 * reading, and the {@link Partitioner} says which ends soonest. Figures were measured on Zen 3.
 *
 * @param whole the blocks of a single task
 * @param cycles those of the arithmetic, or of reading the larger operand if that takes longer
 */
record Sharing(Blocking whole, Form form, Matrices product, Vectors vectors, double cycles) {
  /** The cycles lost where a row is broken off, and where a row that is read ahead is. */
  private static final double BREAK = 32;

  private static final double FORESEEN_BREAK = 8;

  /** A copy of the lhs costs as much as reading it this many times. */
  private static final double COPY_READS = 6;

  /** The parts of a sum cost few threads an epilogue, so they must save many threads this share. */
  private static final double LEAST_SAVING = 0.25;

  static Sharing of(Blocking whole, Form form, Matrices product, Vectors vectors) {
    boolean ownRows = form == Form.LANEWISE && product.depthSize() > Blocking.SHORT_DEPTH;
    long lines =
        ownRows ? product.resultSize() : Math.max(product.rowCount(), product.columnCount());
    double read = (double) product.batchSize() * product.depthSize() * lines * vectors.bytes();
    double cycles = Math.max(Costs.of(form, product, vectors), Machine.cyclesToMove(read));
    return new Sharing(whole, form, product, vectors, cycles);
  }

  /** Into how many parts the depth is cut. That orders the sums, so it follows the shapes alone. */
  long parts() {
    Partitioner many = Partitioner.FOR_SUMS;
    double least = (1 - LEAST_SAVING) * elapsed(among(many, 1), many);
    long best = 1;
    for (long parts = 2; parts <= Math.min(whole.depth().granules(), many.threads()); parts *= 2) {
      double bytes = (parts + 1.0) * product.resultSize() * vectors.bytes();
      double adding = Machine.FORK_JOIN_CYCLES + Machine.cyclesToMove(bytes);
      double time = adding < least ? adding + elapsed(among(many, parts), many) : least;
      if (time < least) {
        least = time;
        best = parts;
      }
    }
    return best;
  }

  /** The quickest cuts of the batch, the rows and the columns, given those of the depth. */
  Blocking among(Partitioner threads, long parts) {
    // OpenBLAS chooses its kernels by the sizes of a block, so any cut can change its sums.
    Partitioner partitioner = form == Form.BLAS ? Partitioner.FOR_SUMS : threads;
    long most = partitioner.tasks(cycles, Long.MAX_VALUE);
    long mostRows = form == Form.OUTER ? Math.max(product.rowCount() / Vectors.TILE_ROWS, 1) : most;
    Blocking best = whole.withTasks(1, 1, 1, parts);
    double least = elapsed(best, partitioner);
    for (long tasks = Math.min(most, partitioner.threads()); tasks <= most; tasks *= 2) {
      long count = Math.max(tasks / parts, 1);
      for (long batch = 1; batch <= Math.min(count, 2 * product.batchSize() - 1); batch++) {
        for (long rows = 1; count % batch == 0 && rows <= count / batch; rows++) {
          if (count / batch % rows == 0) {
            Blocking cut =
                whole.withTasks(batch, Math.min(rows, mostRows), count / batch / rows, parts);
            double time = elapsed(cut, partitioner);
            best = time < least ? cut : best;
            least = Math.min(time, least);
          }
        }
      }
    }
    return best;
  }

  private double elapsed(Blocking blocks, Partitioner partitioner) {
    double work = cycles + repeated(blocks);
    double largest =
        blocks.batch().unevenness() * blocks.rows().unevenness() * blocks.columns().unevenness();
    return partitioner.elapsedWithStragglers(work, blocks.tasks(), largest);
  }

  /** The cycles of the reading and copying that each block, or each task, does for itself. */
  private double repeated(Blocking blocks) {
    double depth = (double) product.batchSize() * product.depthSize();
    double reading = 1.0 / vectors.line();
    long columnBlocks = blocks.columns().tasks() * blocks.columns().blocks();
    double sum = depth * product.rowCount() * columnBlocks * reading;
    sum *= blocks.lhs() == Access.COPY ? COPY_READS : 1;
    if (form != Form.LANEWISE) {
      boolean packs = blocks.rhs() == Access.COPY || form == Form.BLAS;
      double rhs = reading + (packs ? Costs.packing(product, vectors) : 0);
      sum += depth * product.columnCount() * blocks.rows().tasks() * rhs;
    }
    if (form != Form.INNER && blocks.rhs() != Access.PANELS) {
      double rows = form == Form.LANEWISE ? 0 : (double) product.batchSize() * product.rowCount();
      double inRhs = blocks.rhs() == Access.IN_PLACE ? BREAK : FORESEEN_BREAK;
      sum += columnBlocks * (depth * inRhs + rows * BREAK);
    }
    return sum;
  }
}
