package dev.jhlo.internal.runtime.replicas;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.kernels.host.Items;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.plan.Collective;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Where one group of threads does its collectives, one after the other, straight on each other's
 * buffers.
 *
 * <p>A collective lies between two barriers. A member can withdraw from the first only while it is
 * incomplete, and that closes the meeting for good. Nobody can withdraw from the second. So no
 * thread leaves, and frees its buffers, while another may touch them.
 */
final class Meeting {
  /** The goal of a member that has come to a closed meeting. */
  private static final long NEVER = Long.MAX_VALUE;

  private static final long CLOSED = Long.MIN_VALUE;
  private static final int CACHE_LINE = 64;

  private final List<Integer> members;

  /** The arrivals at all barriers so far, with the sign bit set once closed. */
  private final AtomicLong arrivals = new AtomicLong();

  private final Collective[] collectives;
  private final Block tables;
  private final MemorySegment sources;
  private final MemorySegment targets;

  Meeting(List<Integer> members) {
    this.members = members;
    this.collectives = new Collective[members.size()];
    long tableBytes = (long) members.size() * Long.BYTES;
    this.tables = Block.allocate(2 * tableBytes);
    this.sources = Block.EVERYTHING.asSlice(tables.address(), tableBytes);
    this.targets = Block.EVERYTHING.asSlice(tables.address() + tableBytes, tableBytes);
  }

  List<Integer> members() {
    return members;
  }

  /** Says what a member brings. Its next arrival shows that to the others. */
  void post(int place, Collective collective, long source, long target) {
    collectives[place] = collective;
    sources.setAtIndex(JAVA_LONG, place, source);
    targets.setAtIndex(JAVA_LONG, place, target);
  }

  /** Arrives at the current barrier, and returns the count of arrivals that completes it. */
  long arrive() {
    while (true) {
      long before = arrivals.get();
      if (before < 0) {
        return NEVER;
      }
      if (arrivals.compareAndSet(before, before + 1)) {
        return (before / members.size() + 1) * members.size();
      }
    }
  }

  boolean isComplete(long goal) {
    return (arrivals.get() & ~CLOSED) >= goal;
  }

  /** Closes the meeting, unless the barrier is complete. Says whether the member may leave. */
  boolean withdraw(long goal) {
    return (arrivals.updateAndGet(count -> count >= goal ? count : count | CLOSED) & ~CLOSED)
        < goal;
  }

  /** What the member at that place has come for. */
  Collective collective(int place) {
    return collectives[place];
  }

  /** Does one member's share of the work, once all have come for matching collectives. */
  void work(int place) {
    Collective collective = collectives[place];
    int count = members.size();
    long bytes = collective.blockBytes();
    long target = targets.getAtIndex(JAVA_LONG, place);
    switch (collective.pattern()) {
      case REDUCE -> {
        // Each element is computed once, by one member, and stored for all.
        long share = Math.ceilDiv(bytes, (long) count * CACHE_LINE) * CACHE_LINE;
        long start = Math.min(bytes, place * share);
        combine(collective, Math.min(share, bytes - start), start, targets, start);
      }
      case REDUCE_SCATTER -> {
        MemorySegment own = targets.asSlice((long) place * Long.BYTES, Long.BYTES);
        combine(collective, bytes, place * bytes, own, 0);
      }
      case GATHER, ALL_TO_ALL -> {
        long offset = collective.pattern() == Collective.Pattern.GATHER ? 0 : place * bytes;
        for (int i = 0; i < count; i++) {
          Items.copy(sources.getAtIndex(JAVA_LONG, i) + offset, target + i * bytes, bytes);
        }
      }
      case SHIFT -> {
        if (place == 0 && collective.isChain(members.getFirst())) {
          Block.EVERYTHING.asSlice(target, bytes).fill((byte) 0);
        } else {
          Items.copy(sources.getAtIndex(JAVA_LONG, (place + count - 1) % count), target, bytes);
        }
      }
    }
  }

  private void combine(
      Collective collective, long bytes, long sourceOffset, MemorySegment to, long targetOffset) {
    Kernels.jhlo_combine(
        collective.loop(),
        collective.elementBytes(),
        bytes,
        sources,
        members.size(),
        sourceOffset,
        to,
        to.byteSize() / Long.BYTES,
        targetOffset);
  }

  /** Frees the meeting, once all its members have ended. */
  void release() {
    tables.release();
  }
}
