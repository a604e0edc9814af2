package dev.jhlo.internal.plan.fusion;

import dev.jhlo.internal.plan.fusion.TileInstruction.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * Gives a tile program's values as few registers as their order allows. Scalars take the first
 * numbers.
 */
final class Registers {
  private final Deque<Integer> free = new ArrayDeque<>();
  private final int first;
  private int count;
  private int elementBytes = 1;

  Registers(List<TileInstruction> scalars, List<TileInstruction> instructions) {
    first = scalars.size();
    for (int i = 0; i < first; i++) {
      scalars.get(i).register = i;
    }
    for (TileInstruction instruction : instructions) {
      elementBytes = Math.max(elementBytes, instruction.elementBytes);
      var dying = new LinkedHashSet<TileInstruction>();
      for (TileInstruction operand : instruction.operands) {
        if (operand.lastUse == instruction.index
            && operand.kind != Kind.SCALAR
            && !lastsAcrossTiles(operand)) {
          dying.add(operand);
        }
      }
      for (TileInstruction operand : List.copyOf(dying)) {
        // A loop may write over an operand only if their elements have the same size.
        if (instruction.kind == Kind.APPLY && operand.elementBytes == instruction.elementBytes) {
          free.addFirst(operand.register);
          dying.remove(operand);
        }
      }
      if (instruction.kind != Kind.STORE && instruction.kind != Kind.MOVE) {
        instruction.register = lastsAcrossTiles(instruction) ? fresh() : take();
      }
      if (instruction.kind == Kind.REDUCE || instruction.kind == Kind.ACCUMULATE) {
        instruction.spare = take();
        free.addLast(instruction.spare);
      }
      for (TileInstruction operand : dying) {
        free.addFirst(operand.register);
      }
    }
  }

  private static boolean lastsAcrossTiles(TileInstruction instruction) {
    return instruction.invariant || instruction.kind == Kind.ACCUMULATE;
  }

  private int take() {
    return free.isEmpty() ? fresh() : free.removeFirst();
  }

  private int fresh() {
    return first + count++;
  }

  /** The registers that have memory, which scalars do not. */
  int count() {
    return count;
  }

  /** The size of the widest element that any holds. */
  int elementBytes() {
    return elementBytes;
  }
}
