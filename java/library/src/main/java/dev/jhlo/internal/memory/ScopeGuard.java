package dev.jhlo.internal.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;

/**
 * Makes the closing of a caller's arena wait while its memory is pinned.
 *
 * <p>Java has no call that holds a scope open. But a shared arena runs its cleanup actions newest
 * first, so one that is added after a segment was allocated runs before that segment is freed.
 * LiteralSafetyTest holds the JDK to this order. A confined arena needs no order: only the thread
 * that has the pin can close it.
 */
final class ScopeGuard extends PinCount {
  private static final Map<MemorySegment.Scope, ScopeGuard> GUARDS = new WeakHashMap<>();

  /** Never started. What it could read is not confined. */
  private static final Thread NO_OWNER = new Thread(null, null, "jhlo-no-owner", 0, false);

  private final CompletableFuture<Boolean> unused = new CompletableFuture<>();

  /**
   * The end of each guarded range, by its start. Actions cannot be removed, so memory that is part
   * of a guarded allocation, as anything that starts in such a range is, must not add another.
   */
  private final TreeMap<Long, Long> guarded = new TreeMap<>();

  private ScopeGuard() {}

  /** Returns the guard of the segment's scope, which now covers this segment. */
  static synchronized ScopeGuard covering(MemorySegment segment) {
    MemorySegment.Scope scope = segment.scope();
    ScopeGuard guard = GUARDS.computeIfAbsent(scope, unused -> new ScopeGuard());
    Map.Entry<Long, Long> before = guard.guarded.floorEntry(segment.address());
    boolean needsOrder = segment.isAccessibleBy(NO_OWNER) && segment.byteSize() > 0;
    boolean covered =
        needsOrder
            ? before != null && segment.address() < before.getValue()
            : !guard.guarded.isEmpty();
    if (!covered && !scope.equals(Arena.global().scope())) {
      MemorySegment unused =
          MemorySegment.NULL.reinterpret(new ScopeOnly(scope), freed -> guard.closeAndWait());
      guard.guarded.put(segment.address(), segment.address() + segment.byteSize());
    }
    return guard;
  }

  /** Whether closing the scope would have to wait. */
  static synchronized boolean isPinned(MemorySegment.Scope scope) {
    ScopeGuard guard = GUARDS.get(scope);
    return guard != null && guard.isPinned();
  }

  private void closeAndWait() {
    close();
    unused.join();
  }

  @Override
  protected void release() {
    unused.complete(true);
  }

  /** Cleanup actions are added through an arena, of which only the scope is asked for. */
  private record ScopeOnly(MemorySegment.Scope scope) implements Arena {
    @Override
    public MemorySegment allocate(long byteSize, long byteAlignment) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void close() {
      throw new UnsupportedOperationException();
    }
  }
}
