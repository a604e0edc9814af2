package dev.jhlo.internal.fusion;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;

/**
 * Reduces the middle dimension of an array {@code [outer, reduced, inner]}, in any order.
 *
 * @param combiner one that {@link Combiners} knows
 * @param initial a value that may be combined in any number of times
 */
record Reduction(Elementwise combiner, Constant initial) implements Op.Internal {
  @Override
  public String opcode() {
    return "reduce-".concat(combiner.opcode());
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    return Shape.of(array.type(), array.dimension(0), array.dimension(2));
  }
}
