package dev.jhlo.internal.schedule;

import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.plan.Extent;
import dev.jhlo.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.PriorityQueue;

/** Gives extents offsets in one block, sharing memory between those whose times do not overlap. */
final class ScratchLayout {
  private static final long ALIGNMENT = 64;

  /** The search for the best gap is quadratic, so only this many of the largest extents get it. */
  private static final int SEARCHED = 512;

  private record Placed(Extent extent, long start, long end) {}

  private ScratchLayout() {}

  /** Places the extents that have no other home, and gives the block's size. */
  static long place(List<Extent> extents) {
    var homeless = new ArrayList<Extent>();
    for (Extent extent : extents) {
      if (extent.isHomeless()) {
        homeless.add(extent);
      }
    }
    homeless.sort((a, b) -> Long.compare(b.bytes(), a.bytes()));
    int searched = Math.min(SEARCHED, homeless.size());
    return placeBySize(
        homeless.subList(searched, homeless.size()), placeInGaps(homeless.subList(0, searched)));
  }

  private static long rounded(Extent extent) {
    Limits.MEMORY.check(extent.bytes(), "the size in bytes of an intermediate array");
    return Math.ceilDiv(extent.bytes(), ALIGNMENT) * ALIGNMENT;
  }

  /** Largest first, each goes in the lowest gap among those that are live with it. */
  private static long placeInGaps(List<Extent> extents) {
    var byStart = new ArrayList<Placed>();
    long total = 0;
    for (Extent extent : extents) {
      long bytes = rounded(extent);
      long start = 0;
      for (Placed other : byStart) {
        if (other.start >= start + bytes) {
          break;
        }
        if (other.extent.first() <= extent.last() && extent.first() <= other.extent.last()) {
          start = Math.max(start, other.end);
        }
      }
      int index = byStart.size();
      while (index > 0 && byStart.get(index - 1).start > start) {
        index--;
      }
      byStart.add(index, new Placed(extent, start, start + bytes));
      extent.placeAt(Plan.SCRATCH_SLOT, start);
      total = Math.max(total, start + bytes);
    }
    return total;
  }

  /**
   * In order of time, each takes the place of the earliest to end among those of its size, if that
   * has ended.
   */
  private static long placeBySize(List<Extent> extents, long from) {
    if (extents.isEmpty()) {
      return from;
    }
    extents.sort(Comparator.comparingInt(Extent::first));
    var bySize = new HashMap<Long, PriorityQueue<Placed>>();
    long total = from;
    for (Extent extent : extents) {
      long bytes = rounded(extent);
      PriorityQueue<Placed> places =
          bySize.computeIfAbsent(
              bytes,
              _ -> new PriorityQueue<>(Comparator.comparingInt(placed -> placed.extent.last())));
      boolean reused = !places.isEmpty() && places.element().extent.last() < extent.first();
      long start = reused ? places.remove().start : total;
      total = Math.max(total, start + bytes);
      places.add(new Placed(extent, start, start + bytes));
      extent.placeAt(Plan.SCRATCH_SLOT, start);
    }
    return total;
  }
}
