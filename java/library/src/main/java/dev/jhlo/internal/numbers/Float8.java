package dev.jhlo.internal.numbers;

/** The two floats of 8 bits. Each has a sign, and subnormals. */
public enum Float8 {
  /** It has no infinity: its last code is NaN, and so is whatever is too large. */
  E4M3FN(3, 7, 0x7F, 0x7F),
  E5M2(2, 15, 0x7C, 0x7E);

  public final int mantissaBits;
  public final int bias;

  /** The code of what is too large, without its sign. */
  public final int overflow;

  public final int nan;

  Float8(int mantissaBits, int bias, int overflow, int nan) {
    this.mantissaBits = mantissaBits;
    this.bias = bias;
    this.overflow = overflow;
    this.nan = nan;
  }

  /** The nearest, with ties to even. */
  public int encode(double value) {
    int sign = (int) (Double.doubleToRawLongBits(value) >>> 63) << 7;
    int exponent = Math.clamp(Math.getExponent(value), 1 - bias, bias + 2);
    double steps = Math.rint(Math.scalb(Math.abs(value), mantissaBits - exponent));
    double code = ((exponent + bias - 1) << mantissaBits) + steps;
    return sign | (Double.isNaN(value) ? nan : (int) Math.min(code, overflow));
  }

  public double decode(int bits) {
    int code = bits & 0x7F;
    int field = Math.max(code >> mantissaBits, 1);
    double size =
        Math.scalb((double) (code - ((field - 1) << mantissaBits)), field - bias - mantissaBits);
    if (code >= overflow) {
      size = code == overflow && overflow != nan ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return Math.copySign(size, (bits & 0x80) == 0 ? 1 : -1);
  }
}
