package dev.jhlo.internal.plan;

/** A place in memory, whose address is settled once the whole plan is known. */
public record Buffer(Storage storage, long offset) {
  /** The place that many bytes further on. */
  public Buffer plus(long bytes) {
    return new Buffer(storage, offset + bytes);
  }
}
