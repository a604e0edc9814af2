package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/**
 * Element {@code (i, j, ...)} is the operand's at the row-major position {@code i * strides[0] + j
 * * strides[1] + ...}. No stride is negative.
 */
public record StridedView(List<Long> sizes, List<Long> strides) implements Op.Internal {
  /** How many elements lie from the first that it reads to the last. */
  public long span() {
    long last = 0;
    for (int i = 0; i < sizes.size(); i++) {
      last += (sizes.get(i) - 1) * strides.get(i);
    }
    return last + 1;
  }

  @Override
  public String opcode() {
    return "strided-view";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    operands.require(span() <= array.elementCount(), "spans %s elements of %s", span(), array);
    return Shape.of(array.type(), Axes.array(sizes));
  }
}
