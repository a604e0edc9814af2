package dev.jhlo.internal.runtime;

import dev.jhlo.internal.plan.Surroundings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What varies from one run to another, the arguments aside.
 *
 * @param seed null for fresh random numbers
 * @param timeout null for none
 * @param maxThreads lowers the program's thread count for this run
 */
public record RunSettings(
    @Nullable Long seed, @Nullable Duration timeout, Surroundings surroundings, int maxThreads) {
  public static final RunSettings DEFAULT = new RunSettings(null, null, Surroundings.NONE);

  public RunSettings(@Nullable Long seed, @Nullable Duration timeout, Surroundings surroundings) {
    this(seed, timeout, surroundings, Integer.MAX_VALUE);
  }
}
