package dev.jhlo.internal.kernels.random;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_random_bits;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * The next state and an array of u32 or u64 bits, from a state.
 *
 * @param runLength for ThreeFry, how far apart the two words of a block lie
 */
record BitsKernel(boolean threeFry, Shape shape, long runLength) implements Kernel {
  /** For each word, on Zen 3. */
  private static final double WORD_CYCLES = 2.5;

  /** Whole batches of either generator, on any instruction set. */
  private static final long PIECE_WORDS = 3 << 8;

  @Override
  public String opcode() {
    return "rng-bit-generator";
  }

  @Override
  public Shape infer(Operands operands) {
    return Shape.tuple(operands.onlyArray(), shape);
  }

  @Override
  public void lower(Lowering lowering) {
    long words = shape.byteSize() / PrimitiveType.U32.byteSize();
    long pieces = Math.ceilDiv(words, PIECE_WORDS);
    long taskWords =
        PIECE_WORDS * lowering.target().partitioner().piecesPerTask(words * WORD_CYCLES, pieces);
    int blockWords = threeFry ? 2 : 4;
    MemorySegment plan = jhlo_random_bits.allocate(lowering.memory());
    jhlo_random_bits.state_words(plan, lowering.operandShape(0).elementCount());
    jhlo_random_bits.blocks(plan, Math.ceilDiv(words, blockWords));
    jhlo_random_bits.blocks_per_task(plan, taskWords / blockWords);
    jhlo_random_bits.words(plan, words);
    jhlo_random_bits.run_length(plan, runLength);
    lowering.launch(
        threeFry ? "random.threefry" : "random.philox",
        plan,
        Math.ceilDiv(words, taskWords),
        0,
        List.of(lowering.operand(0), lowering.result(0), lowering.result(1)));
    lowering.describe(threeFry ? "ThreeFry" : "Philox", 0);
  }
}
