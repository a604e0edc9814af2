package dev.jhlo.internal.fusion.tile;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.plan.VectorLoop;
import java.util.List;
import java.util.Objects;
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
  enum TileOp {
    SCALAR,
    APPLY,
    CHAIN,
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
  record TileAccess(int buffer, int elementBytes, IndexMap map) {
    /** The number of inputs is known only when the program is complete. */
    static final int OUTPUT = 1 << 30;
  }

  final TileOp kind;
  final Level level;
  final PrimitiveType type;
  final int elementBytes;
  final List<TileInstruction> operands;

  @Nullable VectorLoop loop;

  @Nullable TileAccess source;
  @Nullable TileAccess target;

  /** The value of a scalar that is part of the program, and in no buffer. */
  @Nullable Constant immediate;

  /** For the first of the loads or stores of all channels, their number. They stay together. */
  int channels;

  /** The rounds of a MIX, as {@code jhlo_tile_instruction} packs them. */
  long rotations;

  /** Whether it is a load that is the same for all rows. */
  boolean invariant;

  /** Whether it is a load whose tiles lie in memory as they would in a register. */
  boolean inPlace;

  @Nullable Chain chain;

  /** Its place in the program before chaining, and that of the last instruction that reads it. */
  int index;

  int lastUse;

  int register;

  /** A register that a reduction, or the store of a channel, may write a uniform operand out in. */
  int spare;

  TileInstruction(TileOp kind, Level level, PrimitiveType type, List<TileInstruction> operands) {
    this.kind = kind;
    this.level = level;
    this.type = type;
    this.elementBytes = type.byteSize();
    this.operands = operands;
  }

  static TileInstruction of(Chain chain) {
    TileInstruction last = chain.members.getLast();
    var instruction = new TileInstruction(TileOp.CHAIN, last.level, last.type, chain.inputs);
    instruction.chain = chain;
    return instruction;
  }

  /** The loop of an APPLY. */
  VectorLoop loop() {
    return Objects.requireNonNull(loop);
  }

  /** The values whose registers it writes. */
  List<TileInstruction> results() {
    if (chain != null) {
      return chain.outputs;
    }
    return kind == TileOp.STORE || kind == TileOp.MOVE ? List.of() : List.of(this);
  }
}
