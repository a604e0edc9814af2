package dev.jhlo.internal.formats;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Answers in far more precision than a conformance file or jhlo has, to tell which of them is
 * nearer.
 */
final class Truth {
  private static final MathContext DIGITS = new MathContext(40);
  private static final BigDecimal PI =
      new BigDecimal("3.141592653589793238462643383279502884197169");

  /** Each value is the sum of its two parts, the second below the first's last digit. */
  private final double[] high;

  private final double[] low;

  private Truth(int count) {
    high = new double[count];
    low = new double[count];
  }

  private static Truth of(double[] values) {
    var truth = new Truth(values.length);
    System.arraycopy(values, 0, truth.high, 0, values.length);
    return truth;
  }

  /** The root-mean-square difference from these values, as a share of the truth's own size. */
  double distance(double[] values) {
    double squares = 0;
    double size = 0;
    for (int i = 0; i < high.length; i++) {
      double error = (values[i] - high[i]) - low[i];
      squares += error * error;
      size += high[i] * high[i];
    }
    return Math.sqrt(squares / size);
  }

  /** Adds a product to one value, with the rounding errors of both steps kept in the low part. */
  private void addProduct(int index, Truth a, int i, Truth b, int j) {
    double product = a.high[i] * b.high[j];
    double sum = high[index] + product;
    double taken = sum - high[index];
    low[index] +=
        (high[index] - (sum - taken))
            + (product - taken)
            + Math.fma(a.high[i], b.high[j], -product)
            + a.high[i] * b.low[j]
            + a.low[i] * b.high[j];
    high[index] = sum;
  }

  /**
   * For each k below the length: the cosine, the sine and the negated sine of k turns over the
   * length, times a scale.
   */
  private static Truth roots(int length, BigDecimal scale) {
    var roots = new Truth(3 * length);
    for (int k = 0; k < length; k++) {
      BigDecimal angle =
          PI.multiply(BigDecimal.valueOf(2L * k)).divide(BigDecimal.valueOf(length), DIGITS);
      BigDecimal[] parts = {BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO};
      BigDecimal term = scale;
      for (int power = 0; power < 70; power++) {
        parts[power % 2] = parts[power % 2].add(power % 4 < 2 ? term : term.negate());
        term = term.multiply(angle).divide(BigDecimal.valueOf(power + 1L), DIGITS);
      }
      parts[2] = parts[1].negate();
      for (int part = 0; part < 3; part++) {
        roots.high[3 * k + part] = parts[part].doubleValue();
        roots.low[3 * k + part] =
            parts[part].subtract(new BigDecimal(parts[part].doubleValue())).doubleValue();
      }
    }
    return roots;
  }

  private static BigDecimal reciprocal(int length) {
    return BigDecimal.ONE.divide(BigDecimal.valueOf(length), DIGITS);
  }

  /** RFFT of each row of that length. Complex values are pairs. */
  static Truth realTransform(double[] rows, int length) {
    Truth input = of(rows);
    Truth roots = roots(length, BigDecimal.ONE);
    int bins = length / 2 + 1;
    var result = new Truth(rows.length / length * bins * 2);
    for (int out = 0; out < result.high.length / 2; out++) {
      for (int n = 0; n < length; n++) {
        int root = 3 * (out % bins * n % length);
        result.addProduct(2 * out, input, out / bins * length + n, roots, root);
        result.addProduct(2 * out + 1, input, out / bins * length + n, roots, root + 2);
      }
    }
    return result;
  }

  /** IRFFT over the last dimensions, to these lengths. */
  static Truth inverseRealTransform(double[] spectra, int... lengths) {
    int length = lengths[lengths.length - 1];
    int bins = length / 2 + 1;
    Truth input = of(spectra);
    for (int axis = lengths.length - 2, stride = bins; axis >= 0; stride *= lengths[axis--]) {
      input = input.inverseAlong(lengths[axis], stride);
    }
    Truth roots = roots(length, reciprocal(length));
    var result = new Truth(spectra.length / 2 / bins * length);
    for (int out = 0; out < result.high.length; out++) {
      for (int k = 0; k < length; k++) {
        // A bin past the middle is the conjugate of its mirror image.
        int bin = Math.min(k, length - k);
        int from = 2 * (out / length * bins + bin);
        int root = 3 * (out % length * bin % length);
        result.addProduct(out, input, from, roots, root);
        result.addProduct(out, input, from + 1, roots, root + 2);
      }
    }
    return result;
  }

  private Truth inverseAlong(int length, int stride) {
    Truth roots = roots(length, reciprocal(length));
    var result = new Truth(high.length);
    for (int out = 0; out < high.length / 2; out++) {
      int position = out / stride % length;
      for (int k = 0; k < length; k++) {
        int from = 2 * (out + (k - position) * stride);
        int root = 3 * (position * k % length);
        result.addProduct(2 * out, this, from, roots, root);
        result.addProduct(2 * out, this, from + 1, roots, root + 2);
        result.addProduct(2 * out + 1, this, from, roots, root + 1);
        result.addProduct(2 * out + 1, this, from + 1, roots, root);
      }
    }
    return result;
  }

  /** The x of {@code x * a = b} for upper triangular f32 matrices of that order, in f64. */
  static Truth solveFromTheRight(double[] a, double[] b, int order) {
    int rowsEach = b.length / order / (a.length / order / order);
    double[] x = b.clone();
    for (int row = 0; row < b.length / order; row++) {
      int matrix = row / rowsEach * order * order;
      for (int j = 0; j < order; j++) {
        for (int k = 0; k < j; k++) {
          x[row * order + j] -= x[row * order + k] * a[matrix + k * order + j];
        }
        x[row * order + j] /= a[matrix + j * order + j];
      }
    }
    return of(x);
  }
}
