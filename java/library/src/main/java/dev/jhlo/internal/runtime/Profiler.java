package dev.jhlo.internal.runtime;

import dev.jhlo.internal.plan.Step;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** The time that each step has taken. */
public final class Profiler {
  /** One step's totals. */
  public record Entry(Step.Label label, long calls, long nanoseconds) {}

  private final IdentityHashMap<Step, Integer> indices = new IdentityHashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  void record(Step step, long nanoseconds) {
    Integer index = indices.putIfAbsent(step, entries.size());
    if (index == null) {
      entries.add(new Entry(step.label(), 1, nanoseconds));
    } else {
      Entry before = entries.get(index);
      entries.set(
          index, new Entry(step.label(), before.calls + 1, before.nanoseconds + nanoseconds));
    }
  }

  /** In the order in which the steps first ran. */
  public List<Entry> entries() {
    return List.copyOf(entries);
  }
}
