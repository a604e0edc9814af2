package dev.jhlo.internal.passes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;

/** Cheaper forms of integer division by a positive constant. */
final class DivisionRules {
  private DivisionRules() {}

  /** Makes a shift or a mask of an unsigned quotient or remainder by a power of two. */
  static Instruction unsigned(Instruction division) {
    long divisor = division.type().isUnsigned() ? divisorOf(division) : 0;
    return Long.bitCount(divisor) == 1
        ? byPowerOfTwo(division, divisor, Elementwise.SHIFT_RIGHT_LOGICAL)
        : division;
  }

  /**
   * Simplifies JAX's {@code x // c} and {@code x % c}, as {@link SignRules} leaves them: where the
   * truncated remainder is negative, the quotient less 1 or the remainder plus c.
   */
  static Instruction floored(Instruction select) {
    Instruction test = select.operand(0);
    Instruction corrected = select.operand(1);
    Instruction truncated = select.operand(2);
    if (!select.type().isInteger()
        || !select.type().isSigned()
        || !(test.op() instanceof Compare compare && compare.direction() == Compare.Direction.LT)
        || test.operand(0).op() != Elementwise.REMAINDER
        || !ArithmeticRules.is(test.operand(1), 0)) {
      return select;
    }
    Instruction remainder = test.operand(0);
    long divisor = divisorOf(remainder);
    boolean quotient =
        truncated.op() == Elementwise.DIVIDE && truncated.operands().equals(remainder.operands());
    boolean matches =
        divisor > 0
            && (quotient || truncated.equals(remainder))
            && corrected.op() == (quotient ? Elementwise.SUBTRACT : Elementwise.ADD)
            && corrected.operand(0).equals(truncated)
            && constantOf(corrected.operand(1)) == (quotient ? 1 : divisor);
    if (matches && Long.bitCount(divisor) == 1) {
      return byPowerOfTwo(truncated, divisor, Elementwise.SHIFT_RIGHT_ARITHMETIC);
    }
    // The JVM divides a signed scalar by a constant more quickly than an unsigned one.
    return matches && select.type().byteSize() >= 4 && select.shape().rank() > 0
        ? byComplement(truncated, divisor)
        : select;
  }

  /** For a negative x, the floored quotient is the complement of that of its complement. */
  private static Instruction byComplement(Instruction division, long divisor) {
    Instruction x = division.operand(0);
    PrimitiveType type = x.type();
    PrimitiveType unsigned = type == PrimitiveType.S32 ? PrimitiveType.U32 : PrimitiveType.U64;
    Instruction sign =
        Emit.apply(
            Elementwise.SHIFT_RIGHT_ARITHMETIC, x, Emit.scalar(type, 8L * type.byteSize() - 1));
    Instruction size = Emit.bitcast(Emit.apply(Elementwise.XOR, x, sign), unsigned);
    Instruction part = Emit.bitcast(Emit.divide(size, Emit.scalar(unsigned, divisor)), type);
    Instruction quotient = Emit.apply(Elementwise.XOR, part, sign);
    return division.op() == Elementwise.DIVIDE
        ? quotient
        : Emit.add(Emit.multiply(quotient, Emit.scalar(type, -divisor)), x);
  }

  private static Instruction byPowerOfTwo(Instruction division, long divisor, Elementwise shift) {
    Instruction x = division.operand(0);
    return division.op() == Elementwise.DIVIDE
        ? Emit.apply(shift, x, Emit.scalar(x.type(), Long.numberOfTrailingZeros(divisor)))
        : Emit.and(x, Emit.scalar(x.type(), divisor - 1));
  }

  private static long divisorOf(Instruction division) {
    return constantOf(division.operand(1));
  }

  /** The integer that all elements are; 0 if there is none. */
  private static long constantOf(Instruction operand) {
    Constant value = Combiners.uniformValue(operand);
    return value == null ? 0 : value.bits(0);
  }
}
