package dev.jhlo.testing;

import dev.jhlo.internal.machine.InstructionSet;

/** Repeats a check for each variant of the kernels that this processor runs. */
public final class InstructionSets {
  private InstructionSets() {}

  /**
   * The check has to compile its computation itself, because that is when the variant is chosen.
   */
  public static void forEach(Runnable check) {
    String before = System.getProperty(InstructionSet.PROPERTY);
    try {
      for (InstructionSet variant : InstructionSet.supported()) {
        System.setProperty(InstructionSet.PROPERTY, variant.name());
        try {
          check.run();
        } catch (AssertionError e) {
          throw new AssertionError("on " + variant + ": " + e.getMessage(), e);
        }
      }
    } finally {
      if (before == null) {
        System.clearProperty(InstructionSet.PROPERTY);
      } else {
        System.setProperty(InstructionSet.PROPERTY, before);
      }
    }
  }
}
