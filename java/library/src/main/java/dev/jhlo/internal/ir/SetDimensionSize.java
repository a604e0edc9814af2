package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;

/** Makes a dimension dynamic, with the size that the second operand gives. */
public record SetDimensionSize(int axis) implements Op {
  @Override
  public String opcode() {
    return "set-dimension-size";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(2);
    Shape array = operands.array(0);
    operands.requireAxis(axis, array, "the dimension");
    operands.require(
        array.dimension(axis) <= Integer.MAX_VALUE,
        "dimension %s of %s does not fit s32",
        axis,
        array);
    operands.requireShape(1, Shape.of(PrimitiveType.S32), "the size");
    return array.withDynamicDimension(axis);
  }
}
