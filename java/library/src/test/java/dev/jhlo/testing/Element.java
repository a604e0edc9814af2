package dev.jhlo.testing;

import dev.jhlo.array.PrimitiveType;

/**
 * One element of an array, with how far from it a right answer may lie.
 *
 * @param bits an integer, extended as its type is; a predicate as 0 or 1; or an exact NaN's bits
 * @param error 0 if the numeric rules allow this value alone, and infinite if they allow any. A NaN
 *     with a finite error stands for any NaN, and a zero with one for either zero
 */
record Element(long bits, double real, double imaginary, double error) {
  static final Element UNKNOWN = new Element(0, 0, 0, Double.POSITIVE_INFINITY);
  static final Element ANY_NAN = new Element(0, Double.NaN, 0, Double.MIN_VALUE);
  static final Element ZERO = integer(0);
  private static final Element ONE = integer(1);

  static Element integer(long value) {
    return new Element(value, 0, 0, 0);
  }

  static Element predicate(boolean value) {
    return value ? ONE : ZERO;
  }

  static Element real(double value, double error) {
    if (!Double.isFinite(error)) {
      return UNKNOWN;
    }
    return Double.isNaN(value) ? ANY_NAN : new Element(0, value, 0, error);
  }

  /** Complex arithmetic on infinities and NaN is not specified, so it gives any value. */
  static Element complex(PrimitiveType type, Complex value, double error) {
    Format format = Format.of(type);
    if (!(value.abs() + error < format.max)) {
      return UNKNOWN;
    }
    return new Element(0, format.round(value.real()), format.round(value.imaginary()), error);
  }

  boolean isExact() {
    return error == 0;
  }

  boolean isUnknown() {
    return error == Double.POSITIVE_INFINITY;
  }

  boolean isTrue() {
    return bits != 0;
  }

  Complex toComplex() {
    return new Complex(real, imaginary);
  }

  /** Whether the other, an exact element, is among the right answers. */
  boolean admits(PrimitiveType type, Element other) {
    if (isUnknown()) {
      return true;
    }
    return (type.isFloat() || type.isComplex())
        ? (admits(real, other.real) && admits(imaginary, other.imaginary))
        : bits == other.bits;
  }

  private boolean admits(double expected, double actual) {
    return Double.compare(expected, actual) == 0
        || (error > 0 && Math.abs(expected - actual) <= error);
  }

  String describe(PrimitiveType type) {
    if (!type.isFloat() && !type.isComplex()) {
      return type.isUnsigned() ? Long.toUnsignedString(bits) : Long.toString(bits);
    }
    String value = type.isComplex() ? "(" + real + ", " + imaginary + ")" : Double.toString(real);
    return isExact() ? value : value + " +- " + error;
  }
}
