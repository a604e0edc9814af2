package dev.jhlo.internal.formats.common;

/** What valid programs may have and jhlo does not support, each with the way out. */
public final class Refusals {
  public static final String SYMBOLIC_DIMENSION =
      "this program has symbolic sizes (?), which only its arguments can tell; read it as a Model, or give the command its inputs";

  public static final String UNRANKED = "tensors of unknown rank are not supported";

  public static final String QUANTIZED =
      "quantized types are not supported; export the model with integer or float tensors and"
          + " explicit scales";

  public static final String ELIDED_CONSTANT =
      "this constant's elements were elided when the text was printed; print it with large"
          + " constants (print_large_constants, or --xla_dump_large_constants=true), use"
          + " lower(...).as_text(), or pass the array as an argument";

  private Refusals() {}

  public static String partitions(long count) {
    return partitions("this one has " + count);
  }

  static String partitions(String evidence) {
    return "programs with several partitions must be StableHLO with Shardy's meshes, and "
        + evidence
        + "; export the function with today's JAX";
  }

  /** Refuses the custom calls by which JAX reaches back into Python. */
  public static void requireNoCallback(String target) {
    if (target.matches("xla_(ffi_)?(partitioned_)?python_.*callback.*")) {
      throw new IllegalArgumentException(
          "Python callbacks (%s) are not supported; take jax.debug.print, pure_callback and io_callback out of the function, or write a custom call"
              .formatted(target));
    }
  }

  /** Why a word is not an element type. */
  public static String elementType(String name) {
    if (name.matches("f[468][eE].*")) {
      return "of the floats narrower than 16 bits only f8e4m3fn and f8e5m2 are supported, and not %s"
          .formatted(name);
    }
    if (name.matches("(s|u|i|si|ui)[124]")) {
      return "integer types narrower than 4 bits, such as "
          + name
          + ", are not supported; convert to 4 bits before exporting";
    }
    return "unknown element type " + name;
  }
}
