package dev.jhlo.internal.formats.common;

/** What valid programs may have and jhlo does not support, each with the way out. */
public final class Refusals {
  public static final String SYMBOLIC_DIMENSION =
      "symbolic dimensions (?) are not supported; export the function for concrete shapes, once"
          + " for each size that you need";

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
    return "programs with several partitions are not supported, and "
        + evidence
        + "; export the function for one device, and run it on several replicas instead";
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
      return "%s-bit float types such as %s are not supported; convert to bf16 or f16 before exporting"
          .formatted(name.charAt(1), name);
    }
    if (name.matches("(s|u|i|si|ui)[124]")) {
      return "integer types narrower than 8 bits, such as "
          + name
          + ", are not supported; convert to 8 bits before exporting";
    }
    return "unknown element type " + name;
  }
}
