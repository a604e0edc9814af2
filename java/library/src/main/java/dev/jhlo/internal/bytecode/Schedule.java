package dev.jhlo.internal.bytecode;

import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;

/** An order for a computation's instructions in which arrays are read before they are updated. */
final class Schedule {
  private final List<Instruction> order;
  private final Map<Instruction, List<Integer>> users = new HashMap<>();

  Schedule(Computation computation) {
    List<Instruction> written = computation.instructions();
    var waiting = new int[written.size()];
    var ready = new PriorityQueue<Long>();
    for (int i = 0; i < waiting.length; i++) {
      Instruction instruction = written.get(i);
      users.put(instruction, new ArrayList<>());
      waiting[i] = instruction.operands().size();
      for (Instruction operand : instruction.operands()) {
        usersOf(operand).add(i);
      }
      if (waiting[i] == 0) {
        ready.add(priority(instruction, i));
      }
    }
    order = new ArrayList<>(waiting.length);
    while (!ready.isEmpty()) {
      Instruction next = written.get(ready.remove().intValue());
      order.add(next);
      for (int user : usersOf(next)) {
        if (--waiting[user] == 0) {
          ready.add(priority(written.get(user), user));
        }
      }
    }
  }

  /** Updates come last, and what may hide one before them. The rest stay as written. */
  private static long priority(Instruction instruction, int position) {
    Op op = instruction.op();
    long rank =
        op instanceof DynamicUpdateSlice || op instanceof Scatter
            ? 2
            : op instanceof While || op instanceof LoopKernel || op instanceof Conditional ? 1 : 0;
    return (rank << 32) | position;
  }

  List<Instruction> order() {
    return order;
  }

  boolean isUsedOnce(Instruction instruction) {
    return usersOf(instruction).size() == 1;
  }

  private List<Integer> usersOf(Instruction instruction) {
    return Objects.requireNonNull(users.get(instruction));
  }
}
