package dev.jhlo.internal.memory;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.NativeLibrary;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Takes memory from the system within {@link Limits#MEMORY}, and gives back that of blocks which
 * their owners forgot.
 */
final class NativeHeap {
  private static final long IDLE_MILLISECONDS = 10_000;
  private static final long FIRST_COLLECTION = Math.min(1L << 30, Limits.MEMORY.value() / 4);

  private static final ReferenceQueue<Block> FORGOTTEN = new ReferenceQueue<>();
  private static final Set<Allocation> LIVE = ConcurrentHashMap.newKeySet();
  private static final AtomicLong RESERVED = new AtomicLong();

  /**
   * The collector cannot see native memory, and an idle heap never calls it. So it is called each
   * time that memory doubles, which in a program that closes its literals is a few times in all.
   */
  private static volatile long nextCollection = FIRST_COLLECTION;

  static {
    var reclaimer = new Thread(null, new Reclaimer(), "jhlo-reclaimer", 0, false);
    reclaimer.setContextClassLoader(null);
    reclaimer.setDaemon(true);
    reclaimer.start();
  }

  private NativeHeap() {}

  static long reserved() {
    return RESERVED.get();
  }

  static Block allocate(long bytes) {
    Limits.MEMORY.check(bytes, "the size in bytes of one allocation");
    NativeLibrary.load();
    if (!reserve(bytes, Math.min(nextCollection, Limits.MEMORY.value()))) {
      collectAndReserve(bytes);
    }
    long address = Kernels.jhlo_allocate(bytes);
    if (address == 0) {
      RESERVED.addAndGet(-bytes);
      throw new OutOfMemoryError("the system has no " + bytes + " bytes of native memory to give");
    }
    var block = new Block(address, bytes);
    LIVE.add(block.allocation);
    return block;
  }

  private static boolean reserve(long bytes, long bound) {
    while (true) {
      long before = RESERVED.get();
      if (bytes > bound - before) {
        return false;
      }
      if (RESERVED.compareAndSet(before, before + bytes)) {
        return true;
      }
    }
  }

  private static synchronized void collectAndReserve(long bytes) {
    long limit = Limits.MEMORY.value();
    if (reserve(bytes, Math.min(nextCollection, limit))) {
      return; // Another thread has just collected.
    }
    if (bytes > limit - RESERVED.get()) {
      BlockCache.trimAll(/* idleOnly= */ false);
      if (reserve(bytes, Math.min(nextCollection, limit))) {
        return;
      }
    }
    System.gc();
    for (Allocation allocation : LIVE) {
      if (allocation.refersTo(null)) {
        allocation.free();
      }
    }
    while (!reserve(bytes, limit)) {
      Limits.MEMORY.check(RESERVED.get() + bytes, "the native memory needed, in bytes,");
    }
    nextCollection = Math.max(FIRST_COLLECTION, 2 * RESERVED.get());
  }

  /** The memory of one block. It outlives the block, and is freed once. */
  static final class Allocation extends PhantomReference<Block> {
    private final long address;
    private final long bytes;

    Allocation(Block block, long address, long bytes) {
      super(block, FORGOTTEN);
      this.address = address;
      this.bytes = bytes;
    }

    /** Returns only when the bytes are given back, even if another thread is giving them. */
    synchronized void free() {
      if (LIVE.contains(this)) {
        Kernels.jhlo_free(address);
        RESERVED.addAndGet(-bytes);
        LIVE.remove(this);
      }
    }
  }

  private static final class Reclaimer implements Runnable {
    @Override
    public void run() {
      while (true) {
        try {
          if (FORGOTTEN.remove(IDLE_MILLISECONDS) instanceof Allocation forgotten) {
            forgotten.free();
          } else {
            BlockCache.trimAll(/* idleOnly= */ true);
          }
        } catch (InterruptedException e) {
          return; // A container is stopping us. Allocation still reclaims under pressure.
        }
      }
    }
  }
}
