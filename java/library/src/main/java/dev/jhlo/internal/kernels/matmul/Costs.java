package dev.jhlo.internal.kernels.matmul;

/**
 * Estimates, in cycles of one core, for choosing among kernels and for sharing work among tasks.
 * They follow an AMD Zen 3: two multiply-adds or two vector loads a cycle, four cycles of latency.
 */
final class Costs {
  static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  /** The inner-product kernel keeps only so many vectors in cache while a matrix passes them. */
  private static final long MOST_INNER_VECTORS = 16;

  private static final double LATENCY = 4;

  private static final long CACHED_ELEMENTS = 128 * 1024;

  private Costs() {}

  static double of(Form form, Matrices product, Vectors vectors) {
    return switch (form) {
      case OUTER -> outer(product, vectors);
      case INNER -> inner(product, vectors);
      case LANEWISE -> lanewise(product, vectors);
      case BLAS -> blas(product, vectors);
    };
  }

  /**
   * Past the second-level cache, an element takes about three cycles (measured on f32[2000,1500]).
   */
  static double transposing(long elements) {
    return elements <= CACHED_ELEMENTS ? pass(elements) : 3.0 * elements;
  }

  /** A further step that transposes or adds up that many elements in cache. */
  static double pass(long elements) {
    return 400 + 0.7 * elements;
  }

  /** Copying one element of the rhs into a panel. */
  static double packing(Matrices product, Vectors vectors) {
    Axis across = product.columns().getLast();
    Axis along = product.depth().getLast();
    boolean wide = across.size() >= vectors.lanes() - 1 || product.columns().size() == 1;
    if (wide && across.rhs() >= 0 && across.rhs() <= 2) {
      return (across.rhs() == 2 ? 3.0 : 2.0) / vectors.lanes();
    }
    return along.rhs() == 1 && along.size() > 2 ? 4.0 / Math.min(along.size(), 8) : 1.2;
  }

  private static double outer(Matrices product, Vectors vectors) {
    double strips = (double) Math.ceilDiv(product.rowCount(), Vectors.TILE_ROWS);
    double tiles = strips * vectors.panels(product.columnCount());
    double multiplies = (double) product.rowCount() * vectors.count(product.columnCount());
    double step = Math.max(multiplies / 2, tiles * LATENCY);
    boolean inPlace = product.isRhsRowMajor() && product.rowCount() <= Blocking.IN_PLACE_ROWS;
    if (!inPlace) {
      step += product.columnCount() * packing(product, vectors);
    }
    if (product.isLhsScattered(vectors.line())) {
      step += product.rowCount() * 2.0 / vectors.lanes();
    }
    return product.batchSize() * (product.depthSize() * step + tiles * 30 + 40);
  }

  private static double inner(Matrices product, Vectors vectors) {
    Axis run = product.depth().getLast();
    long rows = product.rowCount();
    long columns = product.columnCount();
    if (run.lhs() != 1 || run.rhs() != 1 || Math.min(rows, columns) > MOST_INNER_VECTORS) {
      return IMPOSSIBLE;
    }
    double runs = (double) product.depthSize() / run.size();
    double steps = runs * vectors.count(run.size());
    if (rows * columns == 1) {
      return product.batchSize() * (steps + runs * 6 + 25);
    }
    double tiles = (double) Math.ceilDiv(rows, 3) * Math.ceilDiv(columns, 4);
    double sums = 4.0 * rows * Math.ceilDiv(columns, 4);
    double step = Math.max(sums * 0.55, tiles * LATENCY);
    return product.batchSize() * (steps * step + tiles * (runs * 5 + 10) + sums * 4 + 20);
  }

  private static double lanewise(Matrices product, Vectors vectors) {
    Axis lane = product.columns().getLast();
    double count = (double) vectors.count(lane.size());
    double step;
    if (lane.lhs() == 1 && (lane.rhs() == 0 || lane.rhs() == 1)) {
      step = Math.max(count * (lane.rhs() == 0 ? 0.75 : 1.1), 3);
    } else if (lane.lhs() == 2 && lane.rhs() == 0) {
      step = Math.max(count * 2.5, 3);
    } else {
      step = count * vectors.lanes() * (lane.rhs() == 0 ? 1.2 : 2.4);
    }
    double cost = product.rowCount() * (product.depthSize() * step + count * 3 + 15);
    // Rows that share the rhs, or the lhs, read it again each, and seldom from the nearest cache.
    for (Axis row : product.rows()) {
      if (row.size() > 1 && row.lhs() == 0 && lane.rhs() == 0) {
        return cost * 2;
      }
    }
    return cost;
  }

  private static double blas(Matrices product, Vectors vectors) {
    double rows = (double) product.rowCount();
    double columns = (double) product.columnCount();
    double step = rows * vectors.count(product.columnCount()) * 0.6 + (rows + columns) * 0.3;
    return product.batchSize() * (product.depthSize() * step + 400);
  }
}
