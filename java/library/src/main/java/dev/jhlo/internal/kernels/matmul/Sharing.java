package dev.jhlo.internal.kernels.matmul;

/**
 * Shares a product among tasks, from its shape alone. The number of tasks is doubled again and
 * again, each time by cutting the index at which that repeats the least work.
 */
final class Sharing {
  /** Below this many cycles, a second thread costs more than it saves. */
  private static final double LEAST_SHARED = 10_000;

  /** Beyond two tasks, a task has at least this many cycles of work. */
  private static final double LEAST_TASK = 60_000;

  private static final long MOST_TASKS = 128;

  /**
   * Beyond two tasks, the share of the whole that a doubling may add. Up to eight tasks it may add
   * twice that, since they let a quick thread relieve a slow one.
   */
  private static final double MOST_WASTE = 0.01;

  /** What a core reads in a cycle from beyond its own caches. */
  private static final double READ_BYTES = 8;

  /** The cycles lost where a row of the rhs, and where a row of the result, is broken off. */
  private static final double RHS_BREAK = 8;

  private static final double RESULT_BREAK = 24;

  private final Form form;
  private final Matrices product;
  private final Vectors vectors;
  private final double cycles;

  private Sharing(Form form, Matrices product, Vectors vectors) {
    this.form = form;
    this.product = product;
    this.vectors = vectors;
    boolean ownRows = form == Form.LANEWISE && product.depthSize() > 64;
    long lines =
        ownRows ? product.resultSize() : Math.max(product.rowCount(), product.columnCount());
    double read = (double) product.depthSize() * lines;
    this.cycles =
        Math.max(
            Costs.of(form, product, vectors),
            product.batchSize() * read * vectors.bytes() / READ_BYTES);
  }

  static Blocking among(Blocking whole, Form form, Matrices product, Vectors vectors) {
    var sharing = new Sharing(form, product, vectors);
    if (sharing.cycles < LEAST_SHARED) {
      return whole;
    }
    Blocking shared = whole;
    do {
      Blocking doubled = sharing.doubled(shared);
      double added = sharing.waste(doubled) - sharing.waste(shared);
      double allowed = shared.tasks() == 1 ? 0.5 : (shared.tasks() < 8 ? 2 : 1) * MOST_WASTE;
      if (doubled.tasks() == shared.tasks() || added > allowed * sharing.cycles) {
        break;
      }
      shared = doubled;
    } while (shared.tasks() < MOST_TASKS && sharing.cycles >= 2 * shared.tasks() * LEAST_TASK);
    return shared;
  }

  private Blocking doubled(Blocking from) {
    long batch = from.batch().tasks();
    long rows = from.rows().tasks();
    long columns = from.columns().tasks();
    long depth = from.depth().tasks();
    Blocking[] options = {
      from.withTasks(twice(from.batch()), rows, columns, depth),
      from.withTasks(batch, twice(from.rows()), columns, depth),
      from.withTasks(batch, rows, twice(from.columns()), depth),
      from.withTasks(batch, rows, columns, twice(from.depth()))
    };
    Blocking best = from;
    double least = Costs.IMPOSSIBLE;
    for (Blocking option : options) {
      if (option.tasks() > from.tasks() && waste(option) < least) {
        best = option;
        least = waste(option);
      }
    }
    return best;
  }

  private static long twice(Cut cut) {
    return 2 * cut.tasks() <= cut.granules() ? 2 * cut.tasks() : cut.tasks();
  }

  /** The cycles that go to repeated reading and copying, to adding up parts, and to waiting. */
  private double waste(Blocking tiling) {
    double depth = (double) product.batchSize() * product.depthSize();
    double reading = vectors.bytes() / 64.0;
    double lhs = tiling.lhs() == Access.COPY ? 6 * reading : reading;
    double rhs =
        tiling.rhs() == Access.COPY || form == Form.BLAS
            ? Costs.packing(product, vectors) + reading
            : reading;
    long columnBlocks = tiling.columns().tasks() * tiling.columns().blocks();
    double waste = depth * product.rowCount() * columnBlocks * lhs;
    if (form != Form.LANEWISE) {
      waste += depth * product.columnCount() * tiling.rows().tasks() * rhs;
    }
    // Each block of columns costs a break in the stream of every row of the rhs and of the result.
    if (form != Form.INNER && tiling.rhs() != Access.PANELS) {
      double rows = form == Form.LANEWISE ? 0 : (double) product.batchSize() * product.rowCount();
      waste += columnBlocks * (depth * RHS_BREAK + rows * RESULT_BREAK);
    }
    if (tiling.depth().tasks() > 1) {
      waste += 1000 + 2 * Costs.pass(product.resultSize() * (tiling.depth().tasks() + 1));
    }
    double largest =
        unevenness(tiling.batch()) * unevenness(tiling.rows()) * unevenness(tiling.columns());
    return waste + (largest - 1) * cycles / tiling.tasks() + 300.0 * tiling.tasks();
  }

  /** The largest share against the mean. */
  private static double unevenness(Cut cut) {
    return (double) cut.share() * cut.tasks() / cut.size();
  }
}
