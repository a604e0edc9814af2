package dev.jhlo.internal.runtime;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/**
 * Keeps runs on virtual threads from starving the others. Such a thread gives up its carrier only
 * when it waits or yields, and never in a downcall.
 */
final class VirtualThreads {
  /** How long a run keeps a carrier before it yields, which costs some microseconds. */
  static final long TURN_NANOSECONDS = 2_000_000;

  /** A downcall of so many bytes and flops, 5 ms at the very least, is not made on a carrier. */
  static final long LONG_WORK = 1L << 29;

  private static final class Pool {
    static final Executor THREADS =
        Executors.newCachedThreadPool(Thread.ofPlatform().name("jhlo-caller").daemon().factory());
  }

  private VirtualThreads() {}

  /** Makes the call on a platform thread, and waits for it even if this one is interrupted. */
  static int offCarrier(Supplier<Integer> downcall) {
    return CompletableFuture.supplyAsync(downcall, Pool.THREADS).join();
  }
}
