package dev.jhlo.internal.plan.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.Instruction;

/**
 * Weights that are picked at run time from a stack of them, as in a loop over a model's layers. The
 * kernel reads them in the stack.
 *
 * @param stride the elements from one start to the next; 0 for weights that are not picked
 * @param last the start that larger ones are clamped to
 */
record Layer(long stride, long last) {
  static final Layer NONE = new Layer(0, 0);

  /** {@link #NONE}, unless the array is a DynamicSlice along the first dimension alone. */
  static Layer of(Instruction array) {
    Shape shape = array.shape();
    if (!(array.op() instanceof DynamicSlice)
        || shape.rank() == 0
        || array.operand(1).type() == PrimitiveType.U64) {
      return NONE;
    }
    Shape stack = array.operand(0).shape();
    long stride = shape.elementCount() / shape.dimension(0);
    return stack.elementCount() == stack.dimension(0) * stride
        ? new Layer(stride, stack.dimension(0) - shape.dimension(0))
        : NONE;
  }

  boolean isPicked() {
    return stride != 0;
  }
}
