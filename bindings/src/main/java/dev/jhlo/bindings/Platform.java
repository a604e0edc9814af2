package dev.jhlo.bindings;

import java.lang.foreign.Linker;

/**
 * Names the operating system and processor as the jars of native libraries do. Ask for the name
 * before touching {@link Kernels}, whose layouts fail to initialize on Windows.
 */
final class Platform {
  private Platform() {}

  static String current() {
    String system = System.getProperty("os.name");
    boolean musl =
        system.equals("Linux")
            && Linker.nativeLinker().defaultLookup().find("gnu_get_libc_version").isEmpty();
    return name(musl ? "Linux with musl" : system, System.getProperty("os.arch"));
  }

  /** The classifier of OpenBLAS's jar. */
  static String ofOpenBlas() {
    return current().replace("aarch64", "arm64");
  }

  static String name(String system, String processor) {
    if (system.equals("Linux") && (processor.equals("amd64") || processor.equals("x86_64"))) {
      return "linux-x86_64";
    }
    if (system.equals("Linux") && processor.equals("aarch64")) {
      return "linux-aarch64";
    }
    throw new UnsatisfiedLinkError(
        "jhlo does not support %s on %s: it runs on Linux with glibc, on x86-64 and aarch64"
            .formatted(system, processor));
  }
}
