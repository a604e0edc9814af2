package dev.jhlo.internal.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryTest {
  @Test
  void settingsTakeUnits() {
    assertThat(Limits.MEMORY.parse("100")).isEqualTo(100);
    assertThat(Limits.MEMORY.parse("3G")).isEqualTo(3L << 30);
    for (String bad : new String[] {"", "g", "-1", "4 GB", "99999999999t"}) {
      assertThatThrownBy(() -> Limits.MEMORY.parse(bad)).hasMessageStartingWith("-Djhlo.maxMemory");
    }
  }

  @Test
  void blocksAreAlignedAndLargeEnough() {
    for (long bytes = 0; bytes < 1 << 24; bytes += 1 + bytes / 5) {
      Block block = Block.allocate(bytes);
      assertThat(block.address() % 64).isZero();
      assertThat(block.capacity()).isBetween(bytes, bytes + bytes / 8 + 64);
      block.release();
    }
  }

  @Test
  void theLimitHoldsAndForgottenBlocksMakeRoom() throws IOException {
    Process jvm =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "--enable-native-access=ALL-UNNAMED",
                "-Djhlo.maxMemory=64m",
                NATIVE_DIR == null ? "-Dunused" : "-Djhlo.nativeDir=" + NATIVE_DIR,
                "-cp",
                System.getProperty("java.class.path"),
                UnderLimit.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(jvm.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly(
            "reused: true",
            "cache within an eighth: true",
            "held 8: the native memory needed, in bytes, is 75497472, above the limit of 67108864;"
                + " raise it with -Djhlo.maxMemory=N",
            "in use: 0");
  }

  private static final String NATIVE_DIR = System.getProperty("jhlo.nativeDir");

  static final class UnderLimit {
    private UnderLimit() {}

    static void main() throws InterruptedException {
      Block first = Block.allocate(3 << 20);
      first.release();
      System.out.println("reused: " + Block.allocate((3 << 20) - 5).equals(first));
      first.release();
      for (long bytes = 1 << 16; bytes < 8 << 20; bytes += 1 << 16) {
        Block.allocate(bytes).release();
      }
      System.out.println("cache within an eighth: " + (NativeHeap.reserved() <= 8 << 20));

      // Twelve times the limit, with too little garbage on the heap to start a collection.
      for (int i = 0; i < 96; i++) {
        Block.allocate(8 << 20);
      }
      var held = new ArrayList<Block>();
      try {
        while (held.size() < 100) {
          held.add(Block.allocate(8 << 20));
        }
      } catch (IllegalArgumentException e) {
        System.out.println("held " + held.size() + ": " + e.getMessage());
      }

      // With no more allocation, it is the reclaimer that frees them.
      held.clear();
      System.gc();
      for (int wait = 0; wait < 3000 && Block.bytesInUse() > 0; wait++) {
        Thread.sleep(10);
      }
      System.out.println("in use: " + Block.bytesInUse());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0::/a/b, / /cg rw - cgroup2 none rw, cg/a/b/memory.max, 5000",
    "0::/a/b, / /cg rw - cgroup2 none rw, cg/a/memory.max, 5000",
    "0::/a/b, / /cg rw - cgroup2 none rw, cg/other/memory.max, 1024000",
    "0::/, / /cg rw - cgroup2 none rw, cg/memory.max, 5000",
    "4:memory:/box/job, '/box /cg rw - cgroup none rw,memory', cg/job/memory.limit_in_bytes, 5000",
    "4:memory:/box, '/box /cg rw - cgroup none rw,memory', cg/memory.limit_in_bytes, 5000",
    "4:cpu:/box, '/box /cg rw - cgroup none rw,cpu', cg/memory.limit_in_bytes, 1024000"
  })
  void theLimitIsThatOfTheProcesssOwnGroup(
      String group, String mount, String limited, long expected, @TempDir Path root)
      throws IOException {
    Files.createDirectories(root.resolve("proc/self"));
    Files.createDirectories(root.resolve(limited).getParent());
    Files.writeString(root.resolve("proc/meminfo"), "MemTotal: 1000 kB\nMemFree: 1 kB\n");
    Files.writeString(root.resolve("proc/self/cgroup"), group + "\n");
    Files.writeString(root.resolve("proc/self/mountinfo"), "30 20 0:26 " + mount + "\n");
    Files.writeString(root.resolve("cg/memory.max"), "max\n");
    Files.writeString(root.resolve(limited), "5000\n");
    assertThat(MachineMemory.bytes(root.toString())).isEqualTo(expected);
  }
}
