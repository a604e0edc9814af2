package dev.jhlo.internal.formats.common;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.FloatBits;
import dev.jhlo.internal.ir.NarrowTypes;

/** Reads the numbers in constants, as the low bits of a long. */
public enum Numbers {
  /** Has {@code inf} and {@code nan(0x1)}, and refuses what the type cannot hold. */
  HLO,
  /** Gives a float's bits in hexadecimal, and lets a signed type take its unsigned values. */
  MLIR;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final long EXACT_DIGITS = 1L << 53;

  /** Reads a value of a type that is not complex. */
  public long read(Cursor in, PrimitiveType type) {
    if (type.isFloat()) {
      return readFloat(in, type);
    }
    if (type == PrimitiveType.PRED && in.acceptWord("true")) {
      return 1;
    }
    return type == PrimitiveType.PRED && in.acceptWord("false") ? 0 : readInteger(in, type);
  }

  private long readInteger(Cursor in, PrimitiveType type) {
    int start = in.position();
    boolean negative = in.accept('-');
    long magnitude = magnitude(in, type);
    int width =
        type == PrimitiveType.PRED ? 1 : NarrowTypes.isNibble(type) ? 4 : 8 * type.byteSize();
    long largest = -1L >>> (64 - width);
    if (negative) {
      largest = type.isUnsigned() ? 0 : 1L << (width - 1);
    } else if (this == HLO && type.isSigned()) {
      largest >>>= 1;
    }
    if (in.adjacent() == '.' || Long.compareUnsigned(magnitude, largest) > 0) {
      throw in.error(start, in.quote(start) + " is not a value of type " + type);
    }
    return negative && width > 1 ? -magnitude : magnitude;
  }

  /** Unsigned digits, decimal or hexadecimal. */
  private static long magnitude(Cursor in, PrimitiveType type) {
    int start = in.position();
    int radix = in.accept("0x") ? 16 : 10;
    if (Character.digit(in.adjacent(), radix) < 0) {
      throw in.expected("a value of type " + type);
    }
    long value = 0;
    for (; Character.digit(in.adjacent(), radix) >= 0; in.position++) {
      int digit = Character.digit(in.adjacent(), radix);
      long scaled = value * radix;
      if (Math.unsignedMultiplyHigh(value, radix) != 0
          || Long.compareUnsigned(scaled + digit, scaled) < 0) {
        throw in.error(start, in.quote(start) + " is not a value of type " + type);
      }
      value = scaled + digit;
    }
    return value;
  }

  private long readFloat(Cursor in, PrimitiveType type) {
    int start = in.position();
    long signBit = 1L << (8 * type.byteSize() - 1);
    if (this == MLIR && in.at(start + 1) == 'x') {
      long bits = magnitude(in, type);
      if (Long.compareUnsigned(bits, 2 * signBit - 1) > 0) {
        throw in.error(start, in.quote(start) + " has more bits than " + type);
      }
      return bits;
    }
    long sign = in.accept('-') ? signBit : 0;
    if (!Cursor.isDigit(in.peek()) && in.peek() != '.') {
      return sign | readNonFinite(in, type);
    }
    long bits = FloatBits.encode(type, decimal(in));
    if (this == HLO && Double.isInfinite(FloatBits.decode(type, bits))) {
      throw in.error(start, in.quote(start) + " is beyond the range of " + type);
    }
    return sign | bits;
  }

  private static long readNonFinite(Cursor in, PrimitiveType type) {
    long infinity = FloatBits.encode(type, Double.POSITIVE_INFINITY);
    if (in.acceptWord("inf")) {
      return infinity;
    }
    if (!in.acceptWord("nan")) {
      throw in.expected("a value of type " + type);
    }
    if (in.adjacent() != '(') {
      return infinity | quietBit(type);
    }
    in.expect('(');
    int start = in.position();
    long payload = magnitude(in, type);
    if (payload <= 0 || payload >= 2 * quietBit(type)) {
      throw in.error(start, in.quote(start) + " is not the payload of a NaN of type " + type);
    }
    in.expect(')');
    return infinity | payload;
  }

  /** The highest bit of a float's fraction, which is all that a plain NaN has there. */
  public static long quietBit(PrimitiveType type) {
    return Long.lowestOneBit(FloatBits.encode(type, Double.POSITIVE_INFINITY)) >>> 1;
  }

  /**
   * The double nearest to an unsigned decimal. Where the digits and the power of ten are both exact
   * in a double, as in all printed f32 weights, that is one multiplication or division.
   */
  private static double decimal(Cursor in) {
    int start = in.position;
    int i = start;
    long digits = 0;
    long exponent = 0;
    boolean fraction = false;
    for (; Cursor.isDigit(in.at(i)) || (in.at(i) == '.' && !fraction); i++) {
      int next = in.at(i);
      if (next == '.') {
        fraction = true;
      } else if (digits < EXACT_DIGITS) {
        digits = digits * 10 + (next - '0');
        exponent -= fraction ? 1 : 0;
      }
    }
    if (fraction && i == start + 1) {
      throw in.expected("a number");
    }
    if ((in.at(i) | 0x20) == 'e') {
      boolean negative = in.at(++i) == '-';
      i += negative || in.at(i) == '+' ? 1 : 0;
      if (!Cursor.isDigit(in.at(i))) {
        throw in.error(start, "the number " + in.quote(start) + " has no digits in its exponent");
      }
      long written = 0;
      for (; Cursor.isDigit(in.at(i)); i++) {
        written = Math.min(written * 10 + (in.at(i) - '0'), EXACT_DIGITS);
      }
      exponent += negative ? -written : written;
    }
    in.position = i;
    if (digits < EXACT_DIGITS && Math.abs(exponent) < POWERS.length) {
      return exponent < 0 ? digits / POWERS[(int) -exponent] : digits * POWERS[(int) exponent];
    }
    return Double.parseDouble(in.bytesSince(start));
  }
}
