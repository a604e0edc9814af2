package dev.jhlo.internal.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;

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
}
