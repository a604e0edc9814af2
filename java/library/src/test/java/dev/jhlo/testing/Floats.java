package dev.jhlo.testing;

import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.ReducePrecision;

/**
 * Arithmetic on floats. An operand's error is carried through by evaluating at the ends of its
 * range, and the operation adds what the numeric rules allow it.
 */
final class Floats {
  /** The library's 2 ULP, and the error of Java's own functions. */
  private static final int FUNCTION_ULPS = 5;

  /** The series below loses this much in double precision. */
  private static final int ERF_ULPS = 32;

  private static final int ERFC_ULPS = 6;

  private Floats() {}

  /** A unary operation gets its operand twice. */
  static Element apply(Elementwise op, Format format, Element a, Element b) {
    double value = exact(op, a.real(), b.real());
    if (isSharp(a) && isSharp(b)) {
      return rounded(op, format, value, a.real(), b.real());
    }
    if (isErratic(op, a, b)) {
      return Element.UNKNOWN;
    }
    double spread = 0;
    boolean constant = true;
    for (double x : samples(a)) {
      for (double y : op.arity() == 1 ? new double[] {x} : samples(b)) {
        double other = exact(op, x, y);
        if (Double.compare(other, value) != 0) {
          constant = false;
          spread = Math.max(spread, Math.abs(other - value));
        }
      }
    }
    if (constant && (ulps(op, format) == 0 || Double.isNaN(value))) {
      return Element.real(
          value, isArithmetic(op) && Double.isFinite(value) ? format.ulp(value) : 0);
    }
    double reach = Math.abs(value) + spread;
    double error = spread + Math.max(ulps(op, format), 1) * format.ulp(reach);
    return reach + error < format.max ? Element.real(format.round(value), error) : Element.UNKNOWN;
  }

  /** The ends of the element's range, and both zeros if it holds them. */
  static double[] samples(Element element) {
    double value = element.real();
    if (isSharp(element)) {
      return new double[] {value};
    }
    double low = Math.nextDown(value - element.error());
    double high = Math.nextUp(value + element.error());
    return low <= 0 && high >= 0 ? new double[] {low, high, 0.0, -0.0} : new double[] {low, high};
  }

  private static boolean isSharp(Element element) {
    return element.isExact() || Double.isNaN(element.real());
  }

  /** Whether the ends of the operands' ranges say nothing about what lies between them. */
  private static boolean isErratic(Elementwise op, Element a, Element b) {
    return switch (op) {
      case REMAINDER -> true;
      case SIN, COS -> a.error() > 0.01 || Math.abs(Math.sin(2 * a.real())) < 4 * a.error();
      case TAN -> a.error() > 0.01 || Math.abs(Math.cos(a.real())) < 2 * a.error();
      case POWER -> !b.isExact() && !(a.real() > a.error());
      case ACOS, ASIN, ATANH -> a.error() > 0.5;
      default -> false;
    };
  }

  private static Element rounded(Elementwise op, Format format, double value, double a, double b) {
    double nearest = format.round(value);
    int ulps = ulps(op, format);
    if (!Double.isFinite(value)) {
      // A product that overflows need not, once it is fused with a sum.
      boolean overflow = op == Elementwise.MULTIPLY && Double.isFinite(a) && Double.isFinite(b);
      return overflow ? Element.UNKNOWN : Element.real(value, 0);
    }
    if (ulps > 0) {
      if (value == 0 && (a == 0 || Double.isInfinite(a))) {
        return Element.real(value, 0);
      }
    } else if (op == Elementwise.MULTIPLY) {
      boolean whole =
          Math.fma(a, b, -nearest) == 0 && (a == 0 || b == 0 || Math.abs(value) > 1e-290);
      ulps = whole ? 0 : 1;
    } else if (format.isNarrow() && (nearest != value || op == Elementwise.DIVIDE)) {
      ulps = 1;
    }
    if (ulps == 0) {
      return Element.real(nearest, 0);
    }
    double error = ulps * format.ulp(value);
    if (Math.abs(value) + error < format.max) {
      return Element.real(nearest, error);
    }
    boolean surelyOverflows =
        op != Elementwise.MULTIPLY && !format.isNarrow() && Math.abs(value) > 2 * format.max;
    return surelyOverflows ? Element.real(nearest, 0) : Element.UNKNOWN;
  }

  private static boolean isArithmetic(Elementwise op) {
    return switch (op) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, SQRT -> true;
      default -> false;
    };
  }

  /** 0 for the operations that are correctly rounded. */
  private static int ulps(Elementwise op, Format format) {
    return switch (op) {
      case ABS,
          CEIL,
          FLOOR,
          IMAG,
          NEGATE,
          REAL,
          ROUND,
          ROUND_NEAREST_EVEN,
          SIGN,
          SQRT,
          ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          REMAINDER,
          MAXIMUM,
          MINIMUM ->
          0;
      default ->
          format.isNarrow()
              ? 2
              : op == Elementwise.ERF && format == Format.DOUBLE
                  ? ERF_ULPS
                  : op == Elementwise.ERFC ? ERFC_ULPS : FUNCTION_ULPS;
    };
  }

  private static double exact(Elementwise op, double x, double y) {
    return switch (op) {
      case ABS -> Math.abs(x);
      case ACOS -> Math.acos(x);
      case ACOSH ->
          x < 1
              ? Double.NaN
              : x > 1e8
                  ? Math.log(x) + Math.log(2)
                  : Math.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
      case ASIN -> Math.asin(x);
      case ASINH -> Math.copySign(asinh(Math.abs(x)), x);
      case ATANH ->
          Math.abs(x) > 1
              ? Double.NaN
              : Math.copySign(Math.log1p(2 * Math.abs(x) / (1 - Math.abs(x))) / 2, x);
      case CBRT -> Math.cbrt(x);
      case CEIL -> Math.ceil(x);
      case COS -> Math.cos(x);
      case COSH -> Math.cosh(x);
      case ERF -> erf(x);
      case ERFC -> erfc(x);
      case EXP -> Math.exp(x);
      case EXPM1 -> Math.expm1(x);
      case FLOOR -> Math.floor(x);
      case IMAG -> 0;
      case LOG -> Math.log(x);
      case LOG1P -> Math.log1p(x);
      case LOGISTIC -> x < 0 ? Math.exp(x) / (1 + Math.exp(x)) : 1 / (1 + Math.exp(-x));
      case NEGATE -> -x;
      case REAL -> x;
      case ROUND -> Math.abs(x % 1) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x);
      case ROUND_NEAREST_EVEN -> Math.rint(x);
      case RSQRT -> 1 / Math.sqrt(x);
      case SIGN -> Math.signum(x);
      case SIN -> Math.sin(x);
      case SINH -> Math.sinh(x);
      case SQRT -> Math.sqrt(x);
      case TAN -> Math.tan(x);
      case TANH -> Math.tanh(x);
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case DIVIDE -> x / y;
      case REMAINDER -> x % y;
      case ATAN2 -> Math.atan2(x, y);
      // Here IEEE 754 and C have 1, and Java has NaN.
      case POWER -> x == 1 || (x == -1 && Double.isInfinite(y)) ? 1 : Math.pow(x, y);
      case MAXIMUM -> Math.max(x, y);
      case MINIMUM -> Math.min(x, y);
      default ->
          throw new IllegalArgumentException(op + " is not a function from floats to floats");
    };
  }

  private static double asinh(double x) {
    return x > 1e8 ? Math.log(x) + Math.log(2) : Math.log1p(x + x * x / (1 + Math.sqrt(1 + x * x)));
  }

  /** By the series whose terms all have one sign. */
  private static double erf(double x) {
    if (!(Math.abs(x) < 6)) {
      return Math.signum(x);
    }
    double sum = x;
    double term = x;
    for (int n = 1; Math.abs(term) > 1e-18 * Math.abs(sum); n++) {
      term *= 2 * x * x / (2 * n + 1);
      sum += term;
    }
    return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum;
  }

  /** Rounds the mantissa, then sends what the narrower exponent cannot hold to infinity or zero. */
  static double reducePrecision(ReducePrecision op, Format format, double value) {
    if (!Double.isFinite(value)) {
      return value;
    }
    double ulp =
        Math.scalb(format.ulp(value), Math.max(format.mantissaBits - op.mantissaBits(), 0));
    long steps = (long) Math.floor(Math.abs(value) / ulp);
    double rounded = Math.rint(value / ulp) * ulp;
    // With no mantissa, the bit that ties make even is the exponent's lowest.
    if (op.mantissaBits() == 0
        && steps == 1
        && Math.abs(value) == 1.5 * ulp
        && (Math.getExponent(value) + format.bias) % 2 == 0) {
      rounded = Math.copySign(ulp, value);
    }
    if (op.exponentBits() < format.exponentBits) {
      int bias = (1 << (op.exponentBits() - 1)) - 1;
      if (Math.getExponent(rounded) > bias) {
        return Math.copySign(Double.POSITIVE_INFINITY, value);
      }
      if (Math.getExponent(rounded) < 1 - bias) {
        return Math.copySign(0, value);
      }
    }
    return format.round(rounded);
  }

  /** Laplace's continued fraction, where 1 - erf would cancel. */
  private static double erfc(double x) {
    double fraction = x;
    for (int k = 200; k > 0; k--) {
      fraction = x + k / 2.0 / fraction;
    }
    return x < 2 ? 1 - erf(x) : Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
  }
}
