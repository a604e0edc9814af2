package dev.jhlo.internal.gradient;

import static dev.jhlo.internal.ir.Elementwise.COMPLEX;
import static dev.jhlo.internal.ir.Elementwise.EXP;
import static dev.jhlo.internal.ir.Elementwise.IMAG;
import static dev.jhlo.internal.ir.Elementwise.REAL;
import static dev.jhlo.internal.ir.Elementwise.RSQRT;
import static dev.jhlo.internal.ir.Elementwise.SIGN;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.formats.chlo.Chlo;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Term;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The slopes of elementwise operations, with JAX's choices at ties and kinks. A complex cotangent
 * is multiplied by the derivative, not by its conjugate.
 */
final class ElementwisePullbacks {
  private static final double TWO_OVER_ROOT_PI = 2 / Math.sqrt(Math.PI);

  private ElementwisePullbacks() {}

  static void pull(Backward back, Instruction y, Elementwise op) {
    if (op == Elementwise.SELECT) {
      Instruction taken = y.operand(0);
      within(back, y, taken, y.operand(1));
      within(back, y, Emit.apply(Elementwise.NOT, taken), y.operand(2));
      return;
    }
    if (op == Elementwise.CLAMP && y.type().isComplex()) {
      Instruction raised = Emit.apply(Elementwise.MAXIMUM, y.operand(0), y.operand(1));
      back.through(
          Emit.apply(Elementwise.MINIMUM, raised, y.operand(2)), back.of(y).total().applied());
      return;
    }
    for (int i = 0; i < op.arity(); i++) {
      int index = i;
      hand(back, y, y.operand(i), g -> slope(op, y, index, g));
    }
  }

  /** For an operation of one operand. */
  static void linear(Backward back, Instruction y, UnaryOperator<Term> pullback) {
    hand(back, y, y.operand(0), pullback);
  }

  /** Hands the cotangent of y to an array of its dimensions, with its mask. */
  static void hand(Backward back, Instruction y, Instruction x, UnaryOperator<Term> pullback) {
    Cotangent.Masked g = back.of(y).total();
    back.addMasked(x, g.mask(), () -> pullback.apply(new Term(g.value())).value());
  }

  private static void within(Backward back, Instruction y, Instruction taken, Instruction arm) {
    Cotangent.Masked g = back.of(y).total();
    back.addMasked(arm, g.mask() == null ? taken : Emit.and(g.mask(), taken), g::value);
  }

  private static Term slope(Elementwise op, Instruction result, int index, Term g) {
    var y = new Term(result);
    var x = new Term(result.operand(0));
    var z = new Term(result.operands().getLast());
    boolean first = index == 0;
    boolean complex = x.value().type().isComplex();
    PrimitiveType type = x.value().type();
    return switch (op) {
      case ABS ->
          complex
              ? conjugate(x).times(g.over(y.except(y.is(0), 1)).convert(type))
              : x.constant(0).isBelow(x).or(x.is(0)).select(g, g.negate());
      case ACOS -> g.times(overRoots(x.minus(1).negate(), x)).negate();
      case ACOSH -> g.times(overRoots(x.minus(1), x));
      case ASIN -> g.times(overRoots(x.minus(1).negate(), x));
      case ASINH -> g.times(x.times(x).plus(1).apply(RSQRT));
      case ATANH -> g.over(oneLessSquare(x));
      case CBRT -> g.over(y.times(y).times(3));
      case COS -> g.times(x.apply(Elementwise.SIN)).negate();
      case COSH -> g.times(x.apply(Elementwise.SINH));
      case ERF -> g.times(bell(x));
      case ERFC -> g.times(bell(x)).negate();
      case EXP -> g.times(y);
      case EXPM1 -> g.times(y.plus(1));
      case IMAG -> complex ? g.constant(0).apply(COMPLEX, g.negate()) : g.constant(0);
      case LOG -> g.over(x);
      case LOG1P -> g.over(x.plus(1));
      case LOGISTIC -> g.times(y.times(y.subtractedFrom(1)));
      case NEGATE -> g.negate();
      case REAL -> g.convert(type);
      case RSQRT -> g.times(y.over(x).times(-0.5));
      case SIGN -> {
        Term turn = g.times(y).apply(IMAG);
        yield turn.constant(0).apply(COMPLEX, turn).over(x.except(x.is(0), 1));
      }
      case SIN -> g.times(x.apply(Elementwise.COS));
      case SINH -> g.times(x.apply(Elementwise.COSH));
      case SQRT -> g.times(y.under(0.5));
      case TAN -> g.times(y.times(y).plus(1));
      case TANH -> g.times(oneLessSquare(y));
      case ADD -> g;
      case ATAN2 -> g.times((first ? z : x.negate()).over(x.times(x).plus(z.times(z))));
      case COMPLEX -> first ? g.apply(REAL) : g.apply(IMAG).negate();
      case DIVIDE -> first ? g.over(z) : g.over(z).times(y).negate();
      case MAXIMUM, MINIMUM -> {
        Term share = (first ? z : x).is(y).select(g.times(0.5), g);
        yield (first ? x : z).is(y).select(share, g.constant(0));
      }
      case MULTIPLY -> g.times(first ? z : x);
      case POWER -> {
        Term lowered = z.minus(1).except(x.is(0).and(z.is(0)), 1);
        yield first
            ? g.times(z.times(x.apply(Elementwise.POWER, lowered)))
            : g.times(x.except(x.is(0), 1).log().times(y));
      }
      case REMAINDER -> {
        Term quotient = x.over(z);
        yield first ? g : g.times(quotient.apply(SIGN).times(quotient.abs().floor())).negate();
      }
      case SUBTRACT -> first ? g : g.negate();
      case CLAMP -> {
        var value = new Term(result.operand(1));
        Term decides =
            switch (index) {
              case 0 -> value.isBelow(x).and(x.isBelow(z));
              case 1 -> x.isBelow(value).and(value.isBelow(z));
              default -> z.isBelow(value).or(z.isBelow(x));
            };
        yield decides.select(g, g.constant(0));
      }
      case CEIL,
          FLOOR,
          ROUND,
          ROUND_NEAREST_EVEN,
          IS_FINITE,
          CLZ,
          NOT,
          POPULATION_COUNT,
          AND,
          OR,
          XOR,
          SHIFT_LEFT,
          SHIFT_RIGHT_ARITHMETIC,
          SHIFT_RIGHT_LOGICAL,
          SELECT ->
          throw new IllegalStateException(op.opcode() + " has no slope");
    };
  }

  /** The true derivatives of CHLO's functions, whose own formulas are only fits. */
  static void special(Backward back, Instruction result, Chlo op) {
    if (result.operands().size() == 2 && back.varies(result.operand(0))) {
      throw Pullbacks.refusal(result, "of " + op.opcode() + ", by its first argument");
    }
    var y = new Term(result);
    var n = new Term(result.operand(0));
    var x = new Term(result.operands().getLast());
    Term slope =
        switch (op) {
          case BESSEL_I0E -> call(Chlo.BESSEL_I1E, x).minus(x.apply(SIGN).times(y));
          case BESSEL_I1E -> {
            Term tiny = x.abs().isAtMost(x.isDouble() ? Math.ulp(1.0) : Math.ulp(1f));
            Term rate = x.apply(SIGN).plus(x.under(1));
            yield call(Chlo.BESSEL_I0E, x).minus(y.times(rate)).except(tiny, 0.5);
          }
          case COSH -> call(Chlo.SINH, x);
          case SINH -> call(Chlo.COSH, x);
          case LGAMMA -> call(Chlo.DIGAMMA, x);
          case DIGAMMA -> call(Chlo.POLYGAMMA, x.constant(1), x);
          case POLYGAMMA -> call(Chlo.POLYGAMMA, n.plus(1), x);
          case ZETA -> n.negate().times(call(Chlo.ZETA, n.plus(1), x));
          case ERFC -> bell(x).negate();
          case ERF_INV -> y.times(y).apply(EXP).times(1 / TWO_OVER_ROOT_PI);
          case ATAN, CONJ, IS_INF, IS_NEG_INF, IS_POS_INF, MULHI, NEXT_AFTER, SQUARE ->
              throw new IllegalStateException(op.opcode() + " is no call");
        };
    hand(back, result, x.value(), g -> g.times(slope));
  }

  private static Term call(Chlo op, Term... operands) {
    return new Term(op.apply(Stream.of(operands).map(Term::value).toList()));
  }

  static Term bell(Term x) {
    return x.times(x).negate().apply(EXP).times(TWO_OVER_ROOT_PI);
  }

  /** 1 / sqrt(a (x + 1)), with the signs of the zeros that choose a side of a branch cut. */
  private static Term overRoots(Term a, Term x) {
    return a.apply(RSQRT).times(x.minus(-1).apply(RSQRT));
  }

  private static Term oneLessSquare(Term x) {
    return x.subtractedFrom(1).times(x.plus(1));
  }

  static Term conjugate(Term x) {
    return call(Chlo.CONJ, x);
  }
}
