package dev.jhlo.testing;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;

import dev.jhlo.array.PrimitiveType;

/** A sum whose terms may be added in any order, with an error bound that holds for each. */
final class Sum {
  private final PrimitiveType type;
  private final PrimitiveType accumulator;
  private long integer;
  private final Part real = new Part();
  private final Part imaginary = new Part();
  private double magnitude;
  private double error;
  private int count;
  private boolean wholeNumbers = true;

  /**
   * Narrow floats are summed in f32 if {@code widened}, and otherwise perhaps in their own type.
   */
  Sum(PrimitiveType type, boolean widened) {
    this.type = type;
    this.accumulator = widened && (type == F16 || type == BF16) ? F32 : type;
  }

  /** Neumaier's compensated sum, because the reference has to be better than f64. */
  private static final class Part {
    double sum;
    double lost;

    void add(double term) {
      double next = sum + term;
      if (Double.isFinite(next)) {
        lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
      }
      sum = next;
    }
  }

  void add(Element term) {
    error += term.error();
    integer += term.bits();
    add(term.real(), term.imaginary(), term.toComplex().abs());
  }

  /** Adds a product of two elements that have the sum's type, or a narrower one of its kind. */
  void addProduct(Element a, Element b) {
    if (a.isUnknown() || b.isUnknown()) {
      error = Double.POSITIVE_INFINITY;
      return;
    }
    integer += a.bits() * b.bits();
    double sizeA = a.toComplex().abs();
    double sizeB = b.toComplex().abs();
    if (Double.isFinite(sizeA) && Double.isFinite(sizeB)) {
      error += 2 * (a.error() * (sizeB + b.error()) + b.error() * sizeA);
      error += Double.isFinite(sizeA * sizeB) ? 0 : Double.POSITIVE_INFINITY;
      wholeNumbers &= a.isExact() && b.isExact() && (sizeA == 0 || sizeB == 0 || isWhole(a, b));
    } else if (sizeA <= a.error() || sizeB <= b.error()) {
      error += a.isExact() && b.isExact() ? 0 : Double.POSITIVE_INFINITY;
    }
    Complex product = a.toComplex().times(b.toComplex());
    add(
        type.isComplex() ? product.real() : a.real() * b.real(),
        type.isComplex() ? product.imaginary() : 0,
        sizeA * sizeB);
  }

  private static boolean isWhole(Element a, Element b) {
    return isWhole(a.real())
        && isWhole(a.imaginary())
        && isWhole(b.real())
        && isWhole(b.imaginary());
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value);
  }

  private void add(double realPart, double imaginaryPart, double size) {
    real.add(realPart);
    imaginary.add(imaginaryPart);
    magnitude += Double.isFinite(size) ? size : 0;
    wholeNumbers &= isWhole(realPart) && isWhole(imaginaryPart);
    count++;
  }

  Element total() {
    if (error == Double.POSITIVE_INFINITY) {
      return Element.UNKNOWN;
    }
    if (!type.isFloat() && !type.isComplex()) {
      return Element.integer(Integers.wrap(type, integer));
    }
    Format inner = Format.of(accumulator);
    Format outer = Format.of(type);
    var value = new Complex(real.sum + real.lost, imaginary.sum + imaginary.lost);
    if (!(2 * (magnitude + error) < inner.max)) {
      return Element.UNKNOWN;
    }
    if (type.isFloat() && !Double.isFinite(value.real())) {
      return Element.real(value.real(), 0);
    }
    double bound;
    if (wholeNumbers
        && error == 0
        && magnitude * inner.epsilon <= 1
        && outer.round(value.real()) == value.real()) {
      // Every order gives the same number, but not the same zero.
      bound = value.real() == 0 || type.isComplex() ? Double.MIN_VALUE : 0;
    } else {
      // A long sum is blocked or pairwise, so its error grows more slowly than its length.
      double roundings = Math.min(count + 2.0, 64 + 4 * Math.sqrt(count));
      bound = error + roundings * (type.isComplex() ? 2 : 1) * inner.ulp(magnitude + error);
      bound += outer.ulp(value.abs() + bound);
    }
    return Element.complex(type, value, bound);
  }
}
