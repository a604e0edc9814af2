package dev.jhlo.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jhlo.bindings.NativeLibrary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real MPI jobs, on this machine alone. Ranks wait for minutes unless something tells them. */
class MpiTest {
  @TempDir Path folder;

  private record Outcome(int status, String output) {}

  private Outcome launch(String scenario, String... launcherOptions) throws Exception {
    var command = new ArrayList<>(List.of("examples/mpirun-local", "--timeout", "150"));
    command.addAll(List.of(launcherOptions));
    command.addAll(rank(System.getProperty("jhlo.nativeDir"), scenario));
    Outcome outcome = execute(command);
    boolean absent =
        outcome.status == 127 || outcome.output.contains("this build of jhlo has no MPI");
    Programs.assumeInstalled(
        !absent || Boolean.getBoolean("jhlo.requireMpi"),
        "MPI (apt install libopenmpi-dev openmpi-bin)");
    assertThat(outcome.output).doesNotContain("time limit for job execution");
    return outcome;
  }

  private static List<String> rank(String nativeFolder, String scenario) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    if (nativeFolder != null) {
      command.add("-Djhlo.nativeDir=" + nativeFolder);
    }
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), MpiRank.class.getName(), scenario));
    return command;
  }

  private Outcome execute(List<String> command) throws Exception {
    Path log = folder.resolve("log");
    Process job =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(job.waitFor(3, TimeUnit.MINUTES)).as(Files.readString(log)).isTrue();
    } finally {
      job.destroy();
    }
    return new Outcome(job.exitValue(), Files.readString(log));
  }

  @Test
  void everyRankGetsWhatTheSpecificationSays() throws Exception {
    Outcome outcome = launch("collectives", "-n", "3");
    assertThat(outcome.output)
        .contains("rank 0: succeeded", "rank 1: succeeded", "rank 2: succeeded");
    assertThat(outcome.status).as(outcome.output).isZero();
  }

  @Test
  void aRankThatThrows() throws Exception {
    assertThat(launch("throws", "-n", "2").output)
        .contains("rank 1: custom-call f: java.io.IOException: bad batch")
        .containsPattern("rank 0: .*: replica 1 failed: custom-call f: .*bad batch")
        .contains("rank 0: this MPI job can make no more runs: replica 1 failed");
  }

  @Test
  void loopsOfDifferentCounts() throws Exception {
    assertThat(launch("loops", "-n", "2").output)
        .contains("rank 1: all-reduce of s32[] by add: replica 0 has ended without taking part")
        .contains("rank 0: the end of the run: replica 1 is instead in all-reduce of s32[]");
  }

  @Test
  void theWaitAtTheEndOfARunKeepsToItsTimeout() throws Exception {
    assertThat(launch("late", "-n", "2").output)
        .contains("rank 0: the run passed its timeout of 500 ms, waiting for other ranks")
        .contains("rank 1: this MPI job can make no more runs: replica 0 was cancelled");
  }

  @Test
  void ranksThatDisagreeOnTheGroups() throws Exception {
    assertThat(launch("groups", "-n", "2").output)
        .contains("with other replica groups")
        .doesNotContain("succeeded");
  }

  @Test
  void aKilledRankEndsTheJob() throws Exception {
    Outcome outcome = launch("killed", "-n", "2");
    assertThat(outcome.output)
        .containsPattern("(?s)rank 1 .*signal\\s+9")
        .doesNotContain("succeeded");
    assertThat(outcome.status).isNotZero();
  }

  @Test
  void whereTheLauncherLetsTheJobGoOnTheWaitForAKilledRankTimesOut() throws Exception {
    assertThat(launch("killed-unnoticed", "--enable-recovery", "-n", "2").output)
        .contains("rank 0: all-reduce of s32[] by add: gave up after waiting 2 s for replica 1");
  }

  @Test
  void aBuildWithoutMpiSaysHowToGetIt() throws Exception {
    NativeLibrary.load();
    try (var mappings = Files.lines(Path.of("/proc/self/maps"))) {
      String kernels = mappings.filter(line -> line.endsWith("libjhlo.so")).findAny().orElseThrow();
      Files.copy(Path.of(kernels.substring(kernels.indexOf('/'))), folder.resolve("libjhlo.so"));
    }
    assertThat(execute(rank(folder.toString(), "collectives")).output)
        .contains("this build of jhlo has no MPI", "libopenmpi-dev");
  }
}
