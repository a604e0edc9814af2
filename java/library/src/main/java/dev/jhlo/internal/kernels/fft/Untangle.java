package dev.jhlo.internal.kernels.fft;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_fft_untangle;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * Turns the transforms of rows of real numbers taken in pairs into their real transforms, which are
 * one longer, or back.
 */
record Untangle(boolean inverse) implements Kernel {
  /** For each complex number, on Zen 3. */
  private static final double ELEMENT_CYCLES = 2;

  @Override
  public String opcode() {
    return "fft-untangle";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape rows = operands.onlyArray();
    return Shape.of(rows.type(), rows.dimension(0), rows.dimension(1) + (inverse ? -1 : 1));
  }

  @Override
  public void lower(Lowering lowering) {
    Shape pairs = inverse ? lowering.resultShape(0) : lowering.operandShape(0);
    PrimitiveType real = pairs.type().realType();
    long length = pairs.dimension(1);
    long parts = lowering.target().partitioner().tasks(length * ELEMENT_CYCLES, length);
    MemorySegment plan = jhlo_fft_untangle.allocate(lowering.memory());
    jhlo_fft_untangle.length(plan, length);
    jhlo_fft_untangle.inverse(plan, inverse ? 1 : 0);
    jhlo_fft_untangle.parts(plan, parts);
    jhlo_fft_untangle.weights(
        plan, Roots.untanglingWeights(length, inverse).copy(real, lowering.memory()));
    lowering.launch(
        "fft.untangle." + real,
        plan,
        pairs.dimension(0) * parts,
        0,
        List.of(lowering.operand(0), lowering.result(0)));
    lowering.describe(pairs.dimension(0) + " lines of " + length, 0);
  }
}
