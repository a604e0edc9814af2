package dev.jhlo.internal.plan;

/** The run that a {@link JavaAction} is part of. */
public interface Run {
  /**
   * Whatever takes long, or waits, calls this every few milliseconds.
   *
   * @throws CancellationException if the thread was interrupted or the run's time is up
   */
  void checkCancelled();

  /** The next 64 bits of this run's random stream, which its seed and its replica determine. */
  long nextRandom();

  /** The run's link to other replicas, and to the caller's queues and channels. */
  Surroundings surroundings();
}
