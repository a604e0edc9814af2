package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** The shape rules for operands that have dynamic dimensions. */
final class DynamicShapes {
  private DynamicShapes() {}

  static Shape infer(Op op, Operands operands) {
    if (op instanceof Tuple || op instanceof GetTupleElement) {
      return op.infer(operands);
    }
    throw operands.refusal("cannot take a dynamic dimension, but got %s", operands.all());
  }
}
