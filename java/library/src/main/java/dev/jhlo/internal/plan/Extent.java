package dev.jhlo.internal.plan;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of memory that holds a value, and then those that are made from it in place. It ends up
 * at an offset from one of a frame's base addresses, or merged into another extent.
 */
public final class Extent {
  private final long bytes;
  private final @Nullable Extent whole;
  private int first = Integer.MAX_VALUE;
  private int last = -1;
  private @Nullable Extent home;
  private int slot = -1;
  private long offset;

  public Extent(long bytes) {
    this(bytes, null);
  }

  /** A part of another extent, which is in use whenever this is. */
  public Extent(long bytes, @Nullable Extent whole) {
    this.bytes = bytes;
    this.whole = whole;
  }

  public long bytes() {
    return bytes;
  }

  /** Notes a use at that time, which counts the steps of the whole plan in the order written. */
  public void touch(int time) {
    first = Math.min(first, time);
    last = Math.max(last, time);
    if (whole != null) {
      whole.touch(time);
    }
  }

  public int first() {
    return first;
  }

  /** The time of the last use; -1 if there is none. */
  public int last() {
    return last;
  }

  /** Makes this the same memory as another extent of its size. It must not be used afterwards. */
  public void mergeInto(Extent other) {
    home = other;
    if (last >= 0) {
      other.touch(first);
      other.touch(last);
    }
  }

  public Extent placeAt(int slot, long offset) {
    this.slot = slot;
    this.offset = offset;
    return this;
  }

  /** Whether it is neither placed nor merged, and so belongs in scratch memory. */
  public boolean isHomeless() {
    return home == null && slot < 0;
  }

  Extent resolved() {
    Extent extent = this;
    while (extent.home != null) {
      extent = extent.home;
    }
    return extent;
  }

  int slot() {
    return slot;
  }

  long offset() {
    return offset;
  }
}
