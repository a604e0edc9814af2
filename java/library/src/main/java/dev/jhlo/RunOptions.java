package dev.jhlo;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * How to run an executable once. It is immutable: each {@code with} method gives a changed copy.
 */
public final class RunOptions {
  private static final RunOptions DEFAULTS = new RunOptions(null, null);

  private final @Nullable Long seed;
  private final @Nullable Duration timeout;

  private RunOptions(@Nullable Long seed, @Nullable Duration timeout) {
    this.seed = seed;
    this.timeout = timeout;
  }

  /** {@return the options of a plain run: fresh random numbers, and no time limit} */
  public static RunOptions defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these options with a seed for RngUniform and RngNormal} Runs with the same seed draw
   * the same numbers.
   *
   * @param seed any number
   */
  public RunOptions withSeed(long seed) {
    return new RunOptions(seed, timeout);
  }

  /**
   * {@return these options with a time limit} A run that exceeds it throws a {@link
   * CancellationException} once the kernel in progress has ended.
   *
   * @param timeout a positive time
   */
  public RunOptions withTimeout(Duration timeout) {
    if (!timeout.isPositive()) {
      throw new IllegalArgumentException("the timeout must be positive, but is " + timeout);
    }
    return new RunOptions(seed, timeout);
  }

  @Nullable Long seed() {
    return seed;
  }

  @Nullable Duration timeout() {
    return timeout;
  }
}
