package dev.jhlo.testing;

import dev.jhlo.internal.fusion.tile.Chaining;
import java.util.function.Supplier;

/** Overrules the cost model that decides which instructions of a fusion are chained. */
public final class Chains {
  private Chains() {}

  /** Runs something that compiles, with every chain or with none. */
  public static <T> T forced(boolean all, Supplier<T> work) {
    System.setProperty(Chaining.PROPERTY, Boolean.toString(all));
    try {
      return work.get();
    } finally {
      System.clearProperty(Chaining.PROPERTY);
    }
  }
}
