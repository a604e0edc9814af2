package dev.jhlo.internal.bytecode.jvm;

/**
 * Sine and cosine within 2 ULP, for processors with a fused multiply-add.
 *
 * <p>A loop that integrates an equation waits for each result before it can start the next, so
 * these are arranged for latency: the polynomials, which are those of the C loops, by Estrin's
 * scheme, and the first quadrants by branches, which the processor predicts and does not wait for.
 */
public final class Trigonometry {
  private static final double HALF_PI = 0x1.921fb54442d18p0;
  private static final double HALF_PI_REST = 0x1.1a62633145c07p-54;

  /** HALF_PI_REST in two pieces, of which the first is short enough to have exact multiples. */
  private static final double REST_HIGH = 0x1.1a62633p-54;

  private static final double REST_LOW = 0x1.45c06e0e68948p-86;

  /** Up to here those multiples are exact. */
  private static final double LIMIT = 13e6;

  /** Adding this rounds to an integer, which then stands in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private Trigonometry() {}

  public static double sine(double x) {
    double size = Math.abs(x);
    if (size < HALF_PI / 2) {
      return size == 0 ? x : sineNearZero(x, 0);
    }
    if (size < 3 * HALF_PI / 2) {
      double result = cosineNearZero(size - HALF_PI, -HALF_PI_REST);
      return x < 0 ? -result : result;
    }
    return size < LIMIT ? turnedSine(x, 0) : Math.sin(x);
  }

  public static double cosine(double x) {
    double size = Math.abs(x);
    if (size < HALF_PI / 2) {
      return cosineNearZero(x, 0);
    }
    if (size < 3 * HALF_PI / 2) {
      return sineNearZero(HALF_PI - size, HALF_PI_REST);
    }
    return size < LIMIT ? turnedSine(x, 1) : Math.cos(x);
  }

  /** sin(x + quarterTurns pi / 2), by Cody and Waite's reduction. */
  private static double turnedSine(double x, int quarterTurns) {
    double rounded = Math.fma(x, 1 / HALF_PI, ROUNDER);
    double n = rounded - ROUNDER;
    double exact = Math.fma(n, -HALF_PI, x);
    double high = Math.fma(n, -REST_HIGH, exact);
    double low = Math.fma(n, -REST_LOW, Math.fma(n, -REST_HIGH, exact - high));
    long quadrant = Double.doubleToRawLongBits(rounded) + quarterTurns;
    double result = (quadrant & 1) == 0 ? sineNearZero(high, low) : cosineNearZero(high, low);
    return (quadrant & 2) == 0 ? result : -result;
  }

  private static double sineNearZero(double high, double low) {
    double z = high * high;
    double z2 = z * z;
    double cube = high * z;
    double first = Math.fma(z, 0x1.111111110f89bp-7, -0x1.5555555555549p-3);
    double second = Math.fma(z, 0x1.71de3578bd28p-19, -0x1.a01a019c13ecp-13);
    double third = Math.fma(z, 0x1.5d92f45a2d89ap-33, -0x1.ae5e667ac169p-26);
    return high + Math.fma(cube * z2, Math.fma(z2, third, second), Math.fma(cube, first, low));
  }

  private static double cosineNearZero(double high, double low) {
    double z = high * high;
    double z2 = z * z;
    double first = Math.fma(z, -0x1.6c16c16c15217p-10, 0x1.555555555554cp-5);
    double second = Math.fma(z, -0x1.27e4f8116ab0ep-22, 0x1.a01a019cbe093p-16);
    double third = Math.fma(z, -0x1.8fb090289a884p-37, 0x1.1ee9f0431ce94p-29);
    return Math.fma(z, -0.5, 1)
        + Math.fma(z2 * z2, Math.fma(z2, third, second), Math.fma(z2, first, -high * low));
  }
}
