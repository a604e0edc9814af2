package dev.jhlo.internal.kernels.fft;

import dev.jhlo.bindings.Kernels;
import java.util.Arrays;

/** How the length of a transform is factored. */
final class Lengths {
  private Lengths() {}

  /** Whether there is a butterfly for each prime factor. */
  static boolean isDirect(long length) {
    long rest = length;
    for (int factor = 2; factor <= Kernels.JHLO_FFT_LARGEST_RADIX(); factor++) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest == 1;
  }

  /** The radices of a direct length. The dearest come first, as the first stage has no twiddles. */
  static int[] radices(long length) {
    var radices = new int[Long.SIZE];
    int count = 0;
    int twos = Long.numberOfTrailingZeros(length);
    long odd = length >> twos;
    while (twos > 0) {
      int bits = twos == 4 ? 2 : Math.min(twos, 3);
      radices[count++] = 1 << bits;
      twos -= bits;
    }
    for (int factor = 3; odd > 1; factor += 2) {
      for (; odd % factor == 0; odd /= factor) {
        radices[count++] = factor;
      }
    }
    Arrays.sort(radices, 0, count);
    var descending = new int[count];
    for (int i = 0; i < count; i++) {
      descending[i] = radices[count - 1 - i];
    }
    return descending;
  }

  /**
   * The size of the convolution in Bluestein's algorithm. It has at most one odd radix, as those
   * are slower and their rounded roots bias the result.
   */
  static long convolutionSize(long length) {
    long least = 2 * length - 1;
    long best = Long.MAX_VALUE;
    for (long odd : new long[] {1, 3, 5, 7}) {
      long size = 4 * odd;
      while (size < least) {
        size *= 2;
      }
      best = Math.min(best, size);
    }
    return best;
  }

  /** The largest divisor that is no more than the square root. */
  static long balancedDivisor(long length) {
    long divisor = (long) Math.sqrt((double) length);
    while (length % divisor != 0) {
      divisor--;
    }
    return divisor;
  }
}
