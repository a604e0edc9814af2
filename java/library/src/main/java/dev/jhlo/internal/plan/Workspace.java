package dev.jhlo.internal.plan;

import dev.jhlo.internal.machine.Machine;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Lays out the private memory of a kernel's tasks, in parts that each start a line of cache. */
public final class Workspace {
  private long bytes;

  /**
   * Gives the kernel's epilogue, if it has one, the start of the workspace and the end of the
   * buffers. Returns its descriptor, or the null address.
   */
  public MemorySegment addEpilogue(Lowering lowering, List<Buffer> buffers) {
    Lowering.Epilogue epilogue = lowering.epilogue();
    if (epilogue == null) {
      return MemorySegment.NULL;
    }
    buffers.addAll(epilogue.buffers());
    add(epilogue.workspaceBytes());
    return epilogue.descriptor();
  }

  /** Adds a part of that many bytes, and returns its offset. */
  public long add(long size) {
    long offset = bytes;
    bytes += wholeLines(size);
    return offset;
  }

  public long bytes() {
    return bytes;
  }

  public static long wholeLines(long size) {
    return Math.ceilDiv(size, Machine.CACHE_LINE_BYTES) * Machine.CACHE_LINE_BYTES;
  }
}
