package dev.jhlo.internal.fusion.group;

import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.plan.FusionOp.Reduction;
import dev.jhlo.internal.plan.FusionOp.TableLoop;
import dev.jhlo.internal.plan.FusionOp.Update;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.rewrite.Loops;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What {@link Grouping}, which walks backwards, needs to know about the instructions still ahead of
 * it.
 */
final class Lookahead {
  /** Copying an array of up to this many elements costs no more than a step does. */
  private static final long SMALL_ELEMENTS = 256;

  /** Copying one of so many lines, such as a pivot's, costs less than a second buffer does. */
  private static final long LINES = 64;

  /** How many operations are searched for the kernel that they could be the epilogue of. */
  private static final int EPILOGUE_OPERATIONS = 16;

  private final Map<Instruction, Integer> uses = new HashMap<>();
  private final Map<Instruction, Long> reducedLengths = new HashMap<>();
  private final Set<Instruction> overwritten = new HashSet<>();

  /** The state of a loop that the next trip's could replace, element for element. */
  private final Set<Instruction> replaced = new HashSet<>();

  Lookahead(Computation computation) {
    for (Instruction instruction : computation.instructions()) {
      Op op = instruction.op();
      for (Instruction operand : instruction.operands()) {
        uses.put(operand, uses.getOrDefault(operand, 0) + 1);
      }
      if (op instanceof Reduction && instruction.shape().dimension(1) == 1) {
        reducedLengths.put(instruction, instruction.operand(0).shape().dimension(1));
      } else if (op instanceof TableLoop) {
        inherit(instruction, instruction.operand(0));
      } else if (op instanceof Reshape || Elementwise.includes(instruction)) {
        for (Instruction operand : instruction.operands()) {
          inherit(instruction, operand);
        }
      } else {
        noteOverwritten(instruction);
      }
    }
    List<Instruction> next =
        computation.root().op() instanceof Tuple ? computation.root().operands() : List.of();
    for (Instruction instruction : computation.instructions()) {
      int element = Loops.stateIndex(instruction);
      if (element >= 0
          && element < next.size()
          && Elementwise.includes(next.get(element))
          && next.get(element).operands().contains(instruction)) {
        replaced.add(instruction);
      }
    }
  }

  private void inherit(Instruction instruction, Instruction operand) {
    Long length = reducedLengths.get(operand);
    if (length != null) {
      reducedLengths.put(instruction, length);
    }
  }

  private void noteOverwritten(Instruction instruction) {
    Op op = instruction.op();
    if (op instanceof Update) {
      overwritten.add(beneathReshape(instruction.operand(0)));
    } else if (op instanceof Kernel kernel) {
      for (int result = Tuples.leaves(instruction.shape()).size() - 1; result >= 0; result--) {
        if (kernel.overwrites(result) >= 0) {
          overwritten.add(beneathReshape(instruction.operand(kernel.overwrites(result))));
        }
      }
    } else if (op instanceof While loop) {
      List<Instruction> state = instruction.operand(0).operands();
      for (int i = 0; i < state.size(); i++) {
        if (!Loops.passesOn(loop.body(), i)) {
          overwritten.add(beneathReshape(state.get(i)));
        }
      }
    }
  }

  /**
   * The length of the rows that were reduced to make the value, element for element; 0 if none
   * were.
   */
  long reducedLength(Instruction instruction) {
    return reducedLengths.getOrDefault(instruction, 0L);
  }

  /**
   * Whether the value is a small piece of that operand, which something updates in place. Reading
   * the piece where it is used might come after the update, and force a copy of the whole array.
   */
  boolean isPieceOfOverwritten(Instruction piece, int operand) {
    long whole = piece.operand(operand).shape().elementCount();
    Instruction array = beneathReshape(piece.operand(operand));
    long share = overwritten.contains(array) ? 2 : replaced.contains(array) ? LINES : 0;
    return whole > SMALL_ELEMENTS && share > 0 && piece.shape().elementCount() <= whole / share;
  }

  /**
   * Whether the value is made, element for element, from a kernel's result that nothing else reads.
   */
  boolean endsEpilogue(Instruction value) {
    var seenUses = new HashMap<Instruction, Integer>();
    var members = new ArrayList<>(List.of(value));
    for (int i = 0; i < Math.min(members.size(), EPILOGUE_OPERATIONS); i++) {
      Instruction member = members.get(i);
      if (member.op() instanceof Kernel kernel && kernel.epilogueColumns() > 0) {
        return member.type() == value.type();
      }
      if (member.op() instanceof Reshape || Elementwise.includes(member)) {
        for (Instruction operand : member.operands()) {
          int seen = seenUses.getOrDefault(operand, 0) + 1;
          seenUses.put(operand, seen);
          if (seen == uses.getOrDefault(operand, 0) && !(operand.op() instanceof Broadcast)) {
            members.add(operand);
          }
        }
      }
    }
    return false;
  }

  /** Whether the value is in memory whatever fusion decides. */
  static boolean isInMemory(Instruction instruction) {
    return !Grouping.isFusible(beneathReshape(instruction));
  }

  private static Instruction beneathReshape(Instruction instruction) {
    return instruction.op() instanceof Reshape ? instruction.operand(0) : instruction;
  }
}
