package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;

/** The size that a dimension has when the program runs. */
public record GetDimensionSize(int axis) implements Op {
  @Override
  public String opcode() {
    return "get-dimension-size";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    operands.requireAxis(axis, array, "the dimension");
    operands.require(
        array.dimension(axis) <= Integer.MAX_VALUE,
        "dimension %s of %s does not fit s32",
        axis,
        array);
    return Shape.of(PrimitiveType.S32);
  }
}
