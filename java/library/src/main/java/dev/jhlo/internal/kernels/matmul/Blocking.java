package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.machine.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a kernel goes through a product: its tasks, its blocks, and what it copies. The blocks of the
 * depth order the sums, so they follow the shapes and the instruction set alone. Sizes were
 * measured on an AMD Zen 3, with 32 KiB and 512 KiB of cache for each core, unless they say
 * otherwise.
 */
record Blocking(
    Cut batch, Cut rows, Cut columns, Cut depth, Access lhs, Access rhs, boolean readAhead) {
  /** Up to this many rows do not repay a copy of the rhs, nor four times as many if it is near. */
  static final long IN_PLACE_ROWS = 12;

  /** Up to this many terms, as in a filter, come from the cache and not as streams from memory. */
  static final long SHORT_DEPTH = 64;

  private static final long MAX_BLOCK = Kernels.JHLO_PRODUCT_MAX_BLOCK();

  /** What the first-level cache of any processor holds. */
  private static final long NEAR_BYTES = 32 << 10;

  /** Rows this far apart compete for the ways of one set of that cache. */
  private static final long SET_BYTES = 4 << 10;

  /** Weights larger than this come from beyond the second-level cache. */
  private static final long FAR_BYTES = 512 << 10;

  /** A block of the rhs leaves room in the second-level cache for the next, and for the rest. */
  private static final long RHS_BLOCK_BYTES = 160 << 10;

  /** The part of a row of the lhs in one block of the depth. A strip of them stays near. */
  private static final long DEPTH_BYTES = 2 << 10;

  /** The rows of a block, whose result is still in cache for the epilogue. */
  private static final long BLOCK_ROWS = 16 * Vectors.TILE_ROWS;

  /** The side of a block that is copied, and the most terms that a lane adds one after another. */
  private static final long BLOCK_SIDE = 256;

  /** How many rows of a matrix a processor prefetches side by side. */
  private static final long STREAMS = 16;

  /** The blocks of a single task, which {@link Sharing} cuts up. */
  static Blocking of(
      Form form, Matrices product, Vectors vectors, boolean packed, @Nullable Producer producer) {
    Blocking blocks =
        switch (form) {
          case OUTER -> outer(product, vectors, packed);
          case INNER -> inner(product, vectors);
          case LANEWISE -> lanewise(product, vectors);
          case BLAS -> blas(product, vectors);
        };
    return producer == null ? blocks : producer.adapt(blocks, product, vectors);
  }

  /** For the outer-product kernel: that depth, and as many columns as then stay in cache. */
  Blocking withDepth(Cut cut, Vectors vectors) {
    long limit = Math.min(RHS_BLOCK_BYTES / vectors.bytes() / cut.block(), MAX_BLOCK);
    // Where panels are several lines wide and come from memory, two were a third slower on Zen 5.
    boolean one = readAhead && rows.size() <= BLOCK_SIDE && vectors.hasWidePanels();
    return new Blocking(batch, rows, columns.withLimit(one ? 1 : limit), cut, lhs, rhs, readAhead);
  }

  Blocking withTasks(long batchTasks, long rowTasks, long columnTasks, long depthTasks) {
    return new Blocking(
        batch.withTasks(batchTasks),
        rows.withTasks(rowTasks),
        columns.withTasks(columnTasks),
        depth.withTasks(depthTasks),
        lhs,
        rhs,
        readAhead);
  }

  long tasks() {
    return batch.tasks() * rows.tasks() * columns.tasks() * depth.tasks();
  }

  /** As {@code jhlo_product} has it. With few strips, one step each would not fetch a block. */
  long readAheadSteps() {
    return !readAhead ? 0 : rows.size() <= (Vectors.DEPTH_GROUP + 1) * Vectors.TILE_ROWS ? 2 : 1;
  }

  /**
   * How many elements ahead to prefetch weights that are read in place, or 0. A processor's own
   * prefetching follows too few of their streams, and stops at the end of each page.
   */
  long prefetchDistance(Form form, Matrices product, Vectors vectors) {
    long step = product.depth().getLast().reach(form.weightsOperand() == 1);
    if (rhs != Access.IN_PLACE
        || product.columnCount() * product.depthSize() * vectors.bytes() < NEAR_BYTES) {
      return 0;
    }
    if (form == Form.INNER) {
      boolean shortRuns = depth.block() >= SHORT_DEPTH && depth.block() <= BLOCK_SIDE;
      return shortRuns ? 2 * Vectors.INNER_COLUMNS * product.columns().getLast().rhs() : 0;
    }
    boolean helps = depth.blocks() > 1 && step > 1 && step * vectors.bytes() % SET_BYTES != 0;
    return helps ? depth.block() * step : 0;
  }

  /**
   * How many rows of a matrix to read side by side. Tiles that are several lines wide need not keep
   * to a few. Each further block is another pass over the result, and there a core's prefetching
   * takes lines from its neighbour: on Zen 5, blocks of 16 took up to three times as long.
   */
  private static long streamedRows(Vectors vectors) {
    return vectors.hasWidePanels() ? BLOCK_SIDE : STREAMS;
  }

  private static Blocking outer(Matrices product, Vectors vectors, boolean packed) {
    long m = product.rowCount();
    long n = product.columnCount();
    long k = product.depthSize();
    long bytes = vectors.bytes();
    long span = k * product.depth().getLast().reach(true) * bytes;
    boolean inPlace = product.isRhsRowMajor() && m <= (span <= NEAR_BYTES ? 4 : 1) * IN_PLACE_ROWS;
    Access rhs = packed ? Access.PANELS : inPlace ? Access.IN_PLACE : Access.COPY;
    boolean copiesLhs =
        product.isLhsScattered(vectors.line() * 4) && n > 2 * vectors.panel() && k > STREAMS;
    boolean streams =
        product.isRhsPlain()
            && (product.columns().getLast().rhs() == 1 || product.depth().getLast().rhs() == 1);
    if (packed && m <= Vectors.FLAT_ROWS) {
      // Each weight is used once, so the panels are plain streams, as long as can be.
      return new Blocking(
          Cut.of(product.batchSize(), 1, 1),
          Cut.of(m, m, m),
          Cut.of(n, Vectors.FLAT_PANELS * vectors.panel(), MAX_BLOCK),
          Cut.of(k, 1, MAX_BLOCK),
          Access.IN_PLACE,
          rhs,
          false);
    }
    boolean readAhead = (packed || (streams && !inPlace)) && n * k * bytes > FAR_BYTES;

    long depthLimit = copiesLhs ? BLOCK_SIDE : DEPTH_BYTES / bytes;
    if (readAhead && vectors.hasWidePanels() && m <= vectors.panel()) {
      // The copy is much of the work, and is quicker into the first-level cache: 3 to 10% on Zen 5.
      depthLimit = NEAR_BYTES / (vectors.panel() * bytes);
    }
    if (rhs == Access.IN_PLACE && span > NEAR_BYTES) {
      // Few rows at a time, each read from end to end, so that the processor sees plain streams.
      depthLimit = Math.max(streamedRows(vectors), NEAR_BYTES / 2 * k / span);
    }
    Cut depth = Cut.of(k, Vectors.DEPTH_GROUP, Math.min(depthLimit, MAX_BLOCK));
    // A copy of the lhs is in whole vectors as well as whole strips.
    long rowGranule = m <= BLOCK_ROWS ? 1 : Vectors.TILE_ROWS * (copiesLhs ? 4 : 1);
    return new Blocking(
            Cut.of(product.batchSize(), 1, 1),
            Cut.of(m, rowGranule, BLOCK_ROWS),
            Cut.of(n, vectors.panel(), MAX_BLOCK),
            depth,
            copiesLhs ? Access.COPY : Access.IN_PLACE,
            rhs,
            readAhead)
        .withDepth(depth, vectors);
  }

  private static Blocking inner(Matrices product, Vectors vectors) {
    long run = product.depth().getLast().size();
    long limit = Math.min(NEAR_BYTES / 2 / vectors.bytes(), run * Kernels.JHLO_PRODUCT_MAX_RUNS());
    long granule = product.depth().size() == 1 || run > limit ? 4 * vectors.lanes() : run;
    // Heads that lie side by side are taken together, so that their memory is passed over once.
    boolean interleaved =
        product.batchSize() > 1
            && product.batch().getLast().reach(true) < product.columns().getLast().reach(true);
    return inPlace(
        product,
        Cut.of(product.rowCount(), Vectors.INNER_ROWS, BLOCK_ROWS / 2),
        Cut.of(product.columnCount(), vectors.line(), interleaved ? 2 * STREAMS : MAX_BLOCK),
        Cut.of(product.depthSize(), granule, limit));
  }

  private static Blocking lanewise(Matrices product, Vectors vectors) {
    long tile = Vectors.LANEWISE_VECTORS * vectors.lanes();
    long near = NEAR_BYTES / vectors.bytes();
    long width = Math.min(product.columnCount(), near / 4);
    // Where each step of the depth is a new stream from memory, only a few are open at a time.
    long step = product.depth().getLast().reach(false);
    boolean streams = step > tile && product.depthSize() > SHORT_DEPTH;
    long depthLimit = streams ? streamedRows(vectors) : BLOCK_SIDE;
    return inPlace(
        product,
        Cut.of(product.rowCount(), 1, Math.clamp(near / width, STREAMS, MAX_BLOCK)),
        Cut.of(product.columnCount(), tile, near / 4),
        Cut.of(product.depthSize(), 1, depthLimit));
  }

  private static Blocking inPlace(Matrices product, Cut rows, Cut columns, Cut depth) {
    Cut batch = Cut.of(product.batchSize(), 1, 1);
    return new Blocking(batch, rows, columns, depth, Access.IN_PLACE, Access.IN_PLACE, false);
  }

  private static Blocking blas(Matrices product, Vectors vectors) {
    // Multiples of the register tiles of OpenBLAS's kernels.
    final long tileRows = 8;
    final long tileColumns = 16;
    Access lhs = blasAccess(product.rows(), product.depth(), false);
    Access rhs = blasAccess(product.depth(), product.columns(), true);
    // Rows too far apart for a 32-bit stride are taken one at a time.
    long rowLimit =
        product.rowStride() > Integer.MAX_VALUE
            ? 1
            : lhs == Access.COPY ? 2 * BLOCK_ROWS : MAX_BLOCK;
    boolean copies = lhs == Access.COPY || rhs == Access.COPY;
    return new Blocking(
        Cut.of(product.batchSize(), 1, 1),
        Cut.of(product.rowCount(), Math.min(rowLimit, tileRows), rowLimit),
        Cut.of(product.columnCount(), tileColumns, rhs == Access.COPY ? BLOCK_SIDE : MAX_BLOCK),
        Cut.of(product.depthSize(), 1, copies ? DEPTH_BYTES / vectors.bytes() : 4 * MAX_BLOCK),
        lhs,
        rhs,
        false);
  }

  /** BLAS takes a matrix that is contiguous one way, and whose lines neither overlap nor fall. */
  private static Access blasAccess(List<Axis> down, List<Axis> across, boolean rhs) {
    if (down.size() > 1 || across.size() > 1) {
      return Access.COPY;
    }
    if (isBlasOrder(down.getFirst(), across.getFirst(), rhs)) {
      return Access.IN_PLACE;
    }
    return isBlasOrder(across.getFirst(), down.getFirst(), rhs) ? Access.TRANSPOSED : Access.COPY;
  }

  private static boolean isBlasOrder(Axis outer, Axis inner, boolean rhs) {
    long leading = rhs ? outer.rhs() : outer.lhs();
    return (inner.size() == 1 || (rhs ? inner.rhs() : inner.lhs()) == 1)
        && (outer.size() == 1 || (leading >= inner.size() && leading <= Integer.MAX_VALUE));
  }
}
