package dev.jhlo.internal.plan;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;
import java.util.List;

/**
 * Element {@code (i, j, ...)} is the operand's at the row-major position {@code i * strides[0] + j
 * * strides[1] + ...}.
 */
public record StridedView(List<Long> sizes, List<Long> strides) implements Op.Internal {
  @Override
  public String opcode() {
    return "strided-view";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    long last = 0;
    for (int i = 0; i < sizes.size(); i++) {
      last += (sizes.get(i) - 1) * strides.get(i);
    }
    operands.require(last < array.elementCount(), "reaches element %s of %s", last, array);
    return Shape.of(array.type(), Axes.array(sizes));
  }
}
