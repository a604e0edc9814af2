package dev.jhlo.internal.plan.schedule;

import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Hands out units in an order that respects their dependencies. That is the order written, except
 * that an update in place waits for the array's other readers, which saves a copy.
 */
final class ReadyUnits {
  private final TreeMap<Integer, Unit> ready = new TreeMap<>();
  private final TreeMap<Integer, Unit> waiting = new TreeMap<>();

  ReadyUnits(List<Unit> units) {
    for (Unit unit : units) {
      if (unit.unfinishedPredecessors == 0) {
        ready.put(unit.position, unit);
      }
    }
  }

  /** The unit to run next, or null when all have run. */
  @Nullable Unit next() {
    while (!ready.isEmpty()) {
      Unit unit = ready.pollFirstEntry().getValue();
      Value contested = contested(unit);
      if (contested == null) {
        return unit;
      }
      contested.waiting = unit;
      waiting.put(unit.position, unit);
    }
    return waiting.isEmpty() ? null : waiting.pollFirstEntry().getValue();
  }

  private static @Nullable Value contested(Unit unit) {
    for (int input : unit.overwrites) {
      Value value = input < 0 ? null : unit.inputs.get(input).value();
      if (value != null && value.writable && value.readers > 1 && value.resultIndex < 0) {
        return value;
      }
    }
    return null;
  }

  void finish(Unit unit) {
    for (Value value : unit.reads.keySet()) {
      Unit updater = value.waiting;
      if (--value.readers == 1 && updater != null && waiting.remove(updater.position) != null) {
        ready.put(updater.position, updater);
      }
    }
    for (Unit successor : unit.successors) {
      if (--successor.unfinishedPredecessors == 0) {
        ready.put(successor.position, successor);
      }
    }
  }
}
