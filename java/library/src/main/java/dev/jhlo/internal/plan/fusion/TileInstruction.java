package dev.jhlo.internal.plan.fusion;

import dev.jhlo.internal.ir.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One instruction of a tile program. Until registers are assigned, operands refer to their makers.
 */
final class TileInstruction {
  /** What varies in a value, and so how many elements its register holds. */
  enum Level {
    SCALAR,
    ROW,
    POINT
  }

  /** A {@code jhlo_tile_op}, or a scalar that is found before the tiles. */
  enum Kind {
    SCALAR,
    APPLY,
    LOAD,
    STORE,
    MOVE,
    MIX,
    /** Only reserves the register for the second result of the MIX that follows. */
    SECOND,
    SPREAD,
    REDUCE,
    ACCUMULATE
  }

  /**
   * Elements in one of the fusion's buffers.
   *
   * @param buffer counts inputs, then outputs from {@code OUTPUT}; -1 for an iota
   */
  record Access(int buffer, int elementBytes, IndexMap map) {
    /** The number of inputs is known only when the program is complete. */
    static final int OUTPUT = 1 << 30;
  }

  final Kind kind;
  final Level level;
  final int elementBytes;
  final List<TileInstruction> operands;

  /** The name of the C loop, or empty. */
  String function = "";

  @Nullable Access source;
  @Nullable Access target;

  /** The value of a scalar that is part of the program, and in no buffer. */
  @Nullable Constant immediate;

  /** The rounds of a MIX, as {@code jhlo_tile_instruction} packs them. */
  long rotations;

  /** Whether it is a load that is the same for all rows. */
  boolean invariant;

  /** Its place in the program, and that of the last instruction that reads its register. */
  int index;

  int lastUse;

  int register;

  /** A register that a reduction may write a uniform operand out in. */
  int spare;

  TileInstruction(Kind kind, Level level, int elementBytes, List<TileInstruction> operands) {
    this.kind = kind;
    this.level = level;
    this.elementBytes = elementBytes;
    this.operands = operands;
  }
}
