package dev.jhlo.internal.fusion.tile;

import dev.jhlo.internal.ir.Axes;

/**
 * Rough costs of tile instructions, in cycles. They decide what is chained, and how many tasks
 * there are.
 */
final class LoopCosts {
  /** For each vector of a loop, measured on Zen 3 and Zen 5. */
  private static final double QUICK_VECTOR = 1.5;

  private static final double SLOW_VECTOR = 12;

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
    for (TileInstruction port : Axes.concat(chain.inputs, chain.outputs)) {
      saved -= CHAIN_PORT + (partial && !Chain.isScalar(port) ? PARTIAL_PORT : 0);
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

  static double cyclesPerElement(TileInstruction instruction, int vectorBytes) {
    if (instruction.chain == null) {
      return (isSlow(instruction) ? SLOW_VECTOR : QUICK_VECTOR)
          * Math.max(instruction.elementBytes, 2)
          / vectorBytes;
    }
    double cycles = cyclesPerBlock(instruction.chain) / instruction.chain.blockElements();
    for (TileInstruction member : instruction.chain.members) {
      cycles += isSlow(member) ? cyclesPerElement(member, vectorBytes) : 0;
    }
    return cycles;
  }

  private static boolean isSlow(TileInstruction instruction) {
    return instruction.kind == TileInstruction.TileOp.MIX
        || (instruction.loop != null && instruction.loop.slow());
  }
}
