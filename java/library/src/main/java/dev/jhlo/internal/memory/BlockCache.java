package dev.jhlo.internal.memory;

import org.jspecify.annotations.Nullable;

/**
 * Released blocks by size class, within a budget of bytes. Reuse saves a small block two downcalls
 * and a phantom reference, and a large one its page faults.
 */
final class BlockCache {
  private static final long SMALLEST = 64;
  private static final long LARGEST_SMALL = 16 << 10;
  private static final int CLASS_BITS = 3; // Eight classes to a doubling waste at most an eighth.

  private static final BlockCache LARGE = new BlockCache(Limits.CACHE.value());

  /** Small blocks come and go so often that threads would queue for one cache. */
  private static final BlockCache[] SMALL = new BlockCache[16];

  static {
    for (int i = 0; i < SMALL.length; i++) {
      SMALL[i] = new BlockCache(Math.min(1 << 20, LARGE.budget));
    }
  }

  private final long budget;
  private final @Nullable Block[] stacks;
  private final long[] lastUse;
  private long bytes;
  private long clock;
  private long clockAtLastTrim;

  private BlockCache(long budget) {
    this.budget = budget;
    this.stacks = new Block[sizeClass(Math.max(budget, SMALLEST)) + 1];
    this.lastUse = new long[stacks.length];
  }

  /** Rounds a size up to its class. One that no cache would keep stays exact. */
  static long capacityFor(long bytes) {
    if (bytes > LARGE.budget) {
      return bytes;
    }
    long step = Math.max(SMALLEST, Long.highestOneBit(bytes) >> CLASS_BITS);
    return Math.max(SMALLEST, (bytes + step - 1) & -step);
  }

  static BlockCache serving(long capacity) {
    return capacity > LARGEST_SMALL
        ? LARGE
        : SMALL[(int) Thread.currentThread().threadId() & (SMALL.length - 1)];
  }

  static long totalBytes() {
    long total = LARGE.bytes();
    for (BlockCache cache : SMALL) {
      total += cache.bytes();
    }
    return total;
  }

  /** Frees every cached block, or only those of classes unused since the last call. */
  static void trimAll(boolean idleOnly) {
    LARGE.trim(idleOnly);
    for (BlockCache cache : SMALL) {
      cache.trim(idleOnly);
    }
  }

  private static int sizeClass(long capacity) {
    int shift = 63 - Long.numberOfLeadingZeros(capacity) - CLASS_BITS;
    return (shift << CLASS_BITS) + (int) (capacity >> shift);
  }

  @Nullable Block take(long capacity) {
    if (capacity > budget) {
      return null;
    }
    synchronized (this) {
      return pop(sizeClass(capacity));
    }
  }

  void put(Block block) {
    if (block.capacity() > budget) {
      block.allocation.free();
      return;
    }
    int sizeClass = sizeClass(block.capacity());
    synchronized (this) {
      while (bytes + block.capacity() > budget) {
        freeOne(stalestClass());
      }
      block.next = stacks[sizeClass];
      stacks[sizeClass] = block;
      lastUse[sizeClass] = ++clock;
      bytes += block.capacity();
    }
  }

  private synchronized long bytes() {
    return bytes;
  }

  private synchronized void trim(boolean idleOnly) {
    for (int sizeClass = 0; sizeClass < stacks.length; sizeClass++) {
      while (stacks[sizeClass] != null && (!idleOnly || lastUse[sizeClass] <= clockAtLastTrim)) {
        freeOne(sizeClass);
      }
    }
    clockAtLastTrim = clock;
  }

  private int stalestClass() {
    int stalest = -1;
    for (int sizeClass = 0; sizeClass < stacks.length; sizeClass++) {
      if (stacks[sizeClass] != null && (stalest < 0 || lastUse[sizeClass] < lastUse[stalest])) {
        stalest = sizeClass;
      }
    }
    return stalest;
  }

  private void freeOne(int sizeClass) {
    Block block = pop(sizeClass);
    if (block != null) {
      block.allocation.free();
    }
  }

  private @Nullable Block pop(int sizeClass) {
    Block block = stacks[sizeClass];
    if (block != null) {
      stacks[sizeClass] = block.next;
      block.next = null;
      bytes -= block.capacity();
    }
    return block;
  }
}
