package dev.jhlo.testing;

import static dev.jhlo.array.PrimitiveType.PRED;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Elementwise;

/** Arithmetic on integers and predicates, which wraps around. */
final class Integers {
  private Integers() {}

  /** The value of the type that has the same low bits. */
  static long wrap(PrimitiveType type, long value) {
    int unused = 64 - 8 * type.byteSize();
    if (type == PRED) {
      return value != 0 ? 1 : 0;
    }
    return type.isSigned() ? value << unused >> unused : value << unused >>> unused;
  }

  static int compare(PrimitiveType type, long a, long b) {
    return type.isSigned() ? Long.compare(a, b) : Long.compareUnsigned(a, b);
  }

  static long least(PrimitiveType type) {
    return type.isSigned() ? -1L << (8 * type.byteSize() - 1) : 0;
  }

  static long greatest(PrimitiveType type) {
    return wrap(type, least(type) - 1);
  }

  /** A unary operation ignores {@code b}. */
  static long apply(Elementwise op, PrimitiveType type, long a, long b) {
    int width = 8 * type.byteSize();
    long unsigned = a << (64 - width) >>> (64 - width);
    long signed = a << (64 - width) >> (64 - width);
    boolean shiftsOut = b < 0 || b >= width;
    return wrap(
        type,
        switch (op) {
          case ABS -> type.isSigned() && a < 0 ? -a : a;
          case CLZ -> Long.numberOfLeadingZeros(unsigned) - (64 - width);
          case NEGATE -> -a;
          case NOT -> type == PRED ? 1 - a : ~a;
          case POPULATION_COUNT -> Long.bitCount(unsigned);
          case SIGN -> Integer.signum(compare(type, a, 0));
          case ADD -> a + b;
          case SUBTRACT -> a - b;
          case MULTIPLY -> a * b;
          case DIVIDE -> b == 0 ? -1 : type.isSigned() ? a / b : Long.divideUnsigned(a, b);
          case REMAINDER -> b == 0 ? a : type.isSigned() ? a % b : Long.remainderUnsigned(a, b);
          case POWER -> power(type, a, b);
          case MAXIMUM -> compare(type, a, b) > 0 ? a : b;
          case MINIMUM -> compare(type, a, b) < 0 ? a : b;
          case AND -> a & b;
          case OR -> a | b;
          case XOR -> a ^ b;
          case SHIFT_LEFT -> shiftsOut ? 0 : a << b;
          case SHIFT_RIGHT_LOGICAL -> shiftsOut ? 0 : unsigned >>> b;
          case SHIFT_RIGHT_ARITHMETIC -> signed >> (shiftsOut ? 63 : b);
          default -> throw new IllegalArgumentException(op + " is not defined on " + type);
        });
  }

  private static long power(PrimitiveType type, long base, long exponent) {
    if (type.isSigned() && exponent < 0 && base != 1 && base != -1) {
      return 0;
    }
    long result = 1;
    for (int bit = 63; bit >= 0; bit--) {
      result *= (exponent >>> bit & 1) == 0 ? result : result * base;
    }
    return result;
  }
}
