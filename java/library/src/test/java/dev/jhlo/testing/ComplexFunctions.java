package dev.jhlo.testing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Elementwise;
import java.util.List;

/**
 * Arithmetic on complex numbers. No accuracy is promised for it, so this asks for a few digits
 * short of full, on moderate finite values, and allows either side of a branch cut.
 */
final class ComplexFunctions {
  private static final int FUNCTION_ULPS = 64;
  private static final double LARGEST_ARGUMENT = 30;

  private ComplexFunctions() {}

  /** A unary operation gets its operand twice. */
  static Element apply(Elementwise op, PrimitiveType type, Element a, Element b) {
    Format format = Format.of(type);
    Complex x = a.toComplex();
    Complex y = b.toComplex();
    return switch (op) {
      case REAL -> part(a, a.real());
      case IMAG -> part(a, a.imaginary());
      case NEGATE -> Element.complex(type, x.times(-1), a.error());
      case MAXIMUM, MINIMUM -> {
        if (!a.isExact()
            || !b.isExact()
            || Double.isNaN(x.abs() + y.abs())
            || hasNaN(x)
            || hasNaN(y)
            || (x.minus(y).abs() == 0 && !a.equals(b))) {
          yield Element.UNKNOWN;
        }
        boolean less = a.real() == b.real() ? a.imaginary() < b.imaginary() : a.real() < b.real();
        yield less == (op == Elementwise.MINIMUM) ? a : b;
      }
      case ADD, SUBTRACT -> {
        Complex sum = op == Elementwise.ADD ? x.plus(y) : x.minus(y);
        double error = a.error() + b.error();
        yield Element.complex(
            type, sum, error == 0 ? 0 : error + format.ulp(sum.abs() + 2 * error));
      }
      default -> function(op, type, a, b);
    };
  }

  private static boolean hasNaN(Complex value) {
    return Double.isNaN(value.real()) || Double.isNaN(value.imaginary());
  }

  private static Element part(Element whole, double part) {
    return Element.real(part, whole.error());
  }

  private static Element function(Elementwise op, PrimitiveType type, Element a, Element b) {
    Format format = Format.of(type);
    boolean algebraic =
        switch (op) {
          case ABS, MULTIPLY, DIVIDE, SQRT, RSQRT, SIGN -> true;
          default -> false;
        };
    for (Element operand : List.of(a, b)) {
      double size = operand.toComplex().abs();
      boolean moderate =
          size < (algebraic ? 1e15 : LARGEST_ARGUMENT) && (size > 1e-15 || size == 0);
      boolean blurred =
          op != Elementwise.MULTIPLY
              && op != Elementwise.ABS
              && operand.error() > 1e-3 * Math.min(size, 1);
      if (!moderate || blurred) {
        return Element.UNKNOWN;
      }
    }
    Complex value = exact(op, a.toComplex(), b.toComplex());
    double spread = 0;
    for (Complex x : around(a, format)) {
      for (Complex y : op.arity() == 1 ? List.of(x) : around(b, format)) {
        spread = Math.max(spread, exact(op, x, y).minus(value).abs());
      }
    }
    // Around a zero the square is too small to reach across the cut.
    boolean onCut =
        op == Elementwise.ATAN2 && Math.PI - Math.abs(value.real()) < 4 * format.ulp(Math.PI);
    if (onCut || (op == Elementwise.POWER && a.toComplex().abs() == 0)) {
      return Element.UNKNOWN;
    }
    double error =
        2 * spread
            + (algebraic
                ? 8 * format.ulp(value.abs())
                : FUNCTION_ULPS * format.ulp(1 + value.abs()));
    return Element.complex(type, value, error);
  }

  /** The corners of a square that holds the element's range and a few roundings of it. */
  private static List<Complex> around(Element element, Format format) {
    Complex centre = element.toComplex();
    double radius = element.error() + 4 * format.ulp(centre.abs());
    return List.of(
        centre.plus(new Complex(radius, radius)),
        centre.plus(new Complex(radius, -radius)),
        centre.plus(new Complex(-radius, radius)),
        centre.plus(new Complex(-radius, -radius)));
  }

  private static Complex exact(Elementwise op, Complex x, Complex y) {
    Complex one = Complex.ONE;
    Complex i = Complex.I;
    return switch (op) {
      case ABS -> new Complex(x.abs(), 0);
      case ACOS -> new Complex(Math.PI / 2, 0).minus(x.times(i).asinh().over(i));
      case ACOSH -> x.plus(x.plus(one).sqrt().times(x.minus(one).sqrt())).log();
      case ASIN -> x.times(i).asinh().over(i);
      case ASINH -> x.asinh();
      case ATANH -> one.plus(x).log().minus(one.minus(x).log()).times(0.5);
      case CBRT -> x.log().times(1.0 / 3).exp();
      case COS -> x.times(i).cosh();
      case COSH -> x.cosh();
      case EXP -> x.exp();
      case EXPM1 -> x.exp().minus(one);
      case LOG -> x.log();
      case LOG1P -> x.plus(one).log();
      case LOGISTIC -> one.over(one.plus(x.times(-1).exp()));
      case RSQRT -> one.over(x.sqrt());
      case SIGN -> x.abs() == 0 ? x : x.times(1 / x.abs());
      case SIN -> x.times(i).sinh().over(i);
      case SINH -> x.sinh();
      case SQRT -> x.sqrt();
      case TAN -> x.times(i).sinh().over(x.times(i).cosh()).over(i);
      case TANH -> x.sinh().over(x.cosh());
      case ATAN2 -> y.plus(x.times(i)).over(x.times(x).plus(y.times(y)).sqrt()).log().over(i);
      case DIVIDE -> x.over(y);
      case MULTIPLY -> x.times(y);
      case POWER -> x.log().times(y).exp();
      default -> throw new IllegalArgumentException(op + " is not defined on complex numbers");
    };
  }
}
