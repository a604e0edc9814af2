package dev.jhlo.cli;

import dev.jhlo.XlaComputation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "grad",
    description =
        "Prints, as HLO text, the program that gives the value and then its gradient for each"
            + " float parameter.")
final class GradCommand extends Subcommand {
  @Parameters(paramLabel = "PROGRAM", description = "A program whose result is one float.")
  Path file = Path.of("");

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Inputs, as for run, from which symbolic sizes are taken.")
  List<Path> inputs = new ArrayList<>();

  @Override
  void run() throws IOException {
    var program = new ProgramOptions();
    program.file = file;
    XlaComputation function = program.read(inputs);
    if (function.devices() > 1) {
      throw new IllegalArgumentException(
          "HLO text cannot say that this program runs on a mesh; take its gradient in Java, or"
              + " export it for one device");
    }
    out().print(function.gradient().toHloText());
    out().flush();
  }
}
