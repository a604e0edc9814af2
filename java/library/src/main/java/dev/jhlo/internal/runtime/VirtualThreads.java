package dev.jhlo.internal.runtime;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Keeps runs on virtual threads from starving the others. Such a thread gives up its carrier only
 * when it waits, and never in a downcall.
 */
final class VirtualThreads {
  /** How long a run keeps a carrier before it steps aside, which costs about 0.1 ms. */
  static final long TURN_NANOSECONDS = 5_000_000;

  private static final long PAUSE_NANOSECONDS = 20_000;

  /** A downcall of so many bytes and flops, 5 ms at the very least, is not made on a carrier. */
  static final long LONG_WORK = 1L << 29;

  private static final class Pool {
    static final Executor THREADS =
        Executors.newCachedThreadPool(Thread.ofPlatform().name("jhlo-caller").daemon().factory());
  }

  private VirtualThreads() {}

  /**
   * Lets the carrier find other work. After {@link Thread#yield} it would take this thread straight
   * back, and never look at the queue in which sleepers wake.
   */
  static void stepAside() {
    LockSupport.parkNanos(PAUSE_NANOSECONDS);
  }

  /** Makes the call on a platform thread, and waits for it even if this one is interrupted. */
  static int offCarrier(Supplier<Integer> downcall) {
    return CompletableFuture.supplyAsync(downcall, Pool.THREADS).join();
  }
}
