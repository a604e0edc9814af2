package dev.jhlo.internal.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * Native memory that any thread may close at any time. Its address is valid between a pin and the
 * matching unpin, neither of which allocates:
 *
 * <pre>{@code
 * long address = storage.pin();
 * try {
 *   use(address);
 * } finally {
 *   storage.unpin();
 * }
 * }</pre>
 */
public abstract sealed class Storage extends PinCount {
  /** Returns uninitialized memory, aligned to 64 bytes. */
  public static Storage allocate(long bytes) {
    return new Owned(Block.allocate(bytes), bytes);
  }

  /** Returns a view of the caller's native segment, which closing the view does not free. */
  public static Storage wrap(MemorySegment segment) {
    return new Borrowed(segment);
  }

  /**
   * Returns the address, and keeps the memory there until {@link #unpin}.
   *
   * @throws IllegalStateException if this is closed, or the arena of a wrapped segment is
   * @throws WrongThreadException if a wrapped segment is confined to another thread
   */
  public abstract long pin();

  public abstract boolean isWritable();

  /** A checked view to hand to users. It makes closing cost microseconds, so prefer a pin. */
  public abstract MemorySegment segment();

  /** Closes this, and gives its contents in storage of their own: the same memory, if it can. */
  public Storage donate() {
    long from = pin();
    try {
      Storage copy = allocate(bytes());
      MemorySegment.copy(Block.EVERYTHING, from, Block.EVERYTHING, copy.pin(), bytes());
      copy.unpin();
      donated = true;
      close();
      return copy;
    } finally {
      unpin();
    }
  }

  abstract long bytes();

  /** Only for the message of a later use. */
  boolean donated;

  final void pinOrThrow() {
    if (!tryPin()) {
      throw new IllegalStateException(
          donated
              ? "the literal was donated to a run; use the result that took its place"
              : "the literal is closed");
    }
  }

  private static final class Owned extends Storage {
    private final long address;
    private final long bytes;

    /** Dropped on release, or a closed literal would keep its next owner's block from the GC. */
    private @Nullable Block block;

    private @Nullable Arena arena;
    private @Nullable MemorySegment segment;

    Owned(Block block, long bytes) {
      this.address = block.address();
      this.bytes = bytes;
      this.block = block;
    }

    @Override
    public long pin() {
      pinOrThrow();
      return address;
    }

    @Override
    long bytes() {
      return bytes;
    }

    @Override
    public synchronized Storage donate() {
      Block own = block;
      if (own == null || !tryTake()) {
        return super.donate();
      }
      donated = true;
      if (arena != null && !tryClose(arena)) {
        // Something still works on a view of this memory, and keeps it.
        Block shared = own;
        own = Block.allocate(bytes);
        MemorySegment.copy(
            Block.EVERYTHING, shared.address(), Block.EVERYTHING, own.address(), bytes);
      }
      block = null;
      arena = null;
      segment = null;
      return new Owned(own, bytes);
    }

    @Override
    public boolean isWritable() {
      return true;
    }

    @Override
    @SuppressWarnings("ReachabilityFenceUsage") // The fence is there to be captured.
    public synchronized MemorySegment segment() {
      pinOrThrow();
      try {
        if (segment == null) {
          arena = Arena.ofShared();
          // The action holds the block, so that a segment keeps its memory without its literal.
          Block held = block;
          segment =
              MemorySegment.ofAddress(address)
                  .reinterpret(bytes, arena, unused -> Reference.reachabilityFence(held));
        }
        return segment;
      } finally {
        unpin();
      }
    }

    @Override
    protected void release() {
      Block released = block;
      Arena views = arena;
      block = null;
      arena = null;
      segment = null;
      if (released != null && (views == null || tryClose(views))) {
        released.release();
      }
    }

    /**
     * Fails while the segment is in a native call, in I/O, or pinned through another literal that
     * wraps it. The collector then frees it once nothing refers to it.
     */
    private static boolean tryClose(Arena views) {
      if (ScopeGuard.isPinned(views.scope())) {
        return false;
      }
      try {
        views.close();
        return true;
      } catch (IllegalStateException inUse) {
        return false;
      }
    }
  }

  private static final class Borrowed extends Storage {
    private final MemorySegment segment;
    private final ScopeGuard guard;

    Borrowed(MemorySegment segment) {
      this.segment = segment;
      this.guard = ScopeGuard.covering(segment);
    }

    @Override
    public long pin() {
      if (!segment.isAccessibleBy(Thread.currentThread())) {
        throw new WrongThreadException("the literal wraps a segment confined to another thread");
      }
      pinOrThrow();
      if (!guard.tryPin()) {
        super.unpin();
        throw new IllegalStateException("the arena of the literal's segment is closed");
      }
      return segment.address();
    }

    @Override
    public void unpin() {
      try {
        guard.unpin();
        super.unpin();
      } finally {
        Reference.reachabilityFence(segment); // An automatic arena lasts while it is reachable.
      }
    }

    @Override
    public boolean isWritable() {
      return !segment.isReadOnly();
    }

    @Override
    long bytes() {
      return segment.byteSize();
    }

    @Override
    public MemorySegment segment() {
      pinOrThrow();
      super.unpin();
      return segment;
    }

    @Override
    protected void release() {}
  }
}
