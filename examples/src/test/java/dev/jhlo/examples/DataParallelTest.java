package dev.jhlo.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class DataParallelTest {
  @Test
  void anyNumberOfReplicasReachesTheSameWeights() {
    DataParallel.Model alone = DataParallel.train(1);
    // The values to be learned have a variance of about 0.57.
    assertThat(alone.loss()).isLessThan(0.02f);
    for (int replicas : new int[] {2, 4}) {
      DataParallel.Model shared = DataParallel.train(replicas);
      assertThat(shared.hidden().toFloatArray())
          .containsExactly(alone.hidden().toFloatArray(), within(1e-5f));
      assertThat(shared.output().toFloatArray())
          .containsExactly(alone.output().toFloatArray(), within(1e-5f));
    }
  }

  @Test
  void twoRanksReachTheVeryWeightsOfTwoThreads(@TempDir Path folder) throws Exception {
    var command = new ArrayList<>(List.of("examples/mpirun-local", "--timeout", "120", "-n", "2"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1"));
    if (System.getProperty("jhlo.nativeDir") != null) {
      command.add("-Djhlo.nativeDir=" + System.getProperty("jhlo.nativeDir"));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(DataParallel.class.getName(), "--mpi"));
    Path log = folder.resolve("log");
    Process job =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(job.waitFor(150, TimeUnit.SECONDS)).isTrue();
    } finally {
      job.destroy();
    }
    String output = Files.readString(log);
    boolean absent = job.exitValue() == 127 || output.contains("this build of jhlo has no MPI");
    if (absent && !Boolean.getBoolean("jhlo.requireMpi")) {
      System.err.println("Skipped a test that needs MPI (apt install libopenmpi-dev openmpi-bin)");
      abort("it needs MPI");
    }
    assertThat(output).contains(DataParallel.train(2).toString());
    assertThat(job.exitValue()).as(output).isZero();
  }
}
