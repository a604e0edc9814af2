package dev.jhlo.internal.memory;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** Something that can be closed while in use, and is released when its last use has ended. */
public abstract class PinCount {
  private static final int CLOSED = Integer.MIN_VALUE;
  private static final AtomicIntegerFieldUpdater<PinCount> STATE =
      AtomicIntegerFieldUpdater.newUpdater(PinCount.class, "state");

  /** The number of pins, with the sign bit set once closed. */
  private volatile int state;

  protected PinCount() {}

  /** Begins a use, unless this is closed. */
  public final boolean tryPin() {
    while (true) {
      int before = state;
      if (before < 0) {
        return false;
      }
      if (STATE.compareAndSet(this, before, before + 1)) {
        return true;
      }
    }
  }

  /** Ends a use, on any thread. */
  public void unpin() {
    if (STATE.decrementAndGet(this) == CLOSED) {
      release();
    }
  }

  /** Refuses new uses. Closing again does nothing. */
  public final void close() {
    while (true) {
      int before = state;
      if (before < 0) {
        return;
      }
      if (STATE.compareAndSet(this, before, before | CLOSED)) {
        if (before == 0) {
          release();
        }
        return;
      }
    }
  }

  public final boolean isClosed() {
    return state < 0;
  }

  /** Closes it without a release, if it is open and unpinned. The caller then owns what it held. */
  final boolean tryTake() {
    return STATE.compareAndSet(this, 0, CLOSED);
  }

  final boolean isPinned() {
    return (state & ~CLOSED) != 0;
  }

  /** Called once, when this is closed and has no pins. */
  protected abstract void release();
}
