package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/** Reverses the order of the elements along some dimensions. */
public record Reverse(List<Integer> axes) implements Op {
  public Reverse {
    axes = List.copyOf(axes);
  }

  @Override
  public String opcode() {
    return "reverse";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    operands.requireAxes(axes, array.rank(), "the dimensions");
    return array;
  }
}
