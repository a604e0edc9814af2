package dev.jhlo.cli;

import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a program, and prints its results or writes them.")
final class RunCommand extends Subcommand {
  @Mixin ProgramOptions program = new ProgramOptions();
  @Mixin InputOptions input = new InputOptions();

  @Option(
      names = "--output",
      paramLabel = "FILE.npz",
      description = "Writes the results as arr_0, arr_1, ..., with tuples flattened.")
  @Nullable Path output;

  @Override
  void run() throws IOException {
    XlaComputation computation = program.read();
    try (Executable executable = computation.compile(program.compileOptions());
        Inputs inputs = Inputs.read(computation, input.files);
        Literal result = executable.run(input.runOptions(), inputs.arguments(0, 0))) {
      deliver(Results.flatten(result));
    }
  }

  private void deliver(List<Literal> arrays) throws IOException {
    if (output == null) {
      arrays.forEach(out()::println);
      return;
    }
    var entries = new LinkedHashMap<String, Literal>();
    for (Literal array : arrays) {
      entries.put("arr_" + entries.size(), array);
    }
    NumPy.writeNpz(output, entries);
  }
}
