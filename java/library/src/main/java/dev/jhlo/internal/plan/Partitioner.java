package dev.jhlo.internal.plan;

import dev.jhlo.internal.machine.Machine;

/**
 * Decides into how many tasks a step is cut, so that it ends soonest. A kernel gives its cost in
 * cycles of one core, and the number of pieces that its work can be cut into.
 *
 * <p>Cuts between elements of the result change no bits, and follow the thread count. A cut through
 * a sum changes its rounding, and so comes from {@link #FOR_SUMS}.
 */
public record Partitioner(int threads) {
  /** The same on every machine, for cuts that a result depends on. */
  public static final Partitioner FOR_SUMS = new Partitioner(16);

  /** Enough that a timeout is noticed soon, since the pool looks at the clock between tasks. */
  public static final long MAX_TASKS = 256;

  /**
   * A thread's share is cut further into tasks of this many cycles, so that a quick thread can
   * relieve a slow one. Their overhead is then about 1%.
   */
  private static final long BALANCING_CYCLES = 100 * Machine.TASK_CYCLES;

  /** The share of a task for which the other threads wait at the end, since none is as quick. */
  private static final double STRAGGLING = 0.1;

  /** Beyond some milliseconds even one thread gets tasks, between which a timeout is noticed. */
  private static final double LONG_CYCLES = 1e7;

  /** The number of tasks, from 1 to {@code pieces}. */
  public long tasks(double cycles, long pieces) {
    // Threads join one after another, so the time is cycles / width + width * TASK_CYCLES.
    long best = (long) Math.sqrt(cycles / Machine.TASK_CYCLES);
    long width = Math.clamp(Math.min(best, pieces), 1, Math.min(threads, MAX_TASKS));
    if (elapsed(cycles, width) >= cycles) {
      width = 1;
    }
    long rounds = (long) (cycles / width / BALANCING_CYCLES);
    return width * Math.clamp(Math.min(rounds, pieces / width), 1, MAX_TASKS / width);
  }

  /** The pieces in each task, for kernels whose tasks take a fixed number, the last one fewer. */
  public long piecesPerTask(double cycles, long pieces) {
    return Math.max(1, Math.ceilDiv(pieces, tasks(cycles, pieces)));
  }

  /**
   * As {@link #elapsed}, with the wait for the last task, which is less if tasks are small.
   *
   * @param unevenness the largest task against the mean
   */
  public double elapsedWithStragglers(double cycles, long tasks, double unevenness) {
    boolean alone = Math.min(tasks, threads) == 1 && cycles < LONG_CYCLES;
    return elapsed(cycles, tasks) + (alone ? 0 : (unevenness - 1 + STRAGGLING) * cycles / tasks);
  }

  /** The cycles from the start of a step to its end, if its work is cut into equal tasks. */
  public double elapsed(double cycles, long tasks) {
    long width = Math.min(tasks, threads);
    double working = Math.ceilDiv(tasks, threads) * (cycles / tasks + Machine.TASK_CYCLES);
    return width > 1
        ? working + Machine.FORK_JOIN_CYCLES + width * Machine.TASK_CYCLES
        : working - Machine.TASK_CYCLES;
  }
}
