package dev.jhlo.internal.plan;

/** A place in memory, whose address is settled once the whole plan is known. */
public record Buffer(Extent extent, long offset) {
  /** The place that many bytes further on. */
  public Buffer plus(long bytes) {
    return new Buffer(extent, offset + bytes);
  }

  /** The slot of the frame that holds the base address, once the plan is complete. */
  public int slot() {
    return extent.resolved().slot();
  }

  /** The distance from that base address, once the plan is complete. */
  public long slotOffset() {
    return extent.resolved().offset() + offset;
  }
}
