package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.Arrays;

/** Joins arrays along one dimension. */
public record Concatenate(int axis) implements Op {
  @Override
  public String opcode() {
    return "concatenate";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape first = operands.array(0);
    operands.requireAxis(axis, first, "the dimension");
    long[] sizes = first.dimensions();
    long total = 0;
    for (int i = 0; i < operands.count(); i++) {
      Shape next = operands.array(i);
      operands.requireSameType(first, next);
      sizes[axis] = next.rank() == first.rank() ? next.dimension(axis) : 0;
      operands.require(
          Arrays.equals(sizes, next.dimensions()),
          "%s and %s may differ only in dimension %s",
          first,
          next,
          axis);
      total = Math.addExact(total, sizes[axis]);
    }
    sizes[axis] = total;
    return Shape.of(first.type(), sizes);
  }
}
