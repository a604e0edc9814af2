package dev.jhlo;

import dev.jhlo.bindings.OpenBlas;
import dev.jhlo.internal.machine.InstructionSet;
import java.util.Locale;

/**
 * What jhlo runs on in this JVM, for logs and bug reports. Asking loads the native libraries, so a
 * service can use it to find out at its start that they do not load.
 */
public final class Installation {
  private Installation() {}

  /** {@return jhlo's version, or {@code unknown} if it is not run from its jar} */
  public static String version() {
    var descriptor = Installation.class.getModule().getDescriptor();
    String version =
        descriptor == null
            ? Installation.class.getPackage().getImplementationVersion()
            : descriptor.rawVersion().orElse(null);
    return version == null ? "unknown" : version;
  }

  /**
   * {@return the kernels in use: {@code portable}, {@code avx2} or {@code avx512}}
   *
   * @throws UnsatisfiedLinkError if they do not load
   */
  public static String instructionSet() {
    return InstructionSet.chosen().name().toLowerCase(Locale.ROOT);
  }

  /**
   * {@return OpenBLAS's version, build options and chosen processor}
   *
   * @throws UnsatisfiedLinkError if it does not load
   */
  public static String openBlas() {
    return OpenBlas.description();
  }
}
