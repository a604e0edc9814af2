package dev.jhlo.internal.memory;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Uninitialized native memory with one owner, aligned to 64 bytes and counted against {@link
 * Limits#MEMORY}. Taking and releasing one allocates nothing in steady state.
 *
 * <pre>{@code
 * Block scratch = Block.allocate(bytes);
 * try {
 *   use(scratch.address());
 * } finally {
 *   scratch.release();
 * }
 * }</pre>
 *
 * <p>The memory is freed when the block becomes unreachable, so keep the block for as long as its
 * address is used. Release it at most once, and never touch it afterwards: the same object goes to
 * the next owner. {@link Storage} is the checked form, for memory that users or threads share.
 */
public final class Block {
  /** All memory, in which an address is an offset. */
  public static final MemorySegment EVERYTHING = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

  private final long address;
  private final long capacity;
  final NativeHeap.Allocation allocation;

  /** The block below this one while it is in a {@link BlockCache}. */
  @Nullable Block next;

  Block(long address, long capacity) {
    this.address = address;
    this.capacity = capacity;
    this.allocation = new NativeHeap.Allocation(this, address, capacity);
  }

  /**
   * Returns a block of at least that size, which may be 0.
   *
   * @throws IllegalArgumentException if the memory limit would be passed
   * @throws OutOfMemoryError if the system has no more
   */
  public static Block allocate(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("cannot allocate " + bytes + " bytes");
    }
    long capacity = BlockCache.capacityFor(bytes);
    Block cached = BlockCache.serving(capacity).take(capacity);
    return cached != null ? cached : NativeHeap.allocate(capacity);
  }

  /** The bytes of all blocks that are neither freed nor waiting in a cache. */
  public static long bytesInUse() {
    return NativeHeap.reserved() - BlockCache.totalBytes();
  }

  public long address() {
    return address;
  }

  public long capacity() {
    return capacity;
  }

  public void release() {
    BlockCache.serving(capacity).put(this);
  }
}
