package dev.jhlo.cli;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.Model;
import dev.jhlo.RunOptions;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import dev.jhlo.array.Safetensors;
import dev.jhlo.host.Mpi;
import java.io.IOException;
import java.nio.file.Files;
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
      paramLabel = "FILE",
      description =
          "Writes the results as arr_0, arr_1, ..., with tuples flattened: as safetensors if the name ends so, and else as an .npz.")
  @Nullable Path output;

  @Option(names = "--mpi", description = "Runs one replica on each rank of mpirun.")
  boolean mpi;

  @Override
  void run() throws IOException {
    if (mpi && program.replicas != null) {
      throw new IllegalArgumentException(
          "--mpi takes the number of replicas from mpirun -n, so leave out --replicas");
    }
    if (output != null && !mpi) {
      checkWritable(output);
    }
    CompileOptions options = program.compileOptions();
    try (Model model = program.read()) {
      if (mpi) {
        runOnThisRank(model);
        return;
      }
      try (Inputs inputs = Inputs.read(model, input.files);
          Executable executable =
              model
                  .computation(inputs.shapes(program.replicas == null ? 0 : program.replicas))
                  .compile(options);
          Literal result = runInThisProcess(executable, inputs)) {
        deliver(Results.flatten(result));
      }
    }
  }

  /** So that a long run's results are not lost to a slip in the name. */
  private static void checkWritable(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new IOException(file + ": it is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new IOException(file + ": its folder does not exist");
    }
    if (!Files.exists(file) && !Files.isWritable(folder)) {
      throw new IOException(file + ": its folder cannot be written");
    }
  }

  private Literal runInThisProcess(Executable executable, Inputs inputs) {
    if (program.replicas == null) {
      return executable.run(input.runOptions(), inputs.arguments());
    }
    List<List<Literal>> arguments = inputs.argumentsOfEach(program.replicas);
    try (Literal each = Literal.tuple(executable.runReplicas(input.runOptions(), arguments))) {
      return Results.stack(each.elements());
    }
  }

  /** A failure leaves the job open: this process then exits, and mpirun ends the others. */
  private void runOnThisRank(Model model) throws IOException {
    Mpi job;
    try {
      job = Mpi.initialize();
    } catch (IllegalStateException e) {
      throw new IllegalArgumentException("--mpi: " + e.getMessage(), e);
    }
    CompileOptions compileOptions = program.compileOptions().withReplicas(job.size());
    RunOptions options = input.runOptions().withMpi(job);
    try (Inputs inputs = Inputs.read(model, input.files)) {
      XlaComputation computation = model.computation(inputs.shapes(job.size()));
      // Every device of a mesh ends with the whole results.
      boolean stacks = computation.devices() == 1;
      try (Executable executable = computation.compile(compileOptions);
          Literal own = executable.run(options, inputs.arguments(job.rank(), job.size()));
          Executable stack =
              stacks ? Results.stackAcrossRanks(own, job.size()).compile(compileOptions) : null;
          Literal result =
              stack == null
                  ? own
                  : stack.run(options, Results.flatten(own).toArray(Literal[]::new))) {
        if (job.rank() == 0) {
          deliver(Results.flatten(result));
        }
      }
    }
    job.close();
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
    if (output.toString().endsWith(".safetensors")) {
      Safetensors.write(output, entries);
    } else {
      NumPy.writeNpz(output, entries);
    }
  }
}
