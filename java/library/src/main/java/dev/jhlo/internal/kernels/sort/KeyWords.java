package dev.jhlo.internal.kernels.sort;

import static dev.jhlo.array.PrimitiveType.S16;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import java.util.List;

/** Encodes real arrays as u32 words whose order, most significant first, is that of the values. */
final class KeyWords {
  private KeyWords() {}

  /**
   * One word for a type of up to 32 bits, and two for one of 64.
   *
   * @param totalOrder whether floats are in total order; if not, the two zeros are equal, and all
   *     NaNs are equal and above +inf
   */
  static List<Instruction> of(Instruction values, boolean totalOrder, boolean descending) {
    PrimitiveType type = values.type();
    Instruction bits =
        type.isFloat() ? floatBits(totalOrder ? values : canonical(values)) : integerBits(values);
    if (descending) {
      bits = Emit.apply(Elementwise.NOT, bits);
    }
    if (bits.type() == U32) {
      return List.of(bits);
    }
    Instruction high = Emit.apply(Elementwise.SHIFT_RIGHT_LOGICAL, bits, Emit.scalar(U64, 32));
    return List.of(Emit.convert(high, U32), Emit.convert(bits, U32));
  }

  private static Instruction canonical(Instruction floats) {
    Instruction zero = Emit.scalar(floats.type(), 0);
    return Emit.select(
        isNan(floats),
        Emit.scalar(floats.type(), Double.NaN),
        Emit.select(Emit.compare(floats, Direction.EQ, zero), zero, floats));
  }

  static Instruction isNan(Instruction floats) {
    return Emit.compare(floats, Direction.NE, floats);
  }

  /** A negative float has all its bits inverted, and any other just its sign. */
  private static Instruction floatBits(Instruction floats) {
    int size = floats.type().byteSize();
    Instruction bits = Emit.bitcast(floats, size == 8 ? S64 : size == 4 ? S32 : S16);
    if (size == 2) {
      bits = Emit.apply(Elementwise.SHIFT_LEFT, Emit.convert(bits, S32), Emit.scalar(S32, 16));
    }
    PrimitiveType signed = bits.type();
    int width = 8 * signed.byteSize();
    Instruction negative =
        Emit.apply(Elementwise.SHIFT_RIGHT_ARITHMETIC, bits, Emit.scalar(signed, width - 1));
    Instruction flips = Emit.or(negative, Emit.scalar(signed, 1L << (width - 1)));
    Instruction key =
        Emit.bitcast(Emit.apply(Elementwise.XOR, bits, flips), width == 64 ? U64 : U32);
    // The low half tells nothing, and would cost radix passes.
    return size == 2 ? Emit.apply(Elementwise.SHIFT_RIGHT_LOGICAL, key, Emit.scalar(U32, 16)) : key;
  }

  private static Instruction integerBits(Instruction integers) {
    PrimitiveType unsigned = integers.type().byteSize() == 8 ? U64 : U32;
    Instruction bits = Emit.convert(integers, unsigned);
    return integers.type().isSigned()
        ? Emit.apply(
            Elementwise.XOR,
            bits,
            Emit.scalar(unsigned, unsigned == U64 ? Long.MIN_VALUE : 1L << 31))
        : bits;
  }
}
