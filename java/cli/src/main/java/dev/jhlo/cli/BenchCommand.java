package dev.jhlo.cli;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.Model;
import dev.jhlo.RunOptions;
import dev.jhlo.StepProfile;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "bench", description = "Warms a program up, and then times it.")
final class BenchCommand extends Subcommand {
  /** The first profiled runs share the cores with HotSpot, which recompiles the path for them. */
  private static final long PROFILE_NANOSECONDS = 500_000_000;

  @Mixin ProgramOptions program = new ProgramOptions();
  @Mixin InputOptions input = new InputOptions();

  @Option(names = "--seconds", paramLabel = "S", description = "How long to time it (default 2).")
  double seconds = 2;

  @Option(names = "--json", description = "Prints the figures as one JSON object.")
  boolean json;

  @Option(names = "--profile", description = "Also times each step of the plan.")
  boolean profile;

  @Override
  void run() throws IOException {
    if (!(seconds >= 0 && Double.isFinite(seconds))) {
      throw new IllegalArgumentException("--seconds must be 0 or more, but is " + seconds);
    }
    if (profile && program.replicas != null) {
      throw new IllegalArgumentException("--profile times one replica, so leave out --replicas");
    }
    CompileOptions compileOptions = program.compileOptions();
    long start = System.nanoTime();
    try (Model model = program.read()) {
      long parsing = System.nanoTime() - start;
      try (Inputs inputs = Inputs.read(model, input.files)) {
        start = System.nanoTime();
        XlaComputation computation =
            model.computation(inputs.shapes(program.replicas == null ? 0 : program.replicas));
        try (Executable executable = computation.compile(compileOptions)) {
          var report =
              new BenchReport(
                  parsing / 1e6,
                  (System.nanoTime() - start) / 1e6,
                  executable.scratchBytes(),
                  Timing.measure(oneRun(executable, inputs), seconds),
                  profile
                      ? fastestProfile(executable, input.runOptions(), inputs.arguments())
                      : List.of());
          out().print(json ? report.json() : report.text());
        }
      }
    }
  }

  private Runnable oneRun(Executable executable, Inputs inputs) {
    RunOptions options = input.runOptions();
    if (program.replicas == null) {
      Literal[] arguments = inputs.arguments();
      return () -> executable.run(options, arguments).close();
    }
    List<List<Literal>> arguments = inputs.argumentsOfEach(program.replicas);
    return () -> executable.runReplicas(options, arguments).forEach(Literal::close);
  }

  private static List<StepProfile> fastestProfile(
      Executable executable, RunOptions options, Literal[] arguments) {
    long start = System.nanoTime();
    List<StepProfile> fastest = executable.profile(options, arguments);
    do {
      List<StepProfile> next = executable.profile(options, arguments);
      if (BenchReport.totalNanoseconds(next) < BenchReport.totalNanoseconds(fastest)) {
        fastest = next;
      }
    } while (System.nanoTime() - start < PROFILE_NANOSECONDS);
    return fastest;
  }
}
