package dev.jhlo.internal.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;

/**
 * Finds an order of jobs that keeps less memory alive than the one written, if there is one. Depth
 * first from the results suits a forward pass. But the first gradient needs the whole backward
 * pass, and every activation and cotangent would then wait for the other gradients.
 */
final class MemoryOrder {
  /** The written order is kinder to the caches, so another has to save this share of the memory. */
  private static final double LEAST_SAVING = 0.1;

  private MemoryOrder() {}

  /** Renumbers the jobs' positions. They come in the order written. */
  static void choose(List<Job> jobs) {
    List<Job> eager = eager(jobs);
    if (peak(eager) < (1 - LEAST_SAVING) * peak(jobs)) {
      for (int i = 0; i < eager.size(); i++) {
        eager.get(i).position = i;
      }
    }
  }

  /**
   * Jobs that give a result, or release more than they take, run as early as their depth allows.
   * Every other job waits until one of those needs it.
   */
  private static List<Job> eager(List<Job> jobs) {
    var depths = new int[jobs.size()];
    for (Job job : jobs) {
      for (Job before : job.predecessors) {
        depths[job.position] = Math.max(depths[job.position], depths[before.position] + 1);
      }
    }
    Comparator<Job> byDepth = Comparator.comparingInt(job -> depths[job.position]);
    var order = new ArrayList<Job>();
    var done = new boolean[jobs.size()];
    var opened = new boolean[jobs.size()];
    for (Job driver : jobs.stream().filter(MemoryOrder::releases).sorted(byDepth).toList()) {
      var path = new ArrayDeque<>(List.of(driver));
      while (!path.isEmpty()) {
        Job job = path.getLast();
        if (!opened[job.position]) {
          opened[job.position] = true;
          path.addAll(job.predecessors.stream().distinct().sorted(byDepth).toList());
        } else if (!done[path.removeLast().position]) {
          done[job.position] = true;
          order.add(job);
        }
      }
    }
    return order;
  }

  /** Each reader of a value is credited with its share of releasing it. */
  private static boolean releases(Job job) {
    double released = 0;
    for (Placement value : job.reads.keySet()) {
      released += (double) scratch(value) / value.readers;
    }
    return job.successors.isEmpty()
        || job.results.stream().anyMatch(result -> result.resultIndex >= 0)
        || released > job.results.stream().mapToLong(MemoryOrder::scratch).sum();
  }

  private static long peak(List<Job> order) {
    var reads = new HashMap<Placement, Integer>();
    long alive = 0;
    long peak = 0;
    for (Job job : order) {
      for (Placement result : job.results) {
        alive += scratch(result);
      }
      peak = Math.max(peak, alive);
      for (Placement result : job.results) {
        alive -= result.readers == 0 ? scratch(result) : 0;
      }
      for (Placement value : job.reads.keySet()) {
        alive -= reads.merge(value, 1, Integer::sum) == value.readers ? scratch(value) : 0;
      }
    }
    return peak;
  }

  private static long scratch(Placement value) {
    return value.producer == null || value.resultIndex >= 0 || value.whole != null
        ? 0
        : value.shape.byteSize();
  }
}
