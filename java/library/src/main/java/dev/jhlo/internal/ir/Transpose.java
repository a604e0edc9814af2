package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/** Reorders dimensions: dimension i of the result is the operand's {@code permutation[i]}. */
public record Transpose(List<Integer> permutation) implements Op {
  public Transpose {
    permutation = List.copyOf(permutation);
  }

  @Override
  public String opcode() {
    return "transpose";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    operands.requireOnePerDimension(permutation, array, "dimensions in its permutation");
    operands.requireAxes(permutation, array.rank(), "the dimensions");
    return Shape.of(array.type(), Axes.sizes(array, permutation));
  }
}
