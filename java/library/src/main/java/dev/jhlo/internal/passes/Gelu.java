package dev.jhlo.internal.passes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.formats.chlo.Chlo;
import dev.jhlo.internal.formats.chlo.WrittenOut;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;

/**
 * Gives the erfc of an exact GELU, or of any other product, a loop of its own. That is quicker than
 * CHLO's formula and nearer the truth. An erfc that stands alone keeps the formula, which rounds as
 * XLA's does.
 */
public final class Gelu implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    if (instruction.op() != Elementwise.MULTIPLY || instruction.type() != PrimitiveType.F32) {
      return instruction;
    }
    var factors = new ArrayList<Instruction>();
    for (Instruction factor : instruction.operands()) {
      Instruction x =
          Chlo.calledBy(factor) == Chlo.ERFC ? factor.operand(0) : WrittenOut.erfcOf(factor);
      factors.add(x != null ? Instruction.of(Elementwise.ERFC, x) : factor);
    }
    return instruction.withOperands(factors);
  }
}
