package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.RandomAlgorithm;

/** Random bits as a function of a state. Gives the next state and the bits. */
public record RngBitGenerator(RandomAlgorithm algorithm, Shape shape) implements Op {
  @Override
  public String opcode() {
    return "rng-bit-generator";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape state = operands.onlyArray();
    boolean threeFry = algorithm == RandomAlgorithm.THREE_FRY;
    operands.require(
        state.equals(Shape.of(PrimitiveType.U64, 2))
            || (!threeFry && state.equals(Shape.of(PrimitiveType.U64, 3))),
        "the state must be %s, but is %s",
        threeFry ? "u64[2]" : "u64[2] or u64[3]",
        state);
    operands.require(
        (shape.type().isInteger() || shape.type().isFloat()) && !shape.isDynamic(),
        "gives static arrays of integers or floats, but got %s",
        shape);
    return Shape.tuple(state, shape);
  }
}
