package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/** A slice whose start is given by scalar operands, each clamped so that the slice fits. */
public record DynamicSlice(List<Long> sizes) implements Op {
  public DynamicSlice {
    sizes = List.copyOf(sizes);
  }

  @Override
  public String opcode() {
    return "dynamic-slice";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.array(0);
    operands.requireStartIndices(1, array);
    operands.requireOnePerDimension(sizes, array, "slice sizes");
    for (int i = 0; i < array.rank(); i++) {
      operands.require(
          sizes.get(i) >= 0 && sizes.get(i) <= array.dimension(i),
          "a slice of %s does not fit in %s",
          sizes,
          array);
    }
    return Shape.of(array.type(), Axes.array(sizes));
  }
}
