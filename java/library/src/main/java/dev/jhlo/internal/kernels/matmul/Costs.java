package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.internal.machine.Vectors;

/**
 * Estimates, in cycles of one core, for choosing among kernels and for sharing work among tasks.
 * They were fitted on an AMD Zen 3. The choice of a kernel orders the sums, so none of them may
 * follow the caches of the processor at hand.
 */
final class Costs {
  static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  /** The inner-product kernel keeps only so many vectors in cache while a matrix passes them. */
  private static final long MOST_INNER_VECTORS = 16;

  /** Of a vector's multiply-add, and of a load: two start in each cycle. */
  private static final double VECTOR_OPERATION = 0.5;

  /** From one multiply-add to the next into the same sum. */
  private static final double LATENCY = 4;

  /** Moving one element by itself, and one vector. */
  private static final double GATHERED = 1.2;

  private static final double COPIED = 2;

  /** What a kernel spends on a matrix, and on a register tile, beside the arithmetic. */
  private static final double MATRIX = 40;

  private static final double TILE = 30;

  /** What a further step costs, or a call of OpenBLAS, however small its arrays. */
  private static final double CALL = 400;

  /** Transposing an element of an array in cache, of up to so many, and of a larger. */
  private static final double CACHED_PASS = 0.7;

  private static final long CACHED_ELEMENTS = 128 << 10;
  private static final double UNCACHED_PASS = 3;

  private Costs() {}

  static double of(Form form, Matrices product, Vectors vectors) {
    return switch (form) {
      case OUTER -> outer(product, vectors);
      case INNER -> inner(product, vectors);
      case LANEWISE -> lanewise(product, vectors);
      case BLAS -> blas(product, vectors);
    };
  }

  static double transposing(long elements) {
    return elements <= CACHED_ELEMENTS ? pass(elements) : UNCACHED_PASS * elements;
  }

  /** A further step that transposes that many elements in cache. */
  static double pass(long elements) {
    return CALL + CACHED_PASS * elements;
  }

  /** Copying one element of the rhs into a panel. */
  static double packing(Matrices product, Vectors vectors) {
    Axis across = product.columns().getLast();
    Axis along = product.depth().getLast();
    boolean wide = across.size() >= vectors.lanes() - 1 || product.columns().size() == 1;
    if (wide && across.rhs() >= 0 && across.rhs() <= 2) {
      double shuffle = across.rhs() == 2 ? 1 : 0;
      return (COPIED + shuffle) / vectors.lanes();
    }
    boolean transposes = along.rhs() == 1 && along.size() > 2;
    return transposes ? 2 * COPIED / Math.min(along.size(), Vectors.DEPTH_GROUP) : GATHERED;
  }

  private static double outer(Matrices product, Vectors vectors) {
    double strips = (double) Math.ceilDiv(product.rowCount(), Vectors.TILE_ROWS);
    double tiles = strips * vectors.panels(product.columnCount());
    double multiplies = (double) product.rowCount() * vectors.count(product.columnCount());
    double step = Math.max(multiplies * VECTOR_OPERATION, tiles * LATENCY);
    if (!product.isRhsRowMajor() || product.rowCount() > Blocking.IN_PLACE_ROWS) {
      step += product.columnCount() * packing(product, vectors);
    }
    if (product.isLhsScattered(vectors.line())) {
      step += product.rowCount() * COPIED / vectors.lanes();
    }
    return product.batchSize() * (product.depthSize() * step + tiles * TILE + MATRIX);
  }

  private static double inner(Matrices product, Vectors vectors) {
    final double startOfRun = 5;
    final double sumOfLanes = 4;
    final double multiplyWithLoads = 1.1 * VECTOR_OPERATION;
    Axis run = product.depth().getLast();
    long rows = product.rowCount();
    long columns = product.columnCount();
    if (run.lhs() != 1 || run.rhs() != 1 || Math.min(rows, columns) > MOST_INNER_VECTORS) {
      return IMPOSSIBLE;
    }
    double runs = (double) product.depthSize() / run.size();
    double steps = runs * vectors.count(run.size());
    if (rows * columns == 1) {
      return product.batchSize() * (steps + runs * (startOfRun + 1) + startOfRun + MATRIX / 2);
    }
    double across = (double) Math.ceilDiv(columns, Vectors.INNER_COLUMNS);
    double tiles = Math.ceilDiv(rows, Vectors.INNER_ROWS) * across;
    double sums = rows * across * Vectors.INNER_COLUMNS;
    double step = Math.max(sums * multiplyWithLoads, tiles * LATENCY);
    double overhead = tiles * (runs * startOfRun + TILE / 3) + sums * sumOfLanes + MATRIX / 2;
    return product.batchSize() * (steps * step + overhead);
  }

  private static double lanewise(Matrices product, Vectors vectors) {
    final double withOneLoad = 0.75;
    final double withTwoLoads = 1.1;
    final double withShuffle = 2.5;
    final double leastStep = LATENCY - 1;
    final double store = 3;
    Axis lane = product.columns().getLast();
    double count = (double) vectors.count(lane.size());
    double step;
    if (lane.lhs() == 1 && (lane.rhs() == 0 || lane.rhs() == 1)) {
      step = Math.max(count * (lane.rhs() == 0 ? withOneLoad : withTwoLoads), leastStep);
    } else if (lane.lhs() == 2 && lane.rhs() == 0) {
      step = Math.max(count * withShuffle, leastStep);
    } else {
      step = count * vectors.lanes() * GATHERED * (lane.rhs() == 0 ? 1 : 2);
    }
    double cost = product.rowCount() * (product.depthSize() * step + count * store + TILE / 2);
    // Rows that share the rhs, or the lhs, read it again each, and seldom from the nearest cache.
    for (Axis row : product.rows()) {
      if (row.size() > 1 && row.lhs() == 0 && lane.rhs() == 0) {
        return cost * 2;
      }
    }
    return cost;
  }

  private static double blas(Matrices product, Vectors vectors) {
    final double multiply = 1.2 * VECTOR_OPERATION;
    final double packElement = 0.3;
    double rows = (double) product.rowCount();
    double step =
        rows * vectors.count(product.columnCount()) * multiply
            + (rows + product.columnCount()) * packElement;
    return product.batchSize() * (product.depthSize() * step + CALL);
  }
}
