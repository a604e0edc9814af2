package dev.jhlo.internal.passes;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.U16;
import static dev.jhlo.array.PrimitiveType.U8;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.NarrowTypes;
import dev.jhlo.internal.numbers.Float8;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Conversions to and from the bits of an f8, held in a u8, as elementwise operations. */
public final class Float8Formulas {
  /** An array of f8, by its bits. */
  public record Decoded(Instruction bits, PrimitiveType type) {}

  private Float8Formulas() {}

  /** An f8 is an f16 with fewer digits, and if it has four bits of exponent, 256 times as large. */
  static Instruction decode(Instruction bits, PrimitiveType type) {
    Instruction half = with(Elementwise.SHIFT_LEFT, Emit.convert(bits, U16), 8);
    if (type == PrimitiveType.F8E5M2) {
      return Emit.convert(Emit.bitcast(half, PrimitiveType.F16), F32);
    }
    Instruction moved =
        with(Elementwise.AND, with(Elementwise.SHIFT_RIGHT_ARITHMETIC, half, 1), 0xBFFF);
    // The one code that is NaN carries into the exponent's top bit.
    Instruction nan =
        with(
            Elementwise.AND,
            with(Elementwise.ADD, with(Elementwise.AND, moved, 0x3F80), 0x80),
            0x4000);
    return with(
        Elementwise.MULTIPLY,
        Emit.convert(Emit.bitcast(Emit.or(moved, nan), PrimitiveType.F16), F32),
        256);
  }

  /** What the value decodes, if it is the formula above; otherwise null. */
  public static @Nullable Decoded decoded(Instruction value) {
    Instruction bits = value;
    for (int i = 0; i < 9 && bits.type() != U8 && Elementwise.includes(bits); i++) {
      bits = bits.operand(0);
    }
    for (PrimitiveType type : List.of(PrimitiveType.F8E4M3FN, PrimitiveType.F8E5M2)) {
      if (bits.type() == U8 && isSame(decode(bits, type), value)) {
        return new Decoded(bits, type);
      }
    }
    return null;
  }

  private static boolean isSame(Instruction formula, Instruction value) {
    boolean same = formula.op().equals(value.op());
    for (int i = 0; same && !formula.equals(value) && i < formula.operands().size(); i++) {
      same = isSame(formula.operand(i), value.operand(i));
    }
    return same;
  }

  /** Rounds an f32 or an f64 once, to nearest with ties to even. */
  static Instruction encode(Instruction value, PrimitiveType type) {
    Float8 format = NarrowTypes.format(type);
    boolean single = value.type() == F32;
    PrimitiveType word = single ? PrimitiveType.U32 : PrimitiveType.U64;
    int mantissa = single ? 23 : 52;
    int dropped = mantissa - format.mantissaBits;
    long rebias = (long) ((single ? 127 : 1023) - format.bias) << mantissa;
    Instruction size = Emit.apply(Elementwise.ABS, value);
    Instruction bits = Emit.bitcast(size, word);
    Instruction odd =
        with(Elementwise.AND, with(Elementwise.SHIFT_RIGHT_LOGICAL, bits, dropped), 1);
    Instruction rounded =
        with(Elementwise.ADD, Emit.add(bits, odd), (1L << (dropped - 1)) - 1 - rebias);
    Instruction normal =
        with(
            Elementwise.MINIMUM,
            with(Elementwise.SHIFT_RIGHT_LOGICAL, rounded, dropped),
            format.overflow);
    // The last place of this number is that of the subnormals, so adding it rounds to one.
    Instruction rounder = Emit.scalar(value.type(), Math.scalb(1.0, dropped + 1 - format.bias));
    Instruction subnormal =
        Emit.subtract(Emit.bitcast(Emit.add(size, rounder), word), Emit.bitcast(rounder, word));
    Instruction leastNormal = Emit.scalar(value.type(), Math.scalb(1.0, 1 - format.bias));
    Instruction code =
        Emit.select(Emit.compare(size, Compare.Direction.LT, leastNormal), subnormal, normal);
    code =
        Emit.select(
            Emit.compare(size, Compare.Direction.NE, size), Emit.scalar(word, format.nan), code);
    Instruction top =
        with(Elementwise.SHIFT_RIGHT_LOGICAL, Emit.bitcast(value, word), 8L * word.byteSize() - 8);
    return Emit.convert(Emit.or(code, with(Elementwise.AND, top, 0x80)), U8);
  }

  static Instruction with(Elementwise op, Instruction array, long number) {
    return Emit.apply(op, array, Emit.scalar(array.type(), number));
  }
}
