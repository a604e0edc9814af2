package dev.jhlo.internal.rewrite;

import static dev.jhlo.internal.ir.Compare.Direction.EQ;
import static dev.jhlo.internal.ir.Compare.Direction.GT;
import static dev.jhlo.internal.ir.Compare.Direction.LE;
import static dev.jhlo.internal.ir.Compare.Direction.LT;
import static dev.jhlo.internal.ir.Compare.Direction.NE;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;

/** An array in a formula. Each method is one elementwise instruction. */
public record Term(Instruction value) {
  /** The number everywhere, in this term's shape. */
  public Term constant(double number) {
    return new Term(Emit.fill(Emit.scalar(value.type(), number), value.shape().dimensions()));
  }

  public Term integer(long number) {
    return new Term(Emit.fill(Emit.scalar(value.type(), number), value.shape().dimensions()));
  }

  public boolean isDouble() {
    return value.type() == PrimitiveType.F64;
  }

  public Term apply(Elementwise op) {
    return new Term(Instruction.of(op, value));
  }

  public Term apply(Elementwise op, Term other) {
    return new Term(Instruction.of(op, value, other.value));
  }

  public Term convert(PrimitiveType type) {
    return new Term(Emit.convert(value, type));
  }

  public Term bitcast(PrimitiveType type) {
    return new Term(Emit.bitcast(value, type));
  }

  public Term plus(Term other) {
    return apply(Elementwise.ADD, other);
  }

  public Term plus(double number) {
    return plus(constant(number));
  }

  public Term minus(Term other) {
    return apply(Elementwise.SUBTRACT, other);
  }

  public Term minus(double number) {
    return minus(constant(number));
  }

  public Term subtractedFrom(double number) {
    return constant(number).minus(this);
  }

  public Term times(Term other) {
    return apply(Elementwise.MULTIPLY, other);
  }

  public Term times(double number) {
    return times(constant(number));
  }

  public Term over(Term other) {
    return apply(Elementwise.DIVIDE, other);
  }

  /** The number divided by this term. */
  public Term under(double number) {
    return constant(number).over(this);
  }

  public Term negate() {
    return apply(Elementwise.NEGATE);
  }

  public Term abs() {
    return apply(Elementwise.ABS);
  }

  public Term floor() {
    return apply(Elementwise.FLOOR);
  }

  public Term log() {
    return apply(Elementwise.LOG);
  }

  /** Horner's rule, from the coefficient of the highest power. */
  public Term polynomial(double[] coefficients) {
    Term sum = constant(coefficients[0]);
    for (int i = 1; i < coefficients.length; i++) {
      sum = sum.times(this).plus(coefficients[i]);
    }
    return sum;
  }

  private Term compare(Compare.Direction direction, Term other) {
    return new Term(Instruction.of(new Compare(direction, false), value, other.value));
  }

  public Term is(Term other) {
    return compare(EQ, other);
  }

  public Term is(double number) {
    return is(constant(number));
  }

  public Term isNot(Term other) {
    return compare(NE, other);
  }

  public Term isBelow(Term other) {
    return compare(LT, other);
  }

  public Term isBelow(double number) {
    return isBelow(constant(number));
  }

  public Term isAtMost(double number) {
    return compare(LE, constant(number));
  }

  public Term isAbove(double number) {
    return compare(GT, constant(number));
  }

  public Term isWhole() {
    return is(floor());
  }

  public Term and(Term other) {
    return apply(Elementwise.AND, other);
  }

  public Term or(Term other) {
    return apply(Elementwise.OR, other);
  }

  /** Chooses by this predicate. */
  public Term select(Term onTrue, Term onFalse) {
    return new Term(Instruction.of(Elementwise.SELECT, value, onTrue.value, onFalse.value));
  }

  /** This term, but the number where the predicate holds. */
  public Term except(Term predicate, double number) {
    return predicate.select(constant(number), this);
  }
}
