package dev.jhlo.cli;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** The times of many runs of something, in microseconds. */
record Timing(long runs, double fastest, double median, double ninetieth) {
  private static final long WARM_UP_SLICE_NANOSECONDS = 100_000_000;
  private static final long LONGEST_WARM_UP_NANOSECONDS = 3_000_000_000L;
  private static final int QUIET_SLICES = 2;

  /** Runs are timed in batches at least this long, of which the clock costs under 1%. */
  private static final double SHORTEST_SAMPLE_NANOSECONDS = 5000;

  private static final int FEWEST_SAMPLES = 3;
  private static final int MOST_SAMPLES = 1_000_000;

  /** Warms up until the JIT has settled, then times the work for that long. */
  static Timing measure(Runnable work, double seconds) {
    long nanoseconds = (long) (seconds * 1e9);
    double estimate = warmUp(work, nanoseconds);
    double sample = Math.max(SHORTEST_SAMPLE_NANOSECONDS, (double) nanoseconds / MOST_SAMPLES);
    return sample(work, (long) Math.ceil(sample / estimate), nanoseconds, FEWEST_SAMPLES);
  }

  /** Returns the nanoseconds that a run then takes. */
  private static double warmUp(Runnable work, long measurement) {
    // A brief measurement is asked for by someone who would not wait long for it.
    long bound = Math.min(LONGEST_WARM_UP_NANOSECONDS / 3, measurement) * 3;
    long start = System.nanoTime();
    double median;
    int quiet = 0;
    do {
      long before = compilerMilliseconds();
      median = sample(work, 1, Math.min(WARM_UP_SLICE_NANOSECONDS, bound), 1).median;
      quiet = compilerMilliseconds() - before > 1 ? 0 : quiet + 1;
    } while (quiet < QUIET_SLICES && System.nanoTime() - start < bound);
    return Math.max(median * 1e3, 1);
  }

  private static long compilerMilliseconds() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : compiler.getTotalCompilationTime();
  }

  private static Timing sample(Runnable work, long batch, long nanoseconds, int fewest) {
    var samples = new long[1024];
    int count = 0;
    long start = System.nanoTime();
    for (long now = start; count < fewest || now - start < nanoseconds; count++) {
      if (count == samples.length) {
        samples = Arrays.copyOf(samples, 2 * count);
      }
      long before = now;
      repeat(work, batch);
      now = System.nanoTime();
      samples[count] = now - before;
    }
    Arrays.sort(samples, 0, count);
    double scale = 1e3 * batch;
    return new Timing(
        count * batch,
        samples[0] / scale,
        (samples[(count - 1) / 2] + samples[count / 2]) / 2.0 / scale,
        samples[(int) (count * 0.9)] / scale);
  }

  private static void repeat(Runnable work, long times) {
    for (long i = 0; i < times; i++) {
      work.run();
    }
  }
}
