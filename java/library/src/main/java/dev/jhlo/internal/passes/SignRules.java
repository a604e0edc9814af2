package dev.jhlo.internal.passes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;

/**
 * JAX's floor division and remainder of integers test signs even where the type or the divisor
 * settles them. These rules drop such tests.
 */
final class SignRules {
  private SignRules() {}

  /** Simplifies the comparison with zero of what cannot be negative. */
  static Instruction compare(Instruction comparison, Direction direction) {
    Instruction first = comparison.operand(0);
    PrimitiveType type = first.type();
    if ((type != PrimitiveType.PRED && (!type.isInteger() || type.isSigned()))
        || !ArithmeticRules.is(comparison.operand(1), 0)) {
      return comparison;
    }
    return switch (direction) {
      case LT -> Emit.full(comparison.shape(), 0);
      case GE -> Emit.full(comparison.shape(), 1);
      case NE, GT -> type == PrimitiveType.PRED ? first : comparison;
      case EQ, LE -> comparison;
    };
  }

  /**
   * Makes {@code r < 0} of an And of {@code r != 0} with either that or, where {@code r} is a
   * remainder of {@code x} and so has its sign, with {@code sign(x) != 1}.
   */
  static Instruction and(Instruction both) {
    Instruction test = both.operand(0);
    Instruction notZero = both.operand(1);
    if (!compares(notZero, Direction.NE, 0)) {
      return both;
    }
    Instruction r = notZero.operand(0);
    boolean negative =
        (compares(test, Direction.LT, 0) && test.operand(0).equals(r))
            || (compares(test, Direction.NE, 1)
                && test.operand(0).op() == Elementwise.SIGN
                && r.op() == Elementwise.REMAINDER
                && test.operand(0).operand(0).equals(r.operand(0)));
    return negative ? Emit.compare(r, Direction.LT, notZero.operand(1)) : both;
  }

  private static boolean compares(Instruction test, Direction direction, long number) {
    return test.op() instanceof Compare compare
        && compare.direction() == direction
        && test.operand(0).type().isInteger()
        && ArithmeticRules.is(test.operand(1), (double) number);
  }
}
