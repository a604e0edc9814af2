package dev.jhlo.internal.formats.chlo;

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
record Term(Instruction value) {
  /** The number everywhere, in this term's shape. */
  Term constant(double number) {
    return new Term(Emit.fill(Emit.scalar(value.type(), number), value.shape().dimensions()));
  }

  Term integer(long number) {
    return new Term(Emit.fill(Emit.scalar(value.type(), number), value.shape().dimensions()));
  }

  boolean isDouble() {
    return value.type() == PrimitiveType.F64;
  }

  Term apply(Elementwise op) {
    return new Term(Instruction.of(op, value));
  }

  Term apply(Elementwise op, Term other) {
    return new Term(Instruction.of(op, value, other.value));
  }

  Term convert(PrimitiveType type) {
    return new Term(Emit.convert(value, type));
  }

  Term bitcast(PrimitiveType type) {
    return new Term(Emit.bitcast(value, type));
  }

  Term plus(Term other) {
    return apply(Elementwise.ADD, other);
  }

  Term plus(double number) {
    return plus(constant(number));
  }

  Term minus(Term other) {
    return apply(Elementwise.SUBTRACT, other);
  }

  Term minus(double number) {
    return minus(constant(number));
  }

  Term subtractedFrom(double number) {
    return constant(number).minus(this);
  }

  Term times(Term other) {
    return apply(Elementwise.MULTIPLY, other);
  }

  Term times(double number) {
    return times(constant(number));
  }

  Term over(Term other) {
    return apply(Elementwise.DIVIDE, other);
  }

  /** The number divided by this term. */
  Term under(double number) {
    return constant(number).over(this);
  }

  Term negate() {
    return apply(Elementwise.NEGATE);
  }

  Term abs() {
    return apply(Elementwise.ABS);
  }

  Term floor() {
    return apply(Elementwise.FLOOR);
  }

  Term log() {
    return apply(Elementwise.LOG);
  }

  /** Horner's rule, from the coefficient of the highest power. */
  Term polynomial(double[] coefficients) {
    Term sum = constant(coefficients[0]);
    for (int i = 1; i < coefficients.length; i++) {
      sum = sum.times(this).plus(coefficients[i]);
    }
    return sum;
  }

  private Term compare(Compare.Direction direction, Term other) {
    return new Term(Instruction.of(new Compare(direction, false), value, other.value));
  }

  Term is(Term other) {
    return compare(EQ, other);
  }

  Term is(double number) {
    return is(constant(number));
  }

  Term isNot(Term other) {
    return compare(NE, other);
  }

  Term isBelow(Term other) {
    return compare(LT, other);
  }

  Term isBelow(double number) {
    return isBelow(constant(number));
  }

  Term isAtMost(double number) {
    return compare(LE, constant(number));
  }

  Term isAbove(double number) {
    return compare(GT, constant(number));
  }

  Term isWhole() {
    return is(floor());
  }

  Term and(Term other) {
    return apply(Elementwise.AND, other);
  }

  Term or(Term other) {
    return apply(Elementwise.OR, other);
  }

  /** Chooses by this predicate. */
  Term select(Term onTrue, Term onFalse) {
    return new Term(Instruction.of(Elementwise.SELECT, value, onTrue.value, onFalse.value));
  }

  /** This term, but the number where the predicate holds. */
  Term except(Term predicate, double number) {
    return predicate.select(constant(number), this);
  }
}
