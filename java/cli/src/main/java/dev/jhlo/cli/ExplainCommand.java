package dev.jhlo.cli;

import dev.jhlo.Executable;
import dev.jhlo.internal.formats.common.Loaded;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "explain", description = "Shows the plan: fusions, kernels and scratch memory.")
final class ExplainCommand extends Subcommand {
  @Mixin ProgramOptions program = new ProgramOptions();

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Inputs, as for run, from which symbolic sizes are taken.")
  List<Path> inputs = new ArrayList<>();

  @Option(names = "--dot", description = "Writes the plan for Graphviz.")
  boolean dot;

  @Option(names = "--passes", description = "Lists the compiler's passes, with their times.")
  boolean passes;

  @Option(
      names = "--after",
      paramLabel = "PASS",
      description = "Shows the program as that pass last left it.")
  @Nullable String after;

  @Override
  void run() throws IOException {
    if (passes || after != null) {
      if (dot) {
        throw new IllegalArgumentException(
            "--dot draws the plan, so leave out --passes and --after");
      }
      Loaded loaded = program.readIr(inputs);
      var report = new PassReport(loaded.computation(), program.target(loaded.devices()));
      out()
          .print(
              (after == null ? "" : report.programAfter(after)) + (passes ? report.table() : ""));
      return;
    }
    try (Executable executable = program.read(inputs).compile(program.compileOptions())) {
      out().println((dot ? executable.explainAsGraphviz() : executable.explain()).stripTrailing());
    }
  }
}
