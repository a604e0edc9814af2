package dev.jhlo.internal.formats.chlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Term;
import org.jspecify.annotations.Nullable;

/** Recognizes a function that a serialized export holds only as its formula. */
public final class WrittenOut {
  private WrittenOut() {}

  /** If the value is the formula of an f32 erfc, with all its coefficients, its argument. */
  public static @Nullable Instruction erfcOf(Instruction value) {
    if (value.op() != Elementwise.SELECT
        || value.type() != PrimitiveType.F32
        || value.shape().isDynamic()
        || value.operand(0).operands().isEmpty()
        || value.operand(0).operand(0).op() != Elementwise.ABS) {
      return null;
    }
    Instruction x = value.operand(0).operand(0).operand(0);
    return x.shape().equals(value.shape())
            && isSame(ErrorFunctions.erfc(new Term(x), true).value(), value, x)
        ? x
        : null;
  }

  private static boolean isSame(Instruction formula, Instruction value, Instruction x) {
    if (formula.equals(x)) {
      return value.equals(x);
    }
    boolean same =
        formula.op().equals(value.op())
            && formula.shape().equals(value.shape())
            && formula.operands().size() == value.operands().size();
    for (int i = 0; same && i < formula.operands().size(); i++) {
      same = isSame(formula.operand(i), value.operand(i), x);
    }
    return same;
  }
}
