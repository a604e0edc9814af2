package dev.jhlo.internal.formats.chlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Term;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CHLO's elementwise operations that are formulas over those of the IR. */
public enum Chlo {
  ATAN(1),
  /** Not of CHLO, but the derivative of the next needs it. */
  BESSEL_I0E(1),
  BESSEL_I1E(1),
  CONJ(1),
  COSH(1),
  DIGAMMA(1),
  ERF_INV(1),
  ERFC(1),
  IS_INF(1),
  IS_NEG_INF(1),
  IS_POS_INF(1),
  LGAMMA(1),
  MULHI(2),
  NEXT_AFTER(2),
  POLYGAMMA(2),
  SINH(1),
  SQUARE(1),
  ZETA(2);

  private static final String PREFIX = "chlo_";

  private static final Set<Chlo> APPROXIMATED =
      EnumSet.of(
          BESSEL_I0E, BESSEL_I1E, COSH, DIGAMMA, ERF_INV, ERFC, LGAMMA, POLYGAMMA, SINH, ZETA);

  private final int arity;

  Chlo(int arity) {
    this.arity = arity;
  }

  /** The name after {@code chlo.}. */
  public String opcode() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The operation on those operands. An approximation is a call, so that it can be {@linkplain
   * #calledBy told} from its formula until the program is compiled, also after a trip through text.
   */
  public Instruction apply(List<Instruction> operands) {
    check(operands);
    Shape shape = operands.getFirst().shape();
    return APPROXIMATED.contains(this) && shape.type().isFloat() && !shape.isDynamic()
        ? Instruction.of(new Call(definition(shape)), operands)
        : formula(operands);
  }

  /** The approximated function that the instruction calls, or null. */
  public static @Nullable Chlo calledBy(Instruction instruction) {
    if (instruction.op() instanceof Call(Computation callee)
        && instruction.shape().isArray()
        && !instruction.shape().isDynamic()) {
      for (Chlo op : APPROXIMATED) {
        if (callee.name().startsWith(PREFIX.concat(op.opcode()))
            && instruction.type().isFloat()
            && callee.isSameFunction(op.definition(instruction.shape()))) {
          return op;
        }
      }
    }
    return null;
  }

  private Computation definition(Shape shape) {
    return Computation.of(
        PREFIX.concat(opcode()), Collections.nCopies(arity, shape), this::formula);
  }

  private Instruction formula(List<Instruction> operands) {
    var x = new Term(operands.getFirst());
    var y = new Term(operands.getLast());
    PrimitiveType type = x.value().type();
    // The approximations are for f32 and f64: narrower floats go through f32.
    PrimitiveType wide = type.isFloat() && type.byteSize() < 4 ? PrimitiveType.F32 : type;
    Term result =
        switch (this) {
          case ATAN ->
              type.isComplex() ? complexAtan(x) : x.apply(Elementwise.ATAN2, x.constant(1));
          case BESSEL_I0E -> Bessel.i0e(x.convert(wide)).convert(type);
          case BESSEL_I1E -> Bessel.i1e(x.convert(wide)).convert(type);
          case CONJ -> type.isComplex() ? complex(real(x), imaginary(x).negate()) : x;
          case COSH ->
              type.isComplex()
                  ? x.apply(Elementwise.COSH)
                  : Hyperbolic.cosh(x.convert(wide)).convert(type);
          case DIGAMMA -> GammaFunctions.digamma(x.convert(wide)).convert(type);
          case ERF_INV -> ErrorFunctions.erfInverse(x.convert(wide)).convert(type);
          case ERFC -> ErrorFunctions.erfc(x.convert(wide)).convert(type);
          case IS_INF -> x.abs().is(Double.POSITIVE_INFINITY);
          case IS_NEG_INF -> x.is(Double.NEGATIVE_INFINITY);
          case IS_POS_INF -> x.is(Double.POSITIVE_INFINITY);
          case LGAMMA -> GammaFunctions.lgamma(x.convert(wide)).convert(type);
          case MULHI -> Bits.multiplyHigh(x, y);
          case NEXT_AFTER -> Bits.nextAfter(x, y);
          case POLYGAMMA ->
              GammaFunctions.polygamma(x.convert(wide), y.convert(wide)).convert(type);
          case SINH ->
              type.isComplex()
                  ? x.apply(Elementwise.SINH)
                  : Hyperbolic.sinh(x.convert(wide)).convert(type);
          case SQUARE -> type.isComplex() ? complexSquare(x) : x.times(x);
          case ZETA -> GammaFunctions.zeta(x.convert(wide), y.convert(wide)).convert(type);
        };
    return result.value();
  }

  private void check(List<Instruction> operands) {
    if (operands.size() != arity) {
      throw refusal("expected " + arity + " operands, but got " + operands.size());
    }
    Shape shape = operands.getFirst().shape();
    if (!shape.isArray() || !shape.equals(operands.getLast().shape())) {
      throw refusal("needs arrays of one shape, but got " + Emit.shapes(operands));
    }
    if (this == MULHI && !shape.type().isInteger()) {
      throw refusal("is defined on integers, but got " + shape);
    }
    if ((this == ATAN || this == COSH || this == SINH) && shape.type().isComplex()) {
      return;
    }
    if (this != MULHI && this != CONJ && this != SQUARE && !shape.type().isFloat()) {
      throw refusal("is defined on floats, but got " + shape);
    }
  }

  private IllegalArgumentException refusal(String message) {
    return new IllegalArgumentException(opcode() + ": " + message);
  }

  /** atan(z) is -i atanh(i z). */
  private static Term complexAtan(Term z) {
    Term turned = complex(imaginary(z).negate(), real(z)).apply(Elementwise.ATANH);
    return complex(imaginary(turned), real(turned).negate());
  }

  /** (a - b)(a + b) neither cancels nor overflows where a^2 - b^2 would. */
  private static Term complexSquare(Term z) {
    Term a = real(z);
    Term b = imaginary(z);
    Term balanced = a.apply(Elementwise.IS_FINITE).and(a.abs().is(b.abs()));
    return complex(a.minus(b).times(a.plus(b)).except(balanced, 0), a.times(b).times(2));
  }

  private static Term real(Term z) {
    return z.apply(Elementwise.REAL);
  }

  private static Term imaginary(Term z) {
    return z.apply(Elementwise.IMAG);
  }

  private static Term complex(Term real, Term imaginary) {
    return real.apply(Elementwise.COMPLEX, imaginary);
  }
}
