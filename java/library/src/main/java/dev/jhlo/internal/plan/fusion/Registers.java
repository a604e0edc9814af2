package dev.jhlo.internal.plan.fusion;

import dev.jhlo.internal.plan.fusion.TileInstruction.Kind;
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
    for (TileInstruction step : steps) {
      var dying = new LinkedHashSet<TileInstruction>();
      for (TileInstruction operand : step.operands) {
        if (step.equals(lastUsers.get(operand))
            && operand.kind != Kind.SCALAR
            && !lastsAcrossTiles(operand)) {
          dying.add(operand);
        }
      }
      for (TileInstruction operand : List.copyOf(dying)) {
        // A loop may write over an operand only if their elements have the same size.
        if (step.kind == Kind.APPLY && operand.elementBytes == step.elementBytes) {
          free.addFirst(operand.register);
          dying.remove(operand);
        }
      }
      for (TileInstruction result : step.results()) {
        elementBytes = Math.max(elementBytes, result.elementBytes);
        result.register = lastsAcrossTiles(result) ? fresh() : take();
        TileInstruction user = lastUsers.get(result);
        if (!result.inPlace || user == null || user.kind != Kind.CHAIN) {
          cached.set(result.register);
        }
      }
      if (step.kind == Kind.REDUCE || step.kind == Kind.ACCUMULATE) {
        step.spare = take();
        free.addLast(step.spare);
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

  /** What should stay in cache for each point of a tile. A chain streams what it reads in place. */
  long cachedBytes() {
    return (long) Math.max(1, cached.cardinality()) * elementBytes;
  }

  /** The size of the widest element that any holds. */
  int elementBytes() {
    return elementBytes;
  }
}
