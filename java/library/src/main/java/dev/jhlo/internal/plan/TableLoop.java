package dev.jhlo.internal.plan;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;

/**
 * An elementwise function of the first operand that may read any element of the second, the table.
 * It fuses as other elementwise instructions do, while the table stays whole in memory.
 *
 * @param loop the name of a loop in {@code elementwise/tables.c}
 */
public record TableLoop(String loop, PrimitiveType type) implements Op.Internal {
  public static final long MAX_TABLE_ELEMENTS = Integer.MAX_VALUE;

  @Override
  public String opcode() {
    return loop;
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    return operands.array(0).withType(type);
  }
}
