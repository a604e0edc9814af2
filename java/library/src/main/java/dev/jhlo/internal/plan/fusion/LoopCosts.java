package dev.jhlo.internal.plan.fusion;

import java.util.Set;

/** Rough costs of tile instructions, which decide only how many tasks a fusion is cut into. */
final class LoopCosts {
  /** Operations that take a polynomial, a division or a call for each element. */
  private static final Set<String> SLOW =
      Set.of(
          "acos",
          "acosh",
          "asin",
          "asinh",
          "atan2",
          "atanh",
          "cbrt",
          "cosh",
          "cosine",
          "divide",
          "erf",
          "exponential",
          "exponential-minus-one",
          "gelu",
          "log",
          "log-plus-one",
          "logistic",
          "lookup",
          "polynomial",
          "power",
          "remainder",
          "rsqrt",
          "sigmoid",
          "sine",
          "sinh",
          "sqrt",
          "subtract-exponential",
          "tan",
          "tanh",
          "wrapping-lookup");

  private LoopCosts() {}

  /**
   * On Zen 3, a plain loop takes about 1.5 cycles for each 32 bytes, and a slow one eight times
   * that.
   */
  static double cyclesPerElement(TileInstruction instruction) {
    int dot = instruction.function.indexOf('.');
    boolean slow =
        instruction.kind == TileInstruction.Kind.MIX
            || (dot > 0 && SLOW.contains(instruction.function.substring(0, dot)));
    return (slow ? 12 : 1.5) * Math.max(instruction.elementBytes, 2) / 32;
  }
}
