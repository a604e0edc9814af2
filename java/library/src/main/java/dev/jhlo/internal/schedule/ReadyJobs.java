package dev.jhlo.internal.schedule;

import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Hands out jobs in an order that respects their dependencies. That is the order of their
 * positions, except that an update in place waits for the array's other readers, which saves a
 * copy.
 */
final class ReadyJobs {
  private final TreeMap<Integer, Job> ready = new TreeMap<>();
  private final TreeMap<Integer, Job> waiting = new TreeMap<>();

  ReadyJobs(List<Job> jobs) {
    for (Job job : jobs) {
      if (job.unfinishedPredecessors == 0) {
        ready.put(job.position, job);
      }
    }
  }

  /** The job to run next, or null when all have run. */
  @Nullable Job next() {
    while (!ready.isEmpty()) {
      Job job = ready.pollFirstEntry().getValue();
      Placement contested = contested(job);
      if (contested == null) {
        return job;
      }
      contested.waiting = job;
      waiting.put(job.position, job);
    }
    return waiting.isEmpty() ? null : waiting.pollFirstEntry().getValue();
  }

  private static @Nullable Placement contested(Job job) {
    for (int input : job.overwrites) {
      Placement value = input < 0 ? null : job.inputs.get(input).value();
      if (value != null && value.writable && value.readers > 1 && value.resultIndex < 0) {
        return value;
      }
    }
    return null;
  }

  void finish(Job job) {
    for (Placement value : job.reads.keySet()) {
      Job updater = value.waiting;
      if (--value.readers == 1 && updater != null && waiting.remove(updater.position) != null) {
        ready.put(updater.position, updater);
      }
    }
    for (Job successor : job.successors) {
      if (--successor.unfinishedPredecessors == 0) {
        ready.put(successor.position, successor);
      }
    }
  }
}
