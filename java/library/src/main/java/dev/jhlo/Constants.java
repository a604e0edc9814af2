package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.literal.Literals;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.memory.Storage;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;

/** Makes the constants of a builder from literals and from Java numbers. */
final class Constants {
  /** From here on a double may be a long that lost digits on the way in. */
  private static final double INEXACT_INTEGERS = 0x1p53;

  private Constants() {}

  static Instruction of(Literal literal) {
    if (literal.shape().isArray()) {
      return Instruction.of(copy(literal));
    }
    var elements = new ArrayList<Instruction>();
    for (Literal element : literal.elements()) {
      elements.add(of(element));
    }
    return literal.shape().isTuple() ? Emit.tuple(elements) : Instruction.of(new AfterAll());
  }

  static Constant copy(Literal array) {
    Shape shape = array.shape();
    MemorySegment data = Constant.allocate(shape);
    Storage storage = Literals.storage(array);
    long address = storage.pin();
    try {
      MemorySegment.copy(Block.EVERYTHING, address, data, 0, shape.byteSize());
    } finally {
      storage.unpin();
    }
    return new Constant(shape, data);
  }

  static Instruction of(PrimitiveType type, long value) {
    requireElementType(type);
    if (type.isFloat() || type.isComplex()) {
      // By way of a double, a large value would be rounded twice.
      return Emit.scalar(type, type.realType() == F32 ? (double) (float) value : (double) value);
    }
    Constant constant = Constant.of(type, value);
    if (constant.bits(0) != value) {
      throw new IllegalArgumentException("constant: " + value + " is out of the range of " + type);
    }
    return Instruction.of(constant);
  }

  static Instruction of(PrimitiveType type, double value) {
    requireElementType(type);
    if (type.isFloat() || type.isComplex()) {
      return Emit.scalar(type, value);
    }
    if (value != Math.rint(value) || Math.abs(value) >= INEXACT_INTEGERS) {
      throw new IllegalArgumentException(
          "constant: a double for %s must be a whole number below 2^53 in magnitude, but is %s"
              .formatted(type, value));
    }
    if (value < 0 && type == U64) {
      throw new IllegalArgumentException("constant: " + value + " is out of the range of " + type);
    }
    return of(type, (long) value);
  }

  private static void requireElementType(PrimitiveType type) {
    if (type.byteSize() == 0) {
      throw new IllegalArgumentException("constant: a number cannot have the type " + type);
    }
  }
}
