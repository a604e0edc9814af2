package dev.jhlo.cli;

import dev.jhlo.StepProfile;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** What {@code bench} found, for people or as JSON. */
record BenchReport(
    double parseMilliseconds,
    double compileMilliseconds,
    long scratchBytes,
    Timing timing,
    List<StepProfile> steps) {

  static long totalNanoseconds(List<StepProfile> steps) {
    return steps.stream().mapToLong(StepProfile::nanoseconds).sum();
  }

  String text() {
    var text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                """
                parse    %.1f ms
                compile  %.1f ms
                scratch  %d bytes
                run      %.3f us (median of %d; fastest %.3f, 90%% within %.3f)
                """,
                parseMilliseconds,
                compileMilliseconds,
                scratchBytes,
                timing.median(),
                timing.runs(),
                timing.fastest(),
                timing.ninetieth()));
    if (!steps.isEmpty()) {
      text.append("\n          us  share    calls             rate  step\n");
    }
    long total = Math.max(1, totalNanoseconds(steps));
    for (StepProfile step : steps) {
      text.append(
          String.format(
              Locale.ROOT,
              "%12.1f %5.1f%% %8d %8.1f %-7s  %s\n",
              step.nanoseconds() / 1e3,
              100.0 * step.nanoseconds() / total,
              step.calls(),
              rate(step, step.flops() > 0 ? step.flops() : step.bytes()),
              step.flops() > 0 ? "GFLOP/s" : "GB/s",
              step.description()));
    }
    return text.toString();
  }

  String json() {
    var profile = new StringJoiner(", ", ", \"profile\": [", "]").setEmptyValue("");
    for (StepProfile step : steps) {
      profile.add(
          String.format(
              Locale.ROOT,
              "{\"step\": %s, \"calls\": %d, \"us\": %.3f, \"gflops\": %.2f, \"gbps\": %.2f}",
              quoted(step.description()),
              step.calls(),
              step.nanoseconds() / 1e3,
              rate(step, step.flops()),
              rate(step, step.bytes())));
    }
    return String.format(
        Locale.ROOT,
        "{\"parse_ms\": %.2f, \"compile_ms\": %.2f, \"scratch_bytes\": %d, \"runs\": %d,"
            + " \"min_us\": %.4f, \"median_us\": %.4f, \"p90_us\": %.4f%s}\n",
        parseMilliseconds,
        compileMilliseconds,
        scratchBytes,
        timing.runs(),
        timing.fastest(),
        timing.median(),
        timing.ninetieth(),
        profile);
  }

  /** Billions a second, of something that one call does that much of. */
  private static double rate(StepProfile step, long amount) {
    return (double) amount * step.calls() / Math.max(1, step.nanoseconds());
  }

  private static String quoted(String text) {
    var quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      quoted.append(plain ? String.valueOf(c) : "\\u%04x".formatted((int) c));
    }
    return quoted.append('"').toString();
  }
}
