package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/** The same elements in the same row-major order, with other dimensions. */
public record Reshape(List<Long> sizes) implements Op {
  public Reshape {
    sizes = List.copyOf(sizes);
  }

  @Override
  public String opcode() {
    return "reshape";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape from = operands.onlyArray();
    Shape to = Shape.of(from.type(), Axes.array(sizes));
    operands.require(
        from.elementCount() == to.elementCount(),
        "%s has %s elements, but %s has %s",
        from,
        from.elementCount(),
        to,
        to.elementCount());
    return to;
  }
}
