package dev.jhlo.internal.passes;

import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Simplifies elementwise instructions. Every rule holds for NaN, the infinities, both zeros and
 * wrap-around, which is why {@code x * 0} and {@code x + 0} stay for floats.
 */
final class ArithmeticRules {
  private ArithmeticRules() {}

  static Instruction simplify(Instruction instruction) {
    Instruction narrowed = beforeBroadcast(instruction);
    if (narrowed != null) {
      return narrowed;
    }
    if (instruction.op() instanceof Compare compare) {
      return SignRules.compare(instruction, compare.direction());
    }
    Instruction sum = instruction.op() instanceof Convert ? sumInPlace(instruction) : null;
    if (sum != null) {
      return sum;
    }
    if (!(instruction.op() instanceof Elementwise op)) {
      boolean sameType = instruction.type() == instruction.operand(0).type();
      return sameType
              && (instruction.op() instanceof Convert || instruction.op() instanceof BitcastConvert)
          ? instruction.operand(0)
          : instruction;
    }
    Instruction first = instruction.operand(0);
    Instruction last = instruction.operands().getLast();
    boolean commutes = op == Elementwise.ADD || op == Elementwise.MULTIPLY;
    if (commutes && Combiners.uniformValue(first) != null && Combiners.uniformValue(last) == null) {
      return Instruction.of(op, last, first);
    }
    Instruction absorbed = absorbNegation(op, first, last);
    if (absorbed != null) {
      return absorbed;
    }
    return switch (op) {
      case ADD -> is(last, -0.0) ? first : addConstantsFirst(instruction);
      case SUBTRACT -> is(last, 0.0) ? first : instruction;
      case MULTIPLY -> is(last, 1) ? first : instruction;
      case DIVIDE ->
          is(last, 1)
              ? first
              : first.type().isFloat()
                  ? byReciprocal(instruction)
                  : DivisionRules.unsigned(instruction);
      case REMAINDER -> DivisionRules.unsigned(instruction);
      case POWER -> is(last, 1) ? first : is(last, 2) ? Emit.multiply(first, first) : instruction;
      case MAXIMUM, MINIMUM ->
          isIdentity(op, first) ? last : isIdentity(op, last) ? first : instruction;
      case AND, OR -> logical(instruction, op);
      case NEGATE, NOT -> first.op() == op ? first.operand(0) : instruction;
      case REAL ->
          !first.type().isComplex()
              ? first
              : first.op() == Elementwise.COMPLEX ? first.operand(0) : instruction;
      case IMAG ->
          !first.type().isComplex()
              ? Emit.full(first.shape(), 0)
              : first.op() == Elementwise.COMPLEX ? first.operand(1) : instruction;
      case SELECT -> select(instruction);
      default -> instruction;
    };
  }

  /** A negation costs a pass, and gradients are full of them. A constant's own is folded. */
  private static @Nullable Instruction absorbNegation(
      Elementwise op, Instruction first, Instruction last) {
    if (last.op() == Elementwise.NEGATE && (op == Elementwise.ADD || op == Elementwise.SUBTRACT)) {
      return Instruction.of(
          op == Elementwise.ADD ? Elementwise.SUBTRACT : Elementwise.ADD, first, last.operand(0));
    }
    if (first.op() != Elementwise.NEGATE) {
      return null;
    }
    if (op == Elementwise.ADD) {
      return Emit.subtract(last, first.operand(0));
    }
    Constant factor = op == Elementwise.MULTIPLY ? Combiners.uniformValue(last) : null;
    return factor != null
            && first.type().isFloat()
            && Combiners.uniformValue(first.operand(0)) == null
        ? Emit.multiply(first.operand(0), Emit.apply(Elementwise.NEGATE, last))
        : null;
  }

  /**
   * Integers that are widened, summed and narrowed again wrap around just as their own sum does.
   */
  private static @Nullable Instruction sumInPlace(Instruction narrowed) {
    Instruction sum = narrowed.operand(0);
    if (narrowed.type().isInteger()
        && sum.type().isInteger()
        && sum.op() instanceof Reduce(var axes, var reducer)
        && Combiners.recognize(reducer) == Elementwise.ADD
        && is(sum.operand(1), 0)
        && Convert.widens(sum.operand(0))
        && sum.operand(0).operand(0).type() == narrowed.type()) {
      return Emit.reduce(Elementwise.ADD, sum.operand(0).operand(0), axes);
    }
    return null;
  }

  /** Whether every element is that real number. For floats, the two zeros differ. */
  static boolean is(Instruction operand, double number) {
    Constant value = Combiners.uniformValue(operand);
    if (value == null || operand.type().isComplex()) {
      return false;
    }
    if (operand.type().isFloat()) {
      return Double.compare(value.floatValue(0), number) == 0;
    }
    return value.bits(0) == (long) number;
  }

  /** What changes nothing under one of And and Or decides the result of the other. */
  private static Instruction logical(Instruction instruction, Elementwise op) {
    Elementwise other = op == Elementwise.AND ? Elementwise.OR : Elementwise.AND;
    for (int side = 0; side < 2; side++) {
      if (isIdentity(op, instruction.operand(side))) {
        return instruction.operand(1 - side);
      }
      if (isIdentity(other, instruction.operand(side))) {
        return instruction.operand(side);
      }
    }
    return op == Elementwise.AND ? SignRules.and(instruction) : instruction;
  }

  /** Integer sums may be regrouped. This keeps the counter of an unrolled loop recognizable. */
  private static Instruction addConstantsFirst(Instruction sum) {
    Instruction inner = sum.operand(0);
    if (sum.type().isInteger()
        && inner.op() == Elementwise.ADD
        && inner.operand(1).op() instanceof Constant first
        && sum.operand(1).op() instanceof Constant second
        && sum.shape().rank() == 0) {
      return Emit.add(inner.operand(0), Emit.scalar(sum.type(), first.bits(0) + second.bits(0)));
    }
    return sum;
  }

  private static boolean isIdentity(Elementwise op, Instruction operand) {
    Constant value = Combiners.uniformValue(operand);
    return value != null
        && !operand.type().isComplex()
        && value.equals(Combiners.identity(op, operand.type()));
  }

  /** Dividing by a power of two is multiplying by its reciprocal, to the last bit. */
  private static Instruction byReciprocal(Instruction quotient) {
    Constant divisor = Combiners.uniformValue(quotient.operand(1));
    if (divisor == null) {
      return quotient;
    }
    double value = divisor.floatValue(0);
    int exponent = Math.getExponent(value);
    // Within these exponents the reciprocal is a normal number of every float type.
    if (Math.abs(exponent) > 14 || Math.abs(value) != Math.scalb(1.0, exponent)) {
      return quotient;
    }
    return Emit.multiply(quotient.operand(0), Emit.scalar(quotient.type(), 1 / value));
  }

  private static Instruction select(Instruction select) {
    Constant predicate = Combiners.uniformValue(select.operand(0));
    if (predicate != null) {
      return select.operand(predicate.bits(0) != 0 ? 1 : 2);
    }
    if (select.operand(1).equals(select.operand(2))) {
      return select.operand(1);
    }
    Instruction guarded = GuardedUpdates.simplify(select);
    return guarded.equals(select) ? DivisionRules.floored(select) : guarded;
  }

  /** Computes on the small arrays, if all operands are broadcast alike or from scalars. */
  private static @Nullable Instruction beforeBroadcast(Instruction instruction) {
    List<Integer> axes = List.of();
    for (Instruction operand : instruction.operands()) {
      if (!(operand.op() instanceof Broadcast broadcast)) {
        return null;
      }
      if (axes.isEmpty()) {
        axes = broadcast.axes();
      } else if (!broadcast.axes().isEmpty() && !broadcast.axes().equals(axes)) {
        return null;
      }
    }
    var sources = new Instruction[instruction.operands().size()];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = instruction.operand(i).operand(0);
    }
    return Emit.broadcast(
        Emit.apply(instruction.op(), sources), instruction.shape().dimensions(), axes);
  }
}
