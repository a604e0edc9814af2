package dev.jhlo.bench;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Uses jhlo as a long-lived service would, and reports resident memory and wrong results. Run it
 * with {@code bench/soak}, which fixes the heap's size so that growth is native growth.
 */
public final class Soak {
  private static final int CALLERS = 16;
  private static final int REPORTS = 10;

  /** The JIT's own memory moves by some megabytes. */
  private static final double FLAT_MEGABYTES = 16;

  private static final String PROGRAM =
      """
      HloModule soak
      sum {
        a = f32[] parameter(0)
        b = f32[] parameter(1)
        ROOT c = f32[] add(a, b)
      }
      unfinished {
        state = (s32[], f32[N,N]) parameter(0)
        i = s32[] get-tuple-element(state), index=0
        end = s32[] constant(3)
        ROOT less = pred[] compare(i, end), direction=LT
      }
      step {
        state = (s32[], f32[N,N]) parameter(0)
        i = s32[] get-tuple-element(state), index=0
        one = s32[] constant(1)
        next = s32[] add(i, one)
        x = f32[N,N] get-tuple-element(state), index=1
        product = f32[N,N] dot(x, x), lhs_contracting_dims={1}, rhs_contracting_dims={0}
        wave = f32[N,N] sine(product)
        ROOT result = (s32[], f32[N,N]) tuple(next, wave)
      }
      ENTRY main {
        x = f32[N,N] parameter(0)
        start = s32[] constant(0)
        first = (s32[], f32[N,N]) tuple(start, x)
        last = (s32[], f32[N,N]) while(first), condition=unfinished, body=step
        y = f32[N,N] get-tuple-element(last), index=1
        zero = f32[] constant(0)
        ROOT columns = f32[N] reduce(y, zero), dimensions={0}, to_apply=sum
      }
      """;

  private Soak() {}

  /** The argument is how many seconds the threads share executables. Exits with 1 on a failure. */
  public static void main(String[] arguments) throws Exception {
    boolean good = sameBits(arguments.length > 0 ? Long.parseLong(arguments[0]) : 60);
    try (Executable executable = program(24).compile();
        Literal input = input(24)) {
      good &= staysFlat("runs", 1_000_000, () -> executable.run(input).close());
      good &= staysFlat("runs with the result forgotten", 1_000_000, () -> executable.run(input));
      good &=
          staysFlat(
              "compile-run-close cycles",
              10_000,
              () -> {
                try (Executable fresh = program(24).compile()) {
                  fresh.run(input).close();
                }
              });
    }
    System.exit(good ? 0 : 1);
  }

  private static XlaComputation program(int size) {
    return XlaComputation.parse(PROGRAM.replace("[N", "[" + size).replace(",N]", "," + size + "]"));
  }

  private static Literal input(int size) {
    Shape shape = Shape.of(PrimitiveType.F32, size, size);
    return Literal.of(shape, new Random(1).doubles(shape.elementCount(), -1, 1).toArray());
  }

  private static float[] run(Executable executable, Literal input) {
    try (Literal result = executable.run(input)) {
      return result.toFloatArray();
    }
  }

  private static boolean sameBits(long seconds) throws Exception {
    List<Callable<Boolean>> checks = new ArrayList<>();
    for (int size : new int[] {3, 40, 300}) {
      Literal input = input(size);
      float[] expected =
          run(program(size).compile(CompileOptions.defaults().withThreads(1)), input);
      for (int threads : new int[] {1, 2, 5}) {
        Executable shared = program(size).compile(CompileOptions.defaults().withThreads(threads));
        checks.add(() -> Arrays.equals(run(shared, input), expected));
      }
    }
    long end = System.nanoTime() + seconds * 1_000_000_000;
    Callable<long[]> caller =
        () -> {
          long wrong = 0;
          int runs = 0;
          for (; System.nanoTime() < end; runs++) {
            wrong += checks.get(runs % checks.size()).call() ? 0 : 1;
          }
          return new long[] {runs, wrong};
        };
    long runs = 0;
    long wrong = 0;
    try (var callers = Executors.newFixedThreadPool(CALLERS)) {
      for (Future<long[]> tally : callers.invokeAll(Collections.nCopies(CALLERS, caller))) {
        runs += tally.get()[0];
        wrong += tally.get()[1];
      }
    }
    System.out.printf(
        "%d callers for %d s: %d runs, %d of them unlike one thread's%n",
        CALLERS, seconds, runs, wrong);
    return wrong == 0;
  }

  private static boolean staysFlat(String what, int times, Runnable work) throws IOException {
    System.out.printf("%,d %s, resident MB after each tenth:", times, what);
    var resident = new double[REPORTS];
    for (int report = 0; report < REPORTS; report++) {
      for (int i = 0; i < times / REPORTS; i++) {
        work.run();
      }
      resident[report] = residentMegabytes();
      System.out.printf(" %.0f", resident[report]);
    }
    double settled = Arrays.stream(resident, 0, REPORTS / 2).max().orElseThrow();
    boolean flat = resident[REPORTS - 1] - settled < FLAT_MEGABYTES;
    System.out.println(flat ? " (flat)" : " (GROWING)");
    return flat;
  }

  private static double residentMegabytes() throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
      if (line.startsWith("VmRSS:")) {
        return Long.parseLong(line.replaceAll("\\D", "")) / 1024.0;
      }
    }
    throw new IOException("/proc/self/status has no VmRSS");
  }
}
