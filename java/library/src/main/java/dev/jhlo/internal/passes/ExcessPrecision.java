package dev.jhlo.internal.passes;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F32;

import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;

/**
 * Where a program converts the result of bf16 arithmetic straight to f32, gives it that result
 * unrounded, as XLA:CPU does. Mixed-precision models differ from XLA in the third digit otherwise.
 *
 * <p>It must run once only: the conversions that it makes would undo the roundings before.
 */
public final class ExcessPrecision implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    if (!(instruction.op() instanceof Convert)
        || instruction.type() != F32
        || instruction.operand(0).type() != BF16) {
      return instruction;
    }
    Instruction narrow = instruction.operand(0);
    return switch (narrow.op()) {
      case Dot dot -> Instruction.of(new Dot(dot.dimensions(), F32), narrow.operands());
      case Convolution conv ->
          Instruction.of(
              new Convolution(
                  conv.window(), conv.dimensions(), conv.featureGroups(), conv.batchGroups(), F32),
              narrow.operands());
      case Elementwise op when op != Elementwise.SELECT -> widened(op, narrow);
      default -> instruction;
    };
  }

  private static Instruction widened(Op op, Instruction narrow) {
    var operands = new ArrayList<Instruction>();
    for (Instruction operand : narrow.operands()) {
      operands.add(Emit.convert(operand, F32));
    }
    return Instruction.of(op, operands);
  }
}
