package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;

/** Converts between doubles and the bits of the four float types. */
public final class FloatBits {
  private FloatBits() {}

  /** Rounds once, to the nearest value of the type, with ties to even. */
  public static long encode(PrimitiveType type, double value) {
    return switch (type) {
      case F64 -> Double.doubleToRawLongBits(value);
      case F32 -> Integer.toUnsignedLong(Float.floatToRawIntBits((float) value));
      case F16 -> Short.toUnsignedLong(Float.floatToFloat16(roundToOdd(value)));
      case F8E4M3FN, F8E5M2 -> NarrowTypes.format(type).encode(value);
      case BF16 -> {
        long bits = Integer.toUnsignedLong(Float.floatToRawIntBits(roundToOdd(value)));
        yield Double.isNaN(value)
            ? (bits >>> 16) | 0x40
            : (bits + 0x7FFF + ((bits >>> 16) & 1)) >>> 16;
      }
      default -> throw notFloat(type);
    };
  }

  public static double decode(PrimitiveType type, long bits) {
    return switch (type) {
      case F64 -> Double.longBitsToDouble(bits);
      case F32 -> Float.intBitsToFloat((int) bits);
      case F16 -> Float.float16ToFloat((short) bits);
      case F8E4M3FN, F8E5M2 -> NarrowTypes.format(type).decode((int) bits);
      case BF16 -> Float.intBitsToFloat((int) bits << 16);
      default -> throw notFloat(type);
    };
  }

  /** A float that a second rounding, to fewer bits, takes where the double itself would go. */
  private static float roundToOdd(double value) {
    float nearest = (float) value;
    int bits = Float.floatToRawIntBits(nearest);
    if (nearest == value || Double.isNaN(value) || (bits & 1) == 1) {
      return nearest;
    }
    return Float.intBitsToFloat(Math.abs(nearest) > Math.abs(value) ? bits - 1 : bits + 1);
  }

  private static IllegalArgumentException notFloat(PrimitiveType type) {
    return new IllegalArgumentException(type + " is not a float type");
  }
}
