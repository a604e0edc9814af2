package dev.jhlo.internal.fusion;

import dev.jhlo.internal.fusion.TileInstruction.Kind;
import dev.jhlo.internal.fusion.TileInstruction.Level;
import dev.jhlo.internal.machine.InstructionSet;
import java.util.List;

/** The sizes of a fusion's tiles, units and tasks, as {@code jhlo_fusion} defines them. */
record Tiling(long tileRows, long tileColumns, long unitRows, long unitColumns, long tasks) {

  /**
   * What the registers may take together: the L1 cache of Zen 3, which all of these were measured
   * on.
   */
  private static final long REGISTER_BYTES = 32 * 1024;

  /** With shorter tiles, the calls cost more than spilling some registers to the L2 cache does. */
  static final long MIN_TILE = 1024;

  private static final long MAX_TILE = 4096;

  /** The bytes of a plain copy's tile, and its columns if it transposes. */
  private static final long MOVED_BYTES = 32 * 1024;

  private static final long MOVED_COLUMNS = 128;

  /** Rows of a tile that transposes: two cache lines of f32 from each line of the source. */
  private static final long TRANSPOSED_ROWS = 32;

  /**
   * The work, in cycles, below which handing a task to another core gains nothing. Measured on Zen
   * 3.
   */
  private static final long TASK_CYCLES = 16_000;

  private static final long MAX_TASKS = 256;

  /** The tiles that an invariant load should serve, as long as that leaves a few tasks. */
  private static final long INVARIANT_TILES = 16;

  private static final long FEW_TASKS = 32;

  /**
   * Chooses the sizes.
   *
   * @param pointBytes the bytes that all registers together take for one point
   */
  static Tiling of(
      Group group,
      IndexSpace space,
      List<TileInstruction> steps,
      long pointBytes,
      InstructionSet isa) {
    if (steps.getFirst().kind == Kind.MOVE) {
      return ofMove(group, space, steps.getFirst().elementBytes);
    }
    double pointCycles = 0;
    boolean wholeRows = false;
    boolean invariants = false;
    // A tile is quickest if it is whole blocks of every chain.
    long grain = 1;
    for (TileInstruction step : steps) {
      if (step.chain != null && step.level == Level.POINT) {
        grain = Math.max(grain, step.chain.blockElements());
      }
      invariants |= step.invariant;
      wholeRows |= step.kind == Kind.REDUCE || (step.kind == Kind.STORE && step.level == Level.ROW);
      if (step.level != Level.SCALAR) {
        boolean perRow = step.level == Level.ROW && step.kind != Kind.REDUCE;
        pointCycles +=
            LoopCosts.cyclesPerElement(step, isa.vectorBytes())
                / (double) (perRow ? space.columns : 1);
      }
    }
    long capacity = Math.clamp(REGISTER_BYTES / pointBytes / 128 * 128, MIN_TILE, MAX_TILE);
    long rows = group.accumulatedRows > 0 ? group.accumulatedRows : space.rows;
    long widest = capacity;
    if (space.transposes) {
      widest = Math.max(capacity / Math.min(rows, TRANSPOSED_ROWS), TRANSPOSED_ROWS);
      capacity = Math.max(capacity, widest * TRANSPOSED_ROWS);
    }
    long tileColumns =
        wholeRows
            ? space.columns
            : evenShare(space.columns, widest, grain <= widest / 2 ? grain : 1);
    long tileRows =
        space.stacksRows ? Math.clamp(capacity / (tileColumns + space.gap), 1, rows) : 1;
    long evenRows = grain / Math.min(grain, Long.lowestOneBit(tileColumns + space.gap));
    long multiple = evenRows > 16 && evenRows <= tileRows ? evenRows : 16;
    if (tileRows < rows && tileRows > multiple) {
      tileRows -= tileRows % multiple;
    }
    long mostTasks =
        invariants
            ? Math.clamp(space.rows / tileRows / INVARIANT_TILES, FEW_TASKS, MAX_TASKS)
            : MAX_TASKS;
    return inTasks(group, space, tileRows, tileColumns, pointCycles, mostTasks);
  }

  /** The sizes for a plain copy, which goes through no register. */
  private static Tiling ofMove(Group group, IndexSpace space, int elementBytes) {
    long capacity = MOVED_BYTES / elementBytes;
    long tileColumns =
        evenShare(
            space.columns,
            space.transposes ? Math.max(capacity / space.rows, MOVED_COLUMNS) : capacity,
            1);
    return inTasks(
        group,
        space,
        Math.clamp(capacity / tileColumns, 1, space.rows),
        tileColumns,
        elementBytes * (space.transposes ? 0.25 : 0.2),
        MAX_TASKS);
  }

  private static Tiling inTasks(
      Group group,
      IndexSpace space,
      long tileRows,
      long tileColumns,
      double pointCycles,
      long mostTasks) {
    long unitRows = group.accumulatedRows > 0 ? group.accumulatedRows : tileRows;
    long units = Math.ceilDiv(space.rows, unitRows) * Math.ceilDiv(space.columns, tileColumns);
    long wanted =
        Math.clamp((long) ((double) group.count * pointCycles / TASK_CYCLES), 1, mostTasks);
    long tasks = Math.min(units, Long.highestOneBit(wanted));
    return new Tiling(tileRows, tileColumns, unitRows, tileColumns, tasks);
  }

  /** The length of equal pieces of about the given size, in whole vectors, that cover a row. */
  private static long evenShare(long length, long piece, long grain) {
    if (length <= piece + piece / 2) {
      return length;
    }
    long multiple = Math.max(grain, 32);
    return Math.ceilDiv(Math.ceilDiv(length, Math.ceilDiv(length, piece)), multiple) * multiple;
  }
}
