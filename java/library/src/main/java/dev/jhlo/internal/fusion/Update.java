package dev.jhlo.internal.fusion;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;
import java.util.List;

/**
 * The first operand with the second written into it in place, from the clamped s64 starts that
 * follow and with its elements {@code spacing} apart.
 */
record Update(List<Long> spacing) implements Op.Internal {
  @Override
  public String opcode() {
    return "update";
  }

  @Override
  public Shape infer(Operands operands) {
    return operands.array(0);
  }
}
