package dev.jhlo.internal.plan;

import dev.jhlo.internal.memory.Block;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;

/** The descriptors, tables and constants of one plan, zeroed when handed out and freed together. */
public final class PlanMemory implements SegmentAllocator {
  private static final long FIRST_CHUNK_BYTES = 4096;
  private static final long LAST_CHUNK_BYTES = 256 * 1024;

  private final List<Block> blocks = new ArrayList<>();
  private final List<Object> retained = new ArrayList<>();
  private long chunkBytes = FIRST_CHUNK_BYTES;
  private long next;
  private long end;

  @Override
  public MemorySegment allocate(long bytes, long alignment) {
    long address = align(next, alignment);
    if (next == 0 || bytes > end - address) {
      long size = Math.max(bytes + alignment, chunkBytes);
      Block block = Block.allocate(size);
      blocks.add(block);
      address = align(block.address(), alignment);
      end = block.address() + size;
      chunkBytes = Math.min(2 * chunkBytes, LAST_CHUNK_BYTES);
    }
    next = address + bytes;
    return Block.EVERYTHING.asSlice(address, bytes).fill((byte) 0);
  }

  private static long align(long address, long alignment) {
    return (address + alignment - 1) & -alignment;
  }

  /** Keeps an object reachable until this is released. */
  public void retain(Object resource) {
    retained.add(resource);
  }

  public void release() {
    for (Block block : blocks) {
      block.release();
    }
    blocks.clear();
    retained.clear();
    next = 0;
  }
}
