package dev.jhlo.testing;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.C128;
import static dev.jhlo.array.PrimitiveType.C64;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;

import dev.jhlo.array.PrimitiveType;

/** The four binary float formats, from their field widths. */
enum Format {
  HALF(5, 10),
  BRAIN(8, 7),
  SINGLE(8, 23),
  DOUBLE(11, 52);

  final int exponentBits;
  final int mantissaBits;
  final int bias;
  final double max;
  final double epsilon;

  Format(int exponentBits, int mantissaBits) {
    this.exponentBits = exponentBits;
    this.mantissaBits = mantissaBits;
    this.bias = (1 << (exponentBits - 1)) - 1;
    this.epsilon = Math.scalb(1.0, -mantissaBits);
    this.max = Math.scalb(2 - epsilon, bias);
  }

  /** The format of a float type, or of a complex type's parts. */
  static Format of(PrimitiveType type) {
    return switch (type) {
      case F16 -> HALF;
      case BF16 -> BRAIN;
      case F32, C64 -> SINGLE;
      case F64, C128 -> DOUBLE;
      default -> throw new IllegalArgumentException(type + " is not a float type");
    };
  }

  /** Whether arithmetic is done in single precision, and may keep the extra digits. */
  boolean isNarrow() {
    return this == HALF || this == BRAIN;
  }

  /** The distance between neighbouring values at a magnitude. */
  double ulp(double value) {
    return Math.scalb(epsilon, Math.max(Math.getExponent(value), 1 - bias));
  }

  /** The nearest value of the format, with ties to even. */
  double round(double value) {
    if (this == DOUBLE || !Double.isFinite(value)) {
      return value;
    }
    double ulp = ulp(value);
    double rounded = Math.rint(value / ulp) * ulp;
    return Math.abs(rounded) > max ? rounded * Double.POSITIVE_INFINITY : rounded;
  }

  double decode(long bits) {
    long mantissa = bits & ((1L << mantissaBits) - 1);
    int exponent = (int) (bits >>> mantissaBits) & (2 * bias + 1);
    double magnitude;
    if (exponent == 2 * bias + 1) {
      magnitude = mantissa == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      long whole = exponent == 0 ? mantissa : mantissa | 1L << mantissaBits;
      magnitude = Math.scalb((double) whole, Math.max(exponent, 1) - bias - mantissaBits);
    }
    return (bits & signBit()) == 0 ? magnitude : -magnitude;
  }

  /** The bits of the nearest value; for a NaN, those of the positive quiet one. */
  long encode(double value) {
    long infinity = (2L * bias + 1) << mantissaBits;
    if (Double.isNaN(value)) {
      return infinity | 1L << (mantissaBits - 1);
    }
    long sign = Double.doubleToRawLongBits(value) < 0 ? signBit() : 0;
    double magnitude = Math.abs(round(value));
    if (Double.isInfinite(magnitude)) {
      return sign | infinity;
    }
    // The leading bit of a normal number carries into the exponent field.
    long below = Math.max(Math.getExponent(magnitude) + bias - 1, 0);
    return sign | ((below << mantissaBits) + (long) (magnitude / ulp(magnitude)));
  }

  long signBit() {
    return 1L << (exponentBits + mantissaBits);
  }

  Element fromBits(long bits) {
    double value = decode(bits);
    return new Element(Double.isNaN(value) ? bits & (signBit() * 2 - 1) : 0, value, 0, 0);
  }

  long toBits(Element element) {
    return Double.isNaN(element.real()) && element.bits() != 0
        ? element.bits()
        : encode(element.real());
  }
}
