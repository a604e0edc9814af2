package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.Arrays;

/**
 * Reads the same bytes as another type. Between widths, the narrower type has one more dimension,
 * the last.
 */
public record BitcastConvert(PrimitiveType type) implements Op {
  @Override
  public String opcode() {
    return "bitcast-convert";
  }

  @Override
  public Shape infer(Operands operands) {
    Shape from = operands.onlyArray();
    operands.require(type.byteSize() > 0, "cannot convert to %s", type);
    operands.require(
        (type == PrimitiveType.PRED) == (from.type() == PrimitiveType.PRED)
            && type.isComplex() == from.type().isComplex(),
        "pred and complex types have bits only of their own kind, but got %s to %s",
        from,
        type);
    int fromSize = NarrowTypes.bits(from.type());
    int toSize = NarrowTypes.bits(type);
    if (fromSize == toSize) {
      return from.withType(type);
    }
    if (fromSize > toSize) {
      long[] sizes = Arrays.copyOf(from.dimensions(), from.rank() + 1);
      sizes[from.rank()] = fromSize / toSize;
      return Shape.of(type, sizes);
    }
    int parts = toSize / fromSize;
    operands.require(
        from.rank() > 0 && from.dimension(from.rank() - 1) == parts,
        "to make %s, the last dimension of %s must be %s",
        type,
        from,
        parts);
    return Shape.of(type, Arrays.copyOf(from.dimensions(), from.rank() - 1));
  }
}
