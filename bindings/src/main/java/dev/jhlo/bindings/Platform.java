package dev.jhlo.bindings;

/** Names the operating system and processor as the jars of native libraries do. */
final class Platform {
  private Platform() {}

  static String current() {
    return name(System.getProperty("os.name"), System.getProperty("os.arch"));
  }

  static String name(String system, String processor) {
    if (system.equals("Linux") && (processor.equals("amd64") || processor.equals("x86_64"))) {
      return "linux-x86_64";
    }
    if (system.equals("Linux") && processor.equals("aarch64")) {
      return "linux-arm64";
    }
    throw new UnsatisfiedLinkError(
        "jhlo does not support %s on %s: it runs on Linux, on x86-64 and aarch64"
            .formatted(system, processor));
  }
}
