package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;

/**
 * The k largest or smallest elements along the last dimension, in order, and their s32 indices.
 * Floats are in total order, and of equal elements the earlier comes first.
 */
public record TopK(long k, boolean largest) implements Op {
  @Override
  public String opcode() {
    return "topk";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape array = operands.onlyArray();
    operands.require(
        array.rank() > 0 && !array.type().isComplex(),
        "needs a real array of rank 1 or more, but got %s",
        array);
    long[] sizes = array.dimensions();
    long length = sizes[array.rank() - 1];
    operands.require(
        k >= 0 && k <= length, "k must lie in [0, %s] for %s, but is %s", length, array, k);
    operands.require(
        length <= Integer.MAX_VALUE, "the last dimension of %s does not fit s32", array);
    sizes[array.rank() - 1] = k;
    return Shape.tuple(Shape.of(array.type(), sizes), Shape.of(PrimitiveType.S32, sizes));
  }
}
