package dev.jhlo.internal.fusion.tile;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.fusion.tile.TileInstruction.Level;
import dev.jhlo.internal.fusion.tile.TileInstruction.TileOp;
import dev.jhlo.internal.machine.InstructionSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces runs of cheap instructions by {@link Chain}s. Other instructions in a run go before its
 * chain if they only read, and after it if they only store a member. So no read comes later, and no
 * write earlier, than it did, and a result that could replace an operand still can.
 */
public final class Chaining {
  /** The system property that makes every chain if true and none if false, whatever they cost. */
  public static final String PROPERTY = "jhlo.chains";

  /** Bounds the depth of calls in a build that does not turn them into jumps. */
  private static final int MOST_MEMBERS = 96;

  private final @Nullable String forced = System.getProperty(PROPERTY);
  private final InstructionSet isa;
  private final IndexSpace space;
  private final List<TileInstruction> steps = new ArrayList<>();

  /** The open run, and those of its instructions that are to form the chain. */
  private final List<TileInstruction> run = new ArrayList<>();

  private final List<TileInstruction> members = new ArrayList<>();
  private int laneBytes;

  private Chaining(InstructionSet isa, IndexSpace space) {
    this.isa = isa;
    this.space = space;
  }

  static int blockBytes(InstructionSet isa) {
    return Kernels.JHLO_CHAIN_VECTORS() * isa.vectorBytes();
  }

  /** The instructions to run in place of these. */
  static List<TileInstruction> of(
      List<TileInstruction> instructions, InstructionSet isa, IndexSpace space) {
    var chaining = new Chaining(isa, space);
    for (TileInstruction instruction : instructions) {
      chaining.take(instruction);
    }
    chaining.close();
    return chaining.steps;
  }

  private void take(TileInstruction instruction) {
    boolean joins =
        !members.isEmpty()
            && instruction.level == members.getFirst().level
            && Chain.fits(instruction, laneBytes);
    if (!members.isEmpty() && !joins && !movesAside(instruction)) {
      close();
    }
    if (members.isEmpty()) {
      laneBytes = Math.max(1, Chain.laneBytesOf(instruction));
      joins = Chain.fits(instruction, laneBytes);
    }
    if (joins) {
      members.add(instruction);
    }
    (members.isEmpty() ? steps : run).add(instruction);
    if (members.size() == MOST_MEMBERS) {
      close();
    }
  }

  private boolean movesAside(TileInstruction instruction) {
    boolean readsMember = !Collections.disjoint(instruction.operands, members);
    if (instruction.kind == TileOp.STORE) {
      return readsMember;
    }
    // One that starts a chain of its own is not worth parting from its successors.
    boolean rival =
        instruction.level == Level.POINT && Chain.fits(instruction, Chain.laneBytesOf(instruction));
    return !readsMember && instruction.target == null && !rival;
  }

  private void close() {
    if (!members.isEmpty()) {
      emit(List.copyOf(run));
    }
    run.clear();
    members.clear();
  }

  /** Emits part of the run, in halves if it has too many places for one chain. */
  private void emit(List<TileInstruction> part) {
    var linked = new ArrayList<>(part);
    linked.retainAll(new HashSet<>(members));
    if (linked.size() < 2) {
      steps.addAll(part);
      return;
    }
    var chain = new Chain(linked, outputsOf(part, linked), laneBytes, isa);
    if (chain.placeCount > Kernels.JHLO_CHAIN_PLACES()
        || chain.outputs.size() > Kernels.JHLO_CHAIN_OUTPUTS()) {
      int half = part.indexOf(linked.get(linked.size() / 2));
      emit(part.subList(0, half));
      emit(part.subList(half, part.size()));
    } else if (isWanted(chain)) {
      var stores = new ArrayList<TileInstruction>();
      for (TileInstruction other : part) {
        if (!linked.contains(other)) {
          (other.kind == TileOp.STORE ? stores : steps).add(other);
        }
      }
      steps.add(TileInstruction.of(chain));
      steps.addAll(stores);
    } else {
      steps.addAll(part);
    }
  }

  private boolean isWanted(Chain chain) {
    return forced != null
        ? Boolean.parseBoolean(forced)
        : LoopCosts.favours(chain, tilePoints(chain.members.getFirst().level));
  }

  private static Set<TileInstruction> outputsOf(
      List<TileInstruction> part, List<TileInstruction> linked) {
    var outputs = new HashSet<TileInstruction>();
    for (TileInstruction instruction : part) {
      if (instruction.kind == TileOp.STORE) {
        outputs.addAll(instruction.operands);
      } else if (instruction.lastUse > part.getLast().index) {
        outputs.add(instruction);
      }
    }
    outputs.retainAll(linked);
    return outputs;
  }

  /** About how many elements an instruction of that level works on at a time. */
  private long tilePoints(Level level) {
    long rows = space.stacksRows ? Math.clamp(Tiling.MIN_TILE / space.columns, 1, space.rows) : 1;
    if (level == Level.ROW) {
      return rows;
    }
    // The tiles of a larger space are cut to whole blocks.
    long points = space.stacksRows ? space.rows * space.columns : space.columns;
    return Math.min(points, 2 * Tiling.MIN_TILE);
  }
}
