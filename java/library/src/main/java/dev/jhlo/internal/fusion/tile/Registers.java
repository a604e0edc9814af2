package dev.jhlo.internal.fusion.tile;

import dev.jhlo.internal.fusion.tile.TileInstruction.TileOp;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * Gives a tile program's values as few registers as their order allows. Scalars take the first
 * numbers.
 */
final class Registers {
  private final Deque<Integer> free = new ArrayDeque<>();
  private final BitSet cached = new BitSet();
  private final int first;
  private int count;
  private int elementBytes = 1;

  Registers(List<TileInstruction> scalars, List<TileInstruction> steps) {
    first = scalars.size();
    for (int i = 0; i < first; i++) {
      scalars.get(i).register = i;
    }
    Map<TileInstruction, TileInstruction> lastUsers = new HashMap<>();
    for (TileInstruction step : steps) {
      for (TileInstruction operand : step.operands) {
        lastUsers.put(operand, step);
      }
    }
    for (int i = 0; i < steps.size(); i++) {
      TileInstruction step = steps.get(i);
      var dying = new LinkedHashSet<TileInstruction>();
      for (TileInstruction operand : step.operands) {
        if (step.equals(lastUsers.get(operand))
            && operand.kind != TileOp.SCALAR
            && !lastsAcrossTiles(operand)) {
          dying.add(operand);
        }
      }
      for (TileInstruction operand : List.copyOf(dying)) {
        // A loop may write over an operand only if their elements have the same size.
        if (step.kind == TileOp.APPLY && operand.elementBytes == step.elementBytes) {
          free.addFirst(operand.register);
          dying.remove(operand);
        }
      }
      for (TileInstruction result : step.results()) {
        elementBytes = Math.max(elementBytes, result.elementBytes);
        result.register = lastsAcrossTiles(result) ? fresh() : take();
        TileInstruction user = lastUsers.get(result);
        if (!result.inPlace || user == null || user.kind != TileOp.CHAIN) {
          cached.set(result.register);
        }
      }
      if (step.kind == TileOp.REDUCE || step.kind == TileOp.ACCUMULATE) {
        giveSpares(List.of(step));
      } else if (step.kind == TileOp.STORE && step.channels > 0) {
        giveSpares(steps.subList(i, i + step.channels));
      }
      for (TileInstruction operand : dying) {
        free.addFirst(operand.register);
      }
    }
  }

  /** The instructions run as one. */
  private void giveSpares(List<TileInstruction> together) {
    for (TileInstruction instruction : together) {
      instruction.spare = take();
      elementBytes = Math.max(elementBytes, instruction.elementBytes);
    }
    for (TileInstruction instruction : together) {
      free.addLast(instruction.spare);
    }
  }

  private static boolean lastsAcrossTiles(TileInstruction instruction) {
    return instruction.invariant || instruction.kind == TileOp.ACCUMULATE;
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

  /** What should stay in cache for each point of a tile. A chain streams what it reads in place. */
  long cachedBytes() {
    return (long) Math.max(1, cached.cardinality()) * elementBytes;
  }

  /** The size of the widest element that any holds. */
  int elementBytes() {
    return elementBytes;
  }
}
