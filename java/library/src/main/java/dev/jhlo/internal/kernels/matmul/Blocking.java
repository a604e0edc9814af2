package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.bindings.Kernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a kernel goes through a product: its tasks, its blocks, and what it copies. The sizes were
 * measured on an AMD Zen 3, with 32 KiB and 512 KiB of cache for each core.
 */
record Blocking(
    Cut batch, Cut rows, Cut columns, Cut depth, Access lhs, Access rhs, boolean readAhead) {
  /** Up to this many rows do not repay a copy of the rhs. */
  static final long IN_PLACE_ROWS = 12;

  private static final long MAX_BLOCK = Kernels.JHLO_PRODUCT_MAX_BLOCK();
  private static final long KIB = 1024;

  /** A block of the rhs leaves room in the second-level cache for the next, and for the rest. */
  private static final long RHS_BLOCK_BYTES = 160 * KIB;

  /** The steps of the depth that a register tile unrolls. */
  private static final long DEPTH_GROUP = 8;

  static Blocking of(
      Form form, Matrices product, Vectors vectors, Weights weights, @Nullable Border border) {
    Blocking blocks =
        switch (form) {
          case OUTER -> outer(product, vectors, weights == Weights.PACKED, border);
          case INNER -> inner(product, vectors);
          case LANEWISE -> lanewise(product, vectors);
          case BLAS -> blas(product, vectors);
        };
    if (weights == Weights.NARROW) {
      blocks =
          form == Form.OUTER && product.columns().getLast().rhs() == 1
              ? blocks.forWideningToPanels(vectors)
              : blocks.forWidening(form, vectors);
    }
    return Sharing.among(blocks, form, product, vectors);
  }

  /**
   * Whether to convert narrow weights a block at a time. That pays where reading them is much of
   * the work, and needs long contiguous runs.
   *
   * @param packs whether they could be converted and packed once for many products instead
   */
  static boolean widensInBlocks(Form form, Matrices product, boolean packs) {
    boolean inRhs = form.weightsOperand() == 1;
    Axis across = product.columns().getLast();
    Axis down = product.depth().getLast();
    Axis run = (inRhs ? across.rhs() : across.lhs()) == 1 ? across : down;
    long mostRows = form == Form.LANEWISE ? 1 : packs ? IN_PLACE_ROWS : 256;
    return form != Form.BLAS
        && product.depth().size() == 1
        && product.columns().size() == 1
        && (inRhs || across.rhs() == 0)
        && (inRhs ? run.rhs() : run.lhs()) == 1
        && run.size() >= 64
        && product.rowCount() <= mostRows
        && product.columnCount() > 1
        && product.columnCount() * product.depthSize() >= 32 * KIB;
  }

  /** Blocks whose widened copies stay in cache, and whose runs in memory are long. */
  private Blocking forWidening(Form form, Vectors vectors) {
    long elements = rhs == Access.COPY ? 96 : form == Form.INNER ? 16 : 64 * KIB / vectors.bytes();
    Cut down = Cut.of(depth.size(), depth.granule(), Math.min(depth.limit(), elements / 4));
    long granule = form == Form.INNER ? 4 : columns.granule();
    Cut across =
        Cut.of(columns.size(), granule, Math.min(columns.limit(), elements / down.block()));
    return new Blocking(batch, rows, across, down, lhs, rhs, false);
  }

  /** The same where the conversion also does the packing. Measured on Zen 5. */
  private Blocking forWideningToPanels(Vectors vectors) {
    Cut down = Cut.of(depth.size(), depth.granule(), 128);
    Cut across = Cut.of(columns.size(), vectors.panel(), 512 / vectors.bytes());
    return new Blocking(batch, rows, across, down, lhs, Access.PANELS, false);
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

  /** As {@code jhlo_product} has it. Below nine strips, one step each would not fetch a block. */
  long readAheadSteps() {
    return !readAhead ? 0 : rows.size() <= 9 * Vectors.TILE_ROWS ? 2 : 1;
  }

  /**
   * How many elements ahead to prefetch weights that are read in place, or 0. A processor's own
   * prefetching follows too few of their streams, and stops at the end of each page.
   */
  long prefetchDistance(Form form, Matrices product, Vectors vectors) {
    if (product.columnCount() * product.depthSize() < 8 * KIB || rhs != Access.IN_PLACE) {
      return 0;
    }
    if (form == Form.INNER) {
      boolean shortRuns = depth.block() >= 64 && depth.block() <= 256;
      return shortRuns ? 8 * product.columns().getLast().rhs() : 0;
    }
    long step = product.depth().getLast().reach(form.weightsOperand() == 1);
    return depth.blocks() > 1 && step > 1 && !sharesCacheSet(step, vectors)
        ? depth.block() * step
        : 0;
  }

  /**
   * Rows this far apart compete for the eight ways of one set, and would evict what is prefetched.
   */
  private static boolean sharesCacheSet(long step, Vectors vectors) {
    return step * vectors.bytes() % (4 * KIB) == 0;
  }

  /**
   * How many rows of a matrix to read side by side. Tiles that are several lines wide need not keep
   * to a few. Each further block is another pass over the result, and there a core's prefetching
   * takes lines from its neighbour: on Zen 5, blocks of 16 took up to three times as long.
   */
  private static long streamedRows(long few, Vectors vectors) {
    return hasWidePanels(vectors) ? 256 : few;
  }

  private static boolean hasWidePanels(Vectors vectors) {
    return vectors.panel() > 2 * vectors.line();
  }

  private static Blocking outer(
      Matrices product, Vectors vectors, boolean packed, @Nullable Border border) {
    long m = product.rowCount();
    long n = product.columnCount();
    long k = product.depthSize();
    long bytes = vectors.bytes();
    long span = k * product.depth().getLast().reach(true) * bytes;
    boolean inPlace =
        product.isRhsRowMajor() && (m <= IN_PLACE_ROWS || (m <= 48 && span <= 32 * KIB));
    Access rhs = packed ? Access.PANELS : inPlace ? Access.IN_PLACE : Access.COPY;
    boolean copiesLhs =
        product.isLhsScattered(vectors.line() * 4) && n > 2 * vectors.panel() && k > 16;

    boolean streams =
        product.isRhsPlain()
            && (product.columns().getLast().rhs() == 1 || product.depth().getLast().rhs() == 1);
    boolean readAhead = (packed || (streams && !inPlace)) && n * k * bytes > 512 * KIB;
    // Blocks that come straight from memory are wider, so that it is read in longer runs, unless a
    // panel is several lines wide. On Zen 5, two such panels at a time were a third slower.
    boolean fromMemory = readAhead && m <= 256;
    boolean onePanel = fromMemory && hasWidePanels(vectors);
    long depthLimit = copiesLhs || (fromMemory && !onePanel) ? 256 : 2 * KIB / bytes;
    if (onePanel && m <= 64) {
      // The copy is much of the work, and is quicker into the first-level cache: 3 to 10% on Zen 5.
      depthLimit = 32 * KIB / (vectors.panel() * bytes);
    }
    if (rhs == Access.IN_PLACE && span > 32 * KIB) {
      // Few rows at a time, each read from end to end, so that the processor sees plain streams.
      depthLimit = Math.max(streamedRows(16, vectors), 16 * KIB * k / span);
    }
    Cut depth = Cut.of(k, DEPTH_GROUP, Math.min(depthLimit, MAX_BLOCK));
    depth = border == null ? depth : border.within(depth);
    long columnLimit =
        onePanel ? vectors.panel() : Math.min(RHS_BLOCK_BYTES / bytes / depth.block(), MAX_BLOCK);
    // The rows that a border leaves fill their strips best if they are taken all together.
    long rowLimit = border != null && m <= 240 ? 240 : 96;
    return new Blocking(
        Cut.of(product.batchSize(), 1, 1),
        copiesLhs
            ? Cut.of(m, m > 96 ? 24 : 1, 96)
            : Cut.of(m, m > 96 ? Vectors.TILE_ROWS : 1, rowLimit),
        Cut.of(n, vectors.panel(), columnLimit),
        depth,
        copiesLhs ? Access.COPY : Access.IN_PLACE,
        rhs,
        readAhead);
  }

  private static Blocking inner(Matrices product, Vectors vectors) {
    long run = product.depth().getLast().size();
    // Heads that lie side by side are taken together, so that their memory is passed over once.
    boolean interleaved =
        product.batchSize() > 1
            && product.batch().getLast().reach(true) < product.columns().getLast().reach(true);
    long depthLimit = Math.min(16 * KIB / vectors.bytes(), run * Kernels.JHLO_PRODUCT_MAX_RUNS());
    long granule = product.depth().size() == 1 || run > depthLimit ? 4 * vectors.lanes() : run;
    return inPlace(
        product,
        Cut.of(product.rowCount(), 3, 48),
        Cut.of(product.columnCount(), vectors.line(), interleaved ? 32 : MAX_BLOCK),
        Cut.of(product.depthSize(), granule, depthLimit));
  }

  private static Blocking lanewise(Matrices product, Vectors vectors) {
    long n = product.columnCount();
    long width = Math.min(n, 8 * KIB / vectors.bytes());
    // Where each step of the depth is a new stream from memory, only a few are open at a time.
    long step = product.depth().getLast().reach(false);
    boolean streams = step > 8 * vectors.lanes() && product.depthSize() > 64;
    long depthLimit =
        !streams
            ? 256
            : streamedRows(
                product.rowCount() == 1 && sharesCacheSet(step, vectors) ? 8 : 16, vectors);
    return inPlace(
        product,
        Cut.of(
            product.rowCount(), 1, Math.clamp(32 * KIB / vectors.bytes() / width, 16, MAX_BLOCK)),
        Cut.of(n, 8 * vectors.lanes(), 8 * KIB / vectors.bytes()),
        Cut.of(product.depthSize(), 1, depthLimit));
  }

  private static Blocking inPlace(Matrices product, Cut rows, Cut columns, Cut depth) {
    Cut batch = Cut.of(product.batchSize(), 1, 1);
    return new Blocking(batch, rows, columns, depth, Access.IN_PLACE, Access.IN_PLACE, false);
  }

  private static Blocking blas(Matrices product, Vectors vectors) {
    Access lhs = blasAccess(product.rows(), product.depth(), false);
    Access rhs = blasAccess(product.depth(), product.columns(), true);
    long bytes = vectors.bytes();
    // Rows too far apart for a 32-bit stride are taken one at a time.
    long rowLimit =
        product.rowStride() > Integer.MAX_VALUE ? 1 : lhs == Access.COPY ? 192 : MAX_BLOCK;
    boolean copies = lhs == Access.COPY || rhs == Access.COPY;
    return new Blocking(
        Cut.of(product.batchSize(), 1, 1),
        Cut.of(product.rowCount(), Math.min(rowLimit, 8), rowLimit),
        Cut.of(product.columnCount(), 16, rhs == Access.COPY ? 256 : MAX_BLOCK),
        Cut.of(product.depthSize(), 1, copies ? 2 * KIB / bytes : 4 * MAX_BLOCK),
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
