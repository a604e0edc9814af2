package dev.jhlo.internal.build;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.compile.BoundValues;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;

/** Makes the constants of a builder from literals and from Java numbers. */
public final class Constants {
  /** From here on a double may be a long that lost digits on the way in. */
  private static final double INEXACT_INTEGERS = 0x1p53;

  private Constants() {}

  public static Instruction of(Literal literal) {
    return BoundValues.instruction(literal, literal.shape());
  }

  public static Instruction of(PrimitiveType type, long value) {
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

  public static Instruction of(PrimitiveType type, double value) {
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
