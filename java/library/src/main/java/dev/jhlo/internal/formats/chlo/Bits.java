package dev.jhlo.internal.formats.chlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.rewrite.Term;

/** The operations that are exact arithmetic on bits. */
final class Bits {
  private Bits() {}

  /** The float next to {@code from} in the direction of {@code toward}. */
  static Term nextAfter(Term from, Term toward) {
    PrimitiveType type = from.value().type();
    PrimitiveType integer =
        switch (type.byteSize()) {
          case 2 -> PrimitiveType.S16;
          case 4 -> PrimitiveType.S32;
          default -> PrimitiveType.S64;
        };
    Term bits = from.bitcast(integer);
    // A float's magnitude grows with its bits, whatever its sign.
    Term outward = from.isBelow(toward).is(from.isAbove(0));
    Term stepped = bits.plus(outward.select(bits.integer(1), bits.integer(-1)));
    Term signBit = bits.integer(1L << (8 * type.byteSize() - 1));
    Term smallest = toward.bitcast(integer).and(signBit).or(bits.integer(1));
    Term next = from.is(0).select(smallest, stepped).bitcast(type);
    return from.is(toward)
        .select(toward, next)
        .except(from.isNot(from).or(toward.isNot(toward)), Double.NaN);
  }

  /** The upper half of the product at twice the width. */
  static Term multiplyHigh(Term a, Term b) {
    PrimitiveType type = a.value().type();
    if (type.byteSize() < 8) {
      PrimitiveType wide = type.isSigned() ? PrimitiveType.S64 : PrimitiveType.U64;
      Term product = a.convert(wide).times(b.convert(wide));
      return shiftRight(product, 8 * type.byteSize()).convert(type);
    }
    Term mask = a.integer(0xFFFF_FFFFL);
    Term lowest = a.and(mask).times(b.and(mask));
    Term middle = shiftRight(a, 32).times(b.and(mask)).plus(shiftRight(lowest, 32));
    Term carries = a.and(mask).times(shiftRight(b, 32)).plus(middle.and(mask));
    Term unsigned =
        shiftRight(a, 32)
            .times(shiftRight(b, 32))
            .plus(shiftRight(middle, 32))
            .plus(shiftRight(carries, 32));
    if (!type.isSigned()) {
      return unsigned;
    }
    // Read as unsigned, a negative factor is 2^64 too large.
    Term zero = a.integer(0);
    return unsigned.minus(a.isBelow(zero).select(b, zero)).minus(b.isBelow(zero).select(a, zero));
  }

  private static Term shiftRight(Term x, int bits) {
    return x.apply(Elementwise.SHIFT_RIGHT_LOGICAL, x.integer(bits));
  }
}
