package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;

/** One element of a tuple. */
public record GetTupleElement(int index) implements Op {
  @Override
  public String opcode() {
    return "get-tuple-element";
  }

  @Override
  public Shape infer(Operands operands) {
    operands.requireCount(1);
    Shape tuple = operands.get(0);
    operands.require(tuple.isTuple(), "the operand must be a tuple, but is %s", tuple);
    operands.require(
        index >= 0 && index < tuple.elements().size(), "%s has no element %s", tuple, index);
    return tuple.elements().get(index);
  }
}
