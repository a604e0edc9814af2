package dev.jhlo.testing;

import dev.jhlo.internal.fusion.tile.Chaining;
import dev.jhlo.internal.passes.blocks.Blocks;
import java.util.function.Supplier;

/** Overrules the compiler's cost models, so that small programs reach every path. */
public final class Forced {
  private Forced() {}

  /** Runs something that compiles, with every chain or with none. */
  public static <T> T chains(boolean all, Supplier<T> work) {
    return with(Chaining.PROPERTY, Boolean.toString(all), work);
  }

  /** The same with every bulge cut into blocks. */
  public static <T> T blocks(Supplier<T> work) {
    return with(Blocks.PROPERTY, "true", work);
  }

  /** The same with some passes turned off. */
  public static <T> T without(String passes, Supplier<T> work) {
    return with("jhlo.disablePasses", passes, work);
  }

  private static <T> T with(String property, String value, Supplier<T> work) {
    System.setProperty(property, value);
    try {
      return work.get();
    } finally {
      System.clearProperty(property);
    }
  }
}
