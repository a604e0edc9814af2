package dev.jhlo.cli;

import dev.jhlo.Executable;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "explain", description = "Shows the plan: fusions, kernels and scratch memory.")
final class ExplainCommand extends Subcommand {
  @Mixin ProgramOptions program = new ProgramOptions();

  @Option(names = "--dot", description = "Writes the plan for Graphviz.")
  boolean dot;

  @Override
  void run() throws IOException {
    try (Executable executable = program.read().compile(program.compileOptions())) {
      out().println((dot ? executable.explainAsGraphviz() : executable.explain()).stripTrailing());
    }
  }
}
