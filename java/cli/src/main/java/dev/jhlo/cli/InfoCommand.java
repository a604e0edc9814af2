package dev.jhlo.cli;

import dev.jhlo.Installation;
import picocli.CommandLine.Command;

@Command(
    name = "info",
    description = "Shows the version, the instruction set, the OpenBLAS build and the threads.")
final class InfoCommand extends Subcommand {
  @Override
  void run() {
    out().println("version:         " + Installation.version());
    out().println("java:            " + Runtime.version());
    out().println("instruction set: " + Installation.instructionSet());
    out().println("blas:            " + Installation.openBlas());
    out().println("threads:         " + Runtime.getRuntime().availableProcessors());
  }
}
