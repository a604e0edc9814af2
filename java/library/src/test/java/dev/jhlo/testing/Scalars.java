package dev.jhlo.testing;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.ReducePrecision;
import java.util.function.DoubleUnaryOperator;

/** The elementwise operations, on one element of each operand. */
final class Scalars {
  private Scalars() {}

  /** {@code type} is that of the last operand. */
  static Element apply(Op op, PrimitiveType type, Element... operands) {
    Element a = operands[0];
    Element b = operands[operands.length - 1];
    if (op == Elementwise.SELECT) {
      return a.isUnknown() ? Element.UNKNOWN : a.isTrue() ? operands[1] : b;
    }
    if (op == Elementwise.CLAMP) {
      return apply(Elementwise.MINIMUM, type, apply(Elementwise.MAXIMUM, type, a, operands[1]), b);
    }
    if (a.isUnknown() || b.isUnknown()) {
      return Element.UNKNOWN;
    }
    return switch (op) {
      case Elementwise function -> function(function, type, a, b);
      case Compare compare -> compare(compare, type, a, b);
      case Convert convert -> convert(type, convert.type(), a);
      case ReducePrecision narrowing -> {
        Format format = Format.of(type);
        yield monotonic(a, x -> Floats.reducePrecision(narrowing, format, format.round(x)));
      }
      default -> throw new IllegalArgumentException(op.opcode() + " is not elementwise");
    };
  }

  private static Element function(Elementwise op, PrimitiveType type, Element a, Element b) {
    if (op == Elementwise.IS_FINITE) {
      return Element.predicate(Double.isFinite(a.real()));
    }
    if (op == Elementwise.COMPLEX) {
      return pair(a, b);
    }
    if (type.isFloat()) {
      return Floats.apply(op, Format.of(type), a, b);
    }
    return type.isComplex()
        ? ComplexFunctions.apply(op, type, a, b)
        : Element.integer(Integers.apply(op, type, a.bits(), b.bits()));
  }

  /** A complex number has one error for both parts, which only finite parts can bear. */
  private static Element pair(Element real, Element imaginary) {
    double error = Math.max(real.error(), imaginary.error());
    boolean finite = Double.isFinite(real.real()) && Double.isFinite(imaginary.real());
    return finite || error == 0
        ? new Element(0, real.real(), imaginary.real(), error)
        : Element.UNKNOWN;
  }

  private static Element compare(Compare op, PrimitiveType type, Element a, Element b) {
    if (!type.isFloat() && !type.isComplex()) {
      return holds(op.direction(), Integers.compare(type, a.bits(), b.bits()));
    }
    boolean nan = Double.isNaN(a.real()) || Double.isNaN(b.real());
    if (type.isComplex() && (nan || Double.isNaN(a.imaginary()) || Double.isNaN(b.imaginary()))) {
      boolean equality = op.direction() == Direction.EQ || op.direction() == Direction.NE;
      return equality ? Element.predicate(op.direction() == Direction.NE) : Element.UNKNOWN;
    }
    if (nan && !op.totalOrder()) {
      return Element.predicate(op.direction() == Direction.NE);
    }
    double error = a.error() + b.error();
    if (error > 0 && !(Math.abs(a.real() - b.real()) > error)) {
      return Element.UNKNOWN;
    }
    if (op.totalOrder()) {
      Format format = Format.of(type);
      return holds(op.direction(), Long.compare(rank(format, a), rank(format, b)));
    }
    // Adding zero makes -0 equal to +0.
    int order = Double.compare(a.real() + 0.0, b.real() + 0.0);
    return holds(
        op.direction(),
        order != 0 ? order : Double.compare(a.imaginary() + 0.0, b.imaginary() + 0.0));
  }

  private static long rank(Format format, Element element) {
    long bits = format.toBits(element);
    long magnitude = bits & (format.signBit() - 1);
    return bits == magnitude ? magnitude : -1 - magnitude;
  }

  private static Element holds(Direction direction, int order) {
    return Element.predicate(
        switch (direction) {
          case EQ -> order == 0;
          case NE -> order != 0;
          case LT -> order < 0;
          case LE -> order <= 0;
          case GT -> order > 0;
          case GE -> order >= 0;
        });
  }

  static Element convert(PrimitiveType from, PrimitiveType to, Element value) {
    if (from == to || value.isUnknown()) {
      return value;
    }
    if ((to == F16 || to == BF16) && from != F32) {
      // XLA rounds twice here.
      return convert(F32, to, convert(from, F32, value));
    }
    if (to.isComplex()) {
      Element imaginary = Element.real(value.imaginary(), from.isComplex() ? value.error() : 0);
      return pair(convert(from, to.realType(), value), convert(F64, to.realType(), imaginary));
    }
    if (!from.isFloat() && !from.isComplex()) {
      return to.isFloat()
          ? Element.real(toFloat(from, Format.of(to), value.bits()), 0)
          : Element.integer(Integers.wrap(to, value.bits()));
    }
    if (to.isFloat()) {
      return monotonic(value, Format.of(to)::round);
    }
    if (to == PRED) {
      double size = Math.abs(value.real());
      return value.isExact() || !(size <= 2 * value.error())
          ? Element.predicate(size != 0)
          : Element.UNKNOWN;
    }
    long result = saturate(to, value.real());
    for (double sample : Floats.samples(value)) {
      if (saturate(to, sample) != result) {
        return Element.UNKNOWN;
      }
    }
    return Element.integer(result);
  }

  /** A function that never decreases, and that has no error of its own. */
  private static Element monotonic(Element operand, DoubleUnaryOperator function) {
    double value = function.applyAsDouble(operand.real());
    double error = 0;
    for (double sample : Floats.samples(operand)) {
      double other = function.applyAsDouble(sample);
      if (Double.compare(other, value) != 0) {
        error = Math.max(error, Math.max(Math.abs(other - value), Double.MIN_VALUE));
      }
    }
    // A narrow float that is inexact may still have its extra digits, and keep them here.
    return Element.real(value, Double.isFinite(value) ? Math.max(error, operand.error()) : error);
  }

  private static double toFloat(PrimitiveType from, Format format, long value) {
    boolean negative = from.isSigned() && value < 0;
    long magnitude = negative ? -value : value;
    // The dropped bits leave a mark in the lowest that is kept, so that only one rounding counts.
    int dropped =
        Math.max((format == Format.DOUBLE ? 1 : 11) - Long.numberOfLeadingZeros(magnitude), 0);
    long kept = magnitude >>> dropped | (magnitude >>> dropped << dropped == magnitude ? 0 : 1);
    double result = format.round(Math.scalb((double) kept, dropped));
    return negative ? -result : result;
  }

  private static long saturate(PrimitiveType type, double value) {
    if (type == U64 && value >= 0x1p63) {
      return value >= 0x1p64 ? -1 : (long) (value - 0x1p63) + Long.MIN_VALUE;
    }
    return Math.clamp(
        (long) value, Integers.least(type), type == U64 ? Long.MAX_VALUE : Integers.greatest(type));
  }
}
