package dev.jhlo.internal.formats.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.ConstantReader;
import dev.jhlo.internal.formats.mlir.Value;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.NarrowTypes;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Makes a constant of the bytes that MLIR keeps it in. */
final class DenseBytes {
  /** Smaller constants are copied, so that they are aligned and keep no file open. */
  private static final long LEAST_MAPPED_BYTES = 4096;

  private DenseBytes() {}

  /** The bytes are all the elements, or one that stands for all. */
  static Value.Dense of(Shape shape, MemorySegment bytes) {
    if (!shape.isArray() || shape.isDynamic()) {
      throw new IllegalArgumentException(
          "constant: needs a tensor type of static shape, but got " + shape);
    }
    PrimitiveType type = shape.type();
    long size = bytes.byteSize();
    boolean packed = type == PrimitiveType.PRED && size != shape.elementCount();
    boolean uniform =
        packed
            ? size == 1 && (shape.elementCount() > 8 || bytes.get(ValueLayout.JAVA_BYTE, 0) == -1)
            : size == type.byteSize();
    Shape stored = uniform ? Shape.of(type) : shape;
    if (size != (packed ? Math.ceilDiv(stored.elementCount(), 8) : stored.byteSize())) {
      throw new IllegalArgumentException(
          "constant: " + size + " bytes cannot be the value of " + shape);
    }
    if (size >= LEAST_MAPPED_BYTES && type != PrimitiveType.PRED && !NarrowTypes.isNibble(type)) {
      return new Value.Dense(shape, new Constant(shape, bytes));
    }
    MemorySegment data = ConstantReader.allocate(stored);
    if (type == PrimitiveType.PRED || NarrowTypes.isNibble(type)) {
      for (long i = 0; i < stored.elementCount(); i++) {
        int value =
            packed
                ? bytes.get(ValueLayout.JAVA_BYTE, i / 8) >> (i % 8) & 1
                : bytes.get(ValueLayout.JAVA_BYTE, i);
        data.set(ValueLayout.JAVA_BYTE, i, (byte) NarrowTypes.canonical(type, value));
      }
    } else {
      data.copyFrom(bytes);
    }
    return new Value.Dense(shape, new Constant(stored, data));
  }
}
