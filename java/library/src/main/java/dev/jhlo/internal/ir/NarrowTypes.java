package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.numbers.Float8;

/**
 * The types that only convert and move: the floats of 8 bits and the integers of 4. Each element
 * takes a byte, and a signed one is sign-extended in it.
 */
public final class NarrowTypes {
  private NarrowTypes() {}

  public static boolean includes(PrimitiveType type) {
    return isNibble(type) || (type.isFloat() && type.byteSize() == 1);
  }

  public static boolean isNibble(PrimitiveType type) {
    return type == PrimitiveType.S4 || type == PrimitiveType.U4;
  }

  /** The bits of an element's value. */
  public static int bits(PrimitiveType type) {
    return isNibble(type) ? 4 : Byte.SIZE * type.byteSize();
  }

  public static Float8 format(PrimitiveType type) {
    return type == PrimitiveType.F8E5M2 ? Float8.E5M2 : Float8.E4M3FN;
  }

  /** An integer wrapped around to 4 bits, or 0 or 1 for a pred; for any other type, itself. */
  public static long canonical(PrimitiveType type, long value) {
    return switch (type) {
      case PRED -> value == 0 ? 0 : 1;
      case S4 -> value << 60 >> 60;
      case U4 -> value & 15;
      default -> value;
    };
  }
}
