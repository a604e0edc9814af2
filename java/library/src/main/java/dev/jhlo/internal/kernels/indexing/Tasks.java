package dev.jhlo.internal.kernels.indexing;

/** How work that is bound by memory is cut into tasks. */
final class Tasks {
  /** What one core of a Zen 3 moves through its caches in about 10 microseconds. */
  static final long BYTES = 192 << 10;

  private Tasks() {}

  /** How many of {@code count} units go in a task, so that the tasks come out even. */
  static long unitsPerTask(long count, long unitBytes) {
    long most = Math.max(BYTES / unitBytes, 1);
    return Math.ceilDiv(count, Math.ceilDiv(count, most));
  }
}
