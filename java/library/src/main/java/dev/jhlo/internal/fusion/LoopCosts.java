package dev.jhlo.internal.fusion;

import java.util.Set;

/**
 * Rough costs of tile instructions, in cycles. They decide what is chained, and how many tasks
 * there are.
 */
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

  // Measured on Zen 5, for a call and for each block of a chain's size.
  private static final double LOOP_CALL = 20;
  private static final double LOOP_BLOCK = 9.5;
  private static final double LOOP_OPERAND = 4.5;
  private static final double CHAIN_CALL = 25;
  private static final double CHAIN_PORT = 6;
  private static final double PARTIAL_PORT = 20;
  private static final double LINK_BLOCK = 4;
  private static final double LINK_OPERAND = 6.5;

  /** The work of other links that goes on while one waits for the divider. */
  private static final double OVERLAP = 20;

  private LoopCosts() {}

  /** Whether the chain is quicker than its members' loops, on tiles of that many elements. */
  static boolean favours(Chain chain, long elements) {
    double blocks = (double) elements / chain.blockElements();
    boolean partial = elements < chain.blockElements();
    double saved = -CHAIN_CALL - Math.ceil(blocks) * cyclesPerBlock(chain);
    for (Chain.Port port : chain.ports) {
      saved -= CHAIN_PORT + (partial && !port.scalar() ? PARTIAL_PORT : 0);
    }
    for (TileInstruction member : chain.members) {
      double loads = 0;
      for (TileInstruction operand : member.operands) {
        loads += operand.level == TileInstruction.Level.SCALAR ? 0 : LOOP_OPERAND;
      }
      saved += LOOP_CALL + blocks * (Math.max(LOOP_BLOCK, loads) + (isSlow(member) ? OVERLAP : 0));
    }
    return saved > 0;
  }

  private static double cyclesPerBlock(Chain chain) {
    double cycles = 0;
    for (Chain.Link link : chain.links) {
      cycles += Math.max(LINK_BLOCK, link.blocks() * LINK_OPERAND);
    }
    return cycles;
  }

  /**
   * On Zen 3 and Zen 5, a plain loop takes about 1.5 cycles for each vector, and a slow one eight
   * times that.
   */
  static double cyclesPerElement(TileInstruction instruction, int vectorBytes) {
    if (instruction.chain == null) {
      return (isSlow(instruction) ? 12 : 1.5) * Math.max(instruction.elementBytes, 2) / vectorBytes;
    }
    double cycles = cyclesPerBlock(instruction.chain) / instruction.chain.blockElements();
    for (TileInstruction member : instruction.chain.members) {
      cycles += isSlow(member) ? cyclesPerElement(member, vectorBytes) : 0;
    }
    return cycles;
  }

  private static boolean isSlow(TileInstruction instruction) {
    int dot = instruction.function.indexOf('.');
    return instruction.kind == TileInstruction.Kind.MIX
        || (dot > 0 && SLOW.contains(instruction.function.substring(0, dot)));
  }
}
