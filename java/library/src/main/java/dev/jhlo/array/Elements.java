package dev.jhlo.array;

import static dev.jhlo.internal.memory.Block.EVERYTHING;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.jhlo.internal.numbers.Float8;

/** Reads and writes single real elements in pinned memory, by base address and index. */
final class Elements {
  private Elements() {}

  /** Returns a float of any width, exactly. */
  static double getFloat(PrimitiveType type, long base, long index) {
    long at = base + index * type.byteSize();
    return switch (type) {
      case F16 -> Float.float16ToFloat(EVERYTHING.get(JAVA_SHORT_UNALIGNED, at));
      case BF16 -> Float.intBitsToFloat(EVERYTHING.get(JAVA_SHORT_UNALIGNED, at) << 16);
      case F8E4M3FN -> Float8.E4M3FN.decode(EVERYTHING.get(JAVA_BYTE, at));
      case F8E5M2 -> Float8.E5M2.decode(EVERYTHING.get(JAVA_BYTE, at));
      case F32 -> EVERYTHING.get(JAVA_FLOAT_UNALIGNED, at);
      default -> EVERYTHING.get(JAVA_DOUBLE_UNALIGNED, at);
    };
  }

  /** Stores the nearest float of that width, ties to even. */
  static void setFloat(PrimitiveType type, long base, long index, double value) {
    long at = base + index * type.byteSize();
    switch (type) {
      case F16 -> EVERYTHING.set(JAVA_SHORT_UNALIGNED, at, Float.floatToFloat16(roundToOdd(value)));
      case BF16 -> EVERYTHING.set(JAVA_SHORT_UNALIGNED, at, toBfloat16(roundToOdd(value)));
      case F8E4M3FN -> EVERYTHING.set(JAVA_BYTE, at, (byte) Float8.E4M3FN.encode(value));
      case F8E5M2 -> EVERYTHING.set(JAVA_BYTE, at, (byte) Float8.E5M2.encode(value));
      case F32 -> EVERYTHING.set(JAVA_FLOAT_UNALIGNED, at, (float) value);
      default -> EVERYTHING.set(JAVA_DOUBLE_UNALIGNED, at, value);
    }
  }

  /** Returns an integer's or a predicate's value; for U64, its bits. */
  static long getInteger(PrimitiveType type, long base, long index) {
    long at = base + index * type.byteSize();
    long signed =
        switch (type.byteSize()) {
          case 1 -> EVERYTHING.get(JAVA_BYTE, at);
          case 2 -> EVERYTHING.get(JAVA_SHORT_UNALIGNED, at);
          case 4 -> EVERYTHING.get(JAVA_INT_UNALIGNED, at);
          default -> EVERYTHING.get(JAVA_LONG_UNALIGNED, at);
        };
    return type.isSigned() ? signed : signed & (-1L >>> (64 - 8 * type.byteSize()));
  }

  /** Stores the low bits of the value. */
  static void setInteger(PrimitiveType type, long base, long index, long value) {
    long at = base + index * type.byteSize();
    switch (type.byteSize()) {
      case 1 -> EVERYTHING.set(JAVA_BYTE, at, (byte) value);
      case 2 -> EVERYTHING.set(JAVA_SHORT_UNALIGNED, at, (short) value);
      case 4 -> EVERYTHING.set(JAVA_INT_UNALIGNED, at, (int) value);
      default -> EVERYTHING.set(JAVA_LONG_UNALIGNED, at, value);
    }
  }

  /** Whether a number is in the range of an integer type, or has a double of the same value. */
  static boolean holds(PrimitiveType type, long value) {
    if (!type.isInteger()) {
      return value != Long.MAX_VALUE && (long) (double) value == value;
    }
    int spare = 64 - (isNibble(type) ? 4 : 8 * type.byteSize());
    return type.isSigned()
        ? (value << spare) >> spare == value
        : value >= 0 && (value << spare) >>> spare == value;
  }

  static boolean isNibble(PrimitiveType type) {
    return type == PrimitiveType.S4 || type == PrimitiveType.U4;
  }

  /** Narrows so that rounding the result further is the same as rounding the double once. */
  private static float roundToOdd(double value) {
    float nearest = (float) value;
    int bits = Float.floatToRawIntBits(nearest);
    if (nearest == value || Double.isNaN(value) || (bits & 1) != 0) {
      return nearest;
    }
    return Float.intBitsToFloat(Math.abs(nearest) > Math.abs(value) ? bits - 1 : bits + 1);
  }

  private static short toBfloat16(float value) {
    int bits = Float.floatToRawIntBits(value);
    if (Float.isNaN(value)) {
      return (short) ((bits >>> 16) | 0x40);
    }
    return (short) ((bits + 0x7FFF + ((bits >>> 16) & 1)) >>> 16);
  }
}
