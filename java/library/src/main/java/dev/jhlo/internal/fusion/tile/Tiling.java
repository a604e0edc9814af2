package dev.jhlo.internal.fusion.tile;

import dev.jhlo.internal.fusion.group.Group;
import dev.jhlo.internal.fusion.tile.TileInstruction.Level;
import dev.jhlo.internal.fusion.tile.TileInstruction.TileOp;
import dev.jhlo.internal.plan.Target;
import java.util.List;

/**
 * The sizes of a fusion's tiles, pieces and tasks, as {@code jhlo_fusion} defines them. Its numbers
 * were measured on Zen 3, and count elements unless they say otherwise.
 */
record Tiling(long tileRows, long tileColumns, long pieceRows, long tasks) {
  /**
   * What the registers, or a plain copy's tile, may take: the smallest L1 cache. It is not this
   * machine's, since the rows of a tile decide the order in which columns are summed.
   */
  private static final long TILE_BYTES = 32 * 1024;

  /** With shorter tiles, the calls cost more than spilling some registers to the L2 cache does. */
  static final long MIN_TILE = 1024;

  private static final long MAX_TILE = 4096;

  /** The columns of a plain copy's tile, if it transposes. */
  private static final long MOVED_COLUMNS = 128;

  /** Rows of a tile that transposes: two cache lines of f32 from each line of the source. */
  private static final long TRANSPOSED_ROWS = 32;

  /** Each task loads again what is the same for all rows, which so many tiles repay. */
  private static final long INVARIANT_TILES = 16;

  /** The cycles for each byte of a plain copy, and of one that transposes. */
  private static final double MOVE_CYCLES = 0.2;

  private static final double TRANSPOSE_CYCLES = 0.25;

  /**
   * Chooses the sizes.
   *
   * @param pointBytes the bytes that all registers together take for one point
   */
  static Tiling of(
      Group group, IndexSpace space, List<TileInstruction> steps, long pointBytes, Target target) {
    if (steps.getFirst().kind == TileOp.MOVE) {
      return ofMove(group, space, steps.getFirst().elementBytes, target);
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
      wholeRows |=
          step.kind == TileOp.REDUCE || (step.kind == TileOp.STORE && step.level == Level.ROW);
      if (step.level != Level.SCALAR) {
        boolean perRow = step.level == Level.ROW && step.kind != TileOp.REDUCE;
        pointCycles +=
            LoopCosts.cyclesPerElement(step, target.machine().vectorBytes())
                / (double) (perRow ? space.columns : 1);
      }
    }
    long capacity = Math.clamp(TILE_BYTES / pointBytes / 128 * 128, MIN_TILE, MAX_TILE);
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
    Tiling tiling = inTasks(group, space, tileRows, tileColumns, pointCycles, target);
    long threads = target.partitioner().threads();
    long rounds = Math.max(space.rows / tileRows / INVARIANT_TILES / threads, 2);
    return invariants && tiling.tasks > rounds * threads
        ? new Tiling(tileRows, tileColumns, tiling.pieceRows, rounds * threads)
        : tiling;
  }

  /** The sizes for a plain copy, which goes through no register. */
  private static Tiling ofMove(Group group, IndexSpace space, int elementBytes, Target target) {
    long capacity = TILE_BYTES / elementBytes;
    long tileColumns =
        evenShare(
            space.columns,
            space.transposes ? Math.max(capacity / space.rows, MOVED_COLUMNS) : capacity,
            1);
    long tileRows = Math.clamp(capacity / tileColumns, 1, space.rows);
    double pointCycles = elementBytes * (space.transposes ? TRANSPOSE_CYCLES : MOVE_CYCLES);
    return inTasks(group, space, tileRows, tileColumns, pointCycles, target);
  }

  private static Tiling inTasks(
      Group group, IndexSpace space, long rows, long columns, double cycles, Target target) {
    long pieceRows = group.accumulatedRows > 0 ? group.accumulatedRows : rows;
    long pieces = Math.ceilDiv(space.rows, pieceRows) * Math.ceilDiv(space.columns, columns);
    return new Tiling(
        rows, columns, pieceRows, target.partitioner().tasks(group.count * cycles, pieces));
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
