package dev.jhlo.internal.bytecode.jvm;

/** The operations of generated code whose rules differ from those of the JVM's instructions. */
public final class Scalars {
  private Scalars() {}

  static int divide(int x, int y) {
    return y == 0 ? -1 : x / y;
  }

  static long divide(long x, long y) {
    return y == 0 ? -1 : x / y;
  }

  static int divideUnsigned(int x, int y) {
    return y == 0 ? -1 : Integer.divideUnsigned(x, y);
  }

  static long divideUnsigned(long x, long y) {
    return y == 0 ? -1 : Long.divideUnsigned(x, y);
  }

  static int remainder(int x, int y) {
    return y == 0 ? x : x % y;
  }

  static long remainder(long x, long y) {
    return y == 0 ? x : x % y;
  }

  static int remainderUnsigned(int x, int y) {
    return y == 0 ? x : Integer.remainderUnsigned(x, y);
  }

  static long remainderUnsigned(long x, long y) {
    return y == 0 ? x : Long.remainderUnsigned(x, y);
  }

  static int shiftLeft(int x, int count) {
    return (count & -32) == 0 ? x << count : 0;
  }

  static long shiftLeft(long x, long count) {
    return (count & -64) == 0 ? x << count : 0;
  }

  static int shiftRightLogical(int x, int count) {
    return (count & -32) == 0 ? x >>> count : 0;
  }

  static long shiftRightLogical(long x, long count) {
    return (count & -64) == 0 ? x >>> count : 0;
  }

  static int shiftRightArithmetic(int x, int count) {
    return x >> ((count & -32) == 0 ? count : 31);
  }

  static long shiftRightArithmetic(long x, long count) {
    return x >> ((count & -64) == 0 ? count : 63);
  }

  static float fromF16(int bits) {
    return Float.float16ToFloat((short) bits);
  }

  static int toF16(float value) {
    return Float.floatToFloat16(value);
  }

  static float fromBf16(int bits) {
    return Float.intBitsToFloat(bits << 16);
  }

  static int toBf16(float value) {
    int bits = Float.floatToRawIntBits(value);
    return (Float.isNaN(value)
            ? (bits & Integer.MIN_VALUE) | 0x7FC00000
            : bits + 0x7FFF + ((bits >> 16) & 1))
        >> 16;
  }

  /** Accurate enough for an f32 result only. */
  static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }
}
