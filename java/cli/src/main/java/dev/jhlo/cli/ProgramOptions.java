package dev.jhlo.cli;

import dev.jhlo.CompileOptions;
import dev.jhlo.Model;
import dev.jhlo.XlaComputation;
import dev.jhlo.host.CustomCalls;
import dev.jhlo.internal.formats.ProgramFiles;
import dev.jhlo.internal.formats.common.Loaded;
import dev.jhlo.internal.formats.common.Template;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.plan.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The program, and the options that decide how it is compiled. */
final class ProgramOptions {
  @Parameters(
      paramLabel = "PROGRAM",
      description = "HLO text, StableHLO as text or bytecode, or a serialized JAX export.")
  Path file = Path.of("");

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for one run. The default is one for each processor.")
  @Nullable Integer threads;

  @Option(
      names = "--replicas",
      paramLabel = "N",
      description =
          "Runs N replicas. An input with an extra leading axis of N is split among them, and"
              + " every result gains that axis.")
  @Nullable Integer replicas;

  @Option(
      names = "--plugin",
      paramLabel = "LIBRARY",
      description = "A shared library of custom-call targets, which is trusted code.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--blas-only",
      description = "Sends every float product and convolution to OpenBLAS.")
  boolean blasOnly;

  Model read() throws IOException {
    return Model.read(checkedFile(), CompileOptions.defaults());
  }

  /** The program at the sizes of some inputs, which only one with symbolic sizes needs. */
  Loaded readIr(List<Path> inputs) throws IOException {
    Template template = ProgramFiles.open(checkedFile());
    if (inputs.isEmpty()) {
      return ProgramFiles.concrete(template);
    }
    try (Inputs given =
        Inputs.read(template.parameterNames(), template.parameterShapes(), inputs)) {
      return template.at(given.shapes(0));
    }
  }

  /** The same through the public API. */
  XlaComputation read(List<Path> inputs) throws IOException {
    if (inputs.isEmpty()) {
      return XlaComputation.read(checkedFile());
    }
    try (Model model = read();
        Inputs given = Inputs.read(model, inputs)) {
      return model.computation(given.shapes(0));
    }
  }

  private Path checkedFile() throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": expected a program, but it is a folder");
    }
    return file;
  }

  CompileOptions compileOptions() throws IOException {
    return CompileOptions.defaults()
        .withBlasOnly(blasOnly)
        .withCustomCalls(customCalls())
        .withReplicas(replicas == null ? 1 : replicas)
        .withThreads(threads());
  }

  /** What {@link #compileOptions} comes to, for a look inside the compiler. */
  Target target(int devices) throws IOException {
    compileOptions(); // It refuses numbers that are out of range.
    return new Target(
        Machine.current(threads()), blasOnly, replicas == null ? devices : replicas, customCalls());
  }

  private int threads() {
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
  }

  private CustomCalls customCalls() throws IOException {
    CustomCalls targets = CustomCalls.none();
    for (Path plugin : plugins) {
      targets = targets.withLibrary(plugin);
    }
    return targets;
  }
}
