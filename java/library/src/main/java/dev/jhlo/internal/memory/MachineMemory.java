package dev.jhlo.internal.memory;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** How much memory this process could have. The management beans take 50 ms to say the same. */
final class MachineMemory {
  private MachineMemory() {}

  /**
   * The machine's memory, or less if the process's control group, or one above it, has a limit.
   *
   * @param root what stands before every path, which is nothing outside tests
   */
  static long bytes(String root) {
    long least = firstNumber(root + "/proc/meminfo", 1024);
    for (String group : read(root + "/proc/self/cgroup").split("\n")) {
      // "0::/path" in version 2, and "4:memory:/path" in version 1.
      String[] fields = group.split(":", 3);
      if (fields.length == 3 && (fields[1].isEmpty() || listsMemory(fields[1]))) {
        least = Math.min(least, limit(root, fields[2], fields[1].isEmpty()));
      }
    }
    return least;
  }

  private static long limit(String root, String group, boolean unified) {
    long least = Long.MAX_VALUE;
    String file = unified ? "/memory.max" : "/memory.limit_in_bytes";
    for (String mount : read(root + "/proc/self/mountinfo").split("\n")) {
      // The fourth field is the group that is mounted, the fifth is where, and the last has
      // options.
      String[] fields = mount.split(" ");
      if (fields.length > 4
          && mount.contains(unified ? " - cgroup2 " : " - cgroup ")
          && (unified || listsMemory(fields[fields.length - 1]))) {
        String mounted = fields[3].equals("/") ? "" : fields[3];
        String below = group.startsWith(mounted + "/") ? group.substring(mounted.length()) : "";
        for (int end = below.length(); end >= 0; end = below.lastIndexOf('/', end - 1)) {
          least =
              Math.min(least, firstNumber(root + fields[4] + below.substring(0, end) + file, 1));
        }
      }
    }
    return least;
  }

  private static boolean listsMemory(String controllers) {
    return List.of(controllers.split(",")).contains("memory");
  }

  private static long firstNumber(String path, long unit) {
    long number = 0;
    for (byte character : read(path).getBytes(StandardCharsets.UTF_8)) {
      if (character >= '0' && character <= '9') {
        number = number * 10 + character - '0';
      } else if (number != 0) {
        break;
      }
    }
    return number > 0 ? number * unit : Long.MAX_VALUE;
  }

  /** A file that is absent, or cannot be read, sets no limit. */
  private static String read(String path) {
    try (var in = new FileInputStream(path)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      return "";
    }
  }
}
