package dev.jhlo.internal.machine;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/**
 * The sizes of the data caches that one core has to itself, in bytes.
 *
 * @param level1 what a kernel's inner loop should stay within
 * @param level2 what a block of work should stay within
 */
public record Caches(long level1, long level2) {
  /** No server processor of the last ten years has less. It stands in where Linux does not say. */
  static final Caches LEAST = new Caches(32 << 10, 256 << 10);

  /** Virtual machines sometimes report a shared cache as a core's own, which would exceed this. */
  static final Caches MOST = new Caches(128 << 10, 2 << 20);

  static final Caches OF_THIS_PROCESSOR = read("/sys/devices/system/cpu/cpu0/cache");

  /** Reads Linux's folder for one processor, which has {@code index0} and so on for each cache. */
  static Caches read(String folder) {
    var bytes = new long[3];
    try {
      for (int index = 0; bytes[1] == 0 || bytes[2] == 0; index++) {
        String cache = folder + "/index" + index;
        int level = Integer.parseInt(line(cache + "/level"));
        if (level >= 1 && level <= 2 && !line(cache + "/type").equals("Instruction")) {
          bytes[level] = Long.parseLong(line(cache + "/size").replace("K", "")) << 10;
        }
      }
    } catch (IOException | NumberFormatException e) {
      // The list has ended, or cannot be read: what was not found is raised to the least.
    }
    return new Caches(
        Math.clamp(bytes[1], LEAST.level1, MOST.level1),
        Math.clamp(bytes[2], LEAST.level2, MOST.level2));
  }

  private static String line(String file) throws IOException {
    try (var in = new FileInputStream(file)) {
      return new String(in.readNBytes(64), StandardCharsets.US_ASCII).strip();
    }
  }
}
