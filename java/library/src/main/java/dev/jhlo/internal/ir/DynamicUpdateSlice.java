package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/**
 * The first operand with the second written over it, at a start given by scalar operands, each
 * clamped so that the update fits.
 */
public record DynamicUpdateSlice() implements Op {
  @Override
  public String opcode() {
    return "dynamic-update-slice";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.array(0);
    Shape update = operands.array(1);
    operands.requireSameType(array, update);
    operands.require(
        update.rank() == array.rank(), "the update %s must have the rank of %s", update, array);
    operands.requireStartIndices(2, array);
    for (int i = 0; i < array.rank(); i++) {
      operands.require(
          update.dimension(i) <= array.dimension(i),
          "the update %s does not fit in %s",
          update,
          array);
    }
    return array;
  }
}
