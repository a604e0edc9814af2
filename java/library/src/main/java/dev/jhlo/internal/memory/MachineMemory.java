package dev.jhlo.internal.memory;

import java.io.FileInputStream;
import java.io.IOException;

/** How much memory this process could have. The management beans take 50 ms to say the same. */
final class MachineMemory {
  private MachineMemory() {}

  /** The machine's memory, or the container's if that is less. */
  static long bytes() {
    long machine = firstNumber("/proc/meminfo", 1024);
    long container =
        Math.min(
            firstNumber("/sys/fs/cgroup/memory.max", 1),
            firstNumber("/sys/fs/cgroup/memory/memory.limit_in_bytes", 1));
    return Math.min(machine, container);
  }

  private static long firstNumber(String path, long unit) {
    long number = 0;
    try (var in = new FileInputStream(path)) {
      for (byte character : in.readNBytes(64)) {
        if (character >= '0' && character <= '9') {
          number = number * 10 + character - '0';
        } else if (number != 0) {
          break;
        }
      }
    } catch (IOException e) {
      return Long.MAX_VALUE;
    }
    return number > 0 ? number * unit : Long.MAX_VALUE;
  }
}
