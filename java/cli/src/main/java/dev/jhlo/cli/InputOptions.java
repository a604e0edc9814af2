package dev.jhlo.cli;

import dev.jhlo.RunOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that decide what a run is given. */
final class InputOptions {
  @Option(
      names = "--input",
      paramLabel = "FILE",
      description =
          "An .npy array; or an .npz, safetensors or an index of their shards, whose entries are arr_0, arr_1, ... in parameter"
              + " order or have the parameters' names.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds RngUniform and RngNormal.")
  @Nullable Long seed;

  @Option(
      names = "--wait-timeout",
      paramLabel = "SECONDS",
      description = "How long a replica waits for another. The default is 300.")
  @Nullable Long waitSeconds;

  RunOptions runOptions() {
    RunOptions options =
        seed == null ? RunOptions.defaults() : RunOptions.defaults().withSeed(seed);
    return waitSeconds == null ? options : options.withWaitTimeout(Duration.ofSeconds(waitSeconds));
  }
}
