package dev.jhlo.internal.formats.chlo;

import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.rewrite.Term;

/**
 * The logarithm of the gamma function and its derivatives, on f32 and f64. The methods are XLA's,
 * so that results agree with its own near the poles too, where both lose digits.
 */
final class GammaFunctions {
  // Lanczos's approximation for g = 7.
  private static final double G = 7;
  private static final double LANCZOS_BASE = 0.9999999999998099;
  private static final double[] LANCZOS = {
    676.5203681218851,
    -1259.1392167224028,
    771.3234287776531,
    -176.6150291621406,
    12.507343278686905,
    -0.13857109526572012,
    9.984369578019572e-06,
    1.5056327351493116e-07
  };

  /** (2k)! / B(2k) for k from 1, where B gives the Bernoulli numbers. */
  private static final double[] EULER_MACLAURIN = {
    12.0,
    -720.0,
    30240.0,
    -1209600.0,
    47900160.0,
    -1892437580.3183792,
    74724249600.0,
    -2950130727918.164,
    116467828143500.67,
    -4597978722407473.0,
    1.8152105401943546e17,
    -7.166165256175667e18
  };

  /** Terms of the zeta function's series that are summed before the rest is estimated. */
  private static final int DIRECT_TERMS = 10;

  private GammaFunctions() {}

  static Term lgamma(Term x) {
    Term z = shifted(x);
    Term series = z.constant(LANCZOS_BASE);
    for (int i = 0; i < LANCZOS.length; i++) {
      series = series.plus(z.plus(i + 1).under(LANCZOS[i]));
    }
    Term logT = logT(z);
    // (z + 1/2) log t - t, arranged so that nothing overflows before the result does.
    Term stirling = z.plus(0.5).minus(z.plus(G + 0.5).over(logT)).times(logT);
    Term direct = stirling.plus(Math.log(2 * Math.PI) / 2).plus(series.log());

    // |sin(pi x)| has period 1 and is even, and is most accurate on [0, 1/2].
    Term fraction = x.abs().minus(x.abs().floor());
    Term reduced = fraction.isAbove(0.5).select(fraction.subtractedFrom(1), fraction);
    Term logSine = reduced.times(Math.PI).apply(Elementwise.SIN).log();
    Term reflected =
        logSine
            .apply(Elementwise.IS_FINITE)
            .select(logSine.subtractedFrom(Math.log(Math.PI)).minus(direct), logSine.negate());
    return x.isBelow(0.5)
        .select(reflected, direct)
        .except(x.abs().is(Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY);
  }

  static Term digamma(Term x) {
    Term z = shifted(x);
    Term series = z.constant(LANCZOS_BASE);
    Term derivative = z.constant(0);
    for (int i = 0; i < LANCZOS.length; i++) {
      Term pole = z.plus(i + 1);
      derivative = derivative.minus(pole.times(pole).under(LANCZOS[i]));
      series = series.plus(pole.under(LANCZOS[i]));
    }
    Term direct = logT(z).plus(derivative.over(series)).minus(z.plus(G + 0.5).under(G));

    // cot(pi x) has period 1, and is most accurate on [-1/2, 1/2].
    Term angle = x.plus(x.plus(0.5).floor().abs()).times(Math.PI);
    Term cotangent = angle.apply(Elementwise.COS).times(Math.PI).over(angle.apply(Elementwise.SIN));
    return x.isBelow(0.5)
        .select(direct.minus(cotangent), direct)
        .except(x.isAtMost(0).and(x.isWhole()), Double.NaN);
  }

  /** The z for which gamma(z + 1) is gamma(x), or below 1/2 its reflection gamma(1 - x). */
  private static Term shifted(Term x) {
    return x.isBelow(0.5).select(x.negate(), x.minus(1));
  }

  /** The logarithm of t = z + g + 1/2. */
  private static Term logT(Term z) {
    return z.over(z.constant(G + 0.5)).apply(Elementwise.LOG1P).plus(Math.log(G + 0.5));
  }

  static Term polygamma(Term order, Term x) {
    Term sign = order.apply(Elementwise.REMAINDER, order.constant(2)).times(2).minus(1);
    Term factorial = lgamma(order.plus(1)).apply(Elementwise.EXP);
    return order
        .is(0)
        .select(digamma(x), sign.times(factorial).times(zeta(order.plus(1), x)))
        .except(order.isNot(order.floor()).or(order.isBelow(0)), Double.NaN);
  }

  /** Hurwitz's zeta function, the sum of (q + k)^-s over k, by Euler-Maclaurin summation. */
  static Term zeta(Term s, Term q) {
    Term exponent = s.negate();
    Term sum = q.apply(Elementwise.POWER, exponent);
    for (int k = 1; k < DIRECT_TERMS; k++) {
      sum = sum.plus(q.plus(k).apply(Elementwise.POWER, exponent));
    }
    Term a = q.plus(DIRECT_TERMS);
    Term next = a.apply(Elementwise.POWER, exponent);
    Term inverseSquare = a.times(a).under(1);
    Term corrections = s.constant(0);
    for (int k = EULER_MACLAURIN.length - 1; k > 0; k--) {
      Term rising = s.plus(2 * k - 1).times(s.plus(2 * k));
      corrections = rising.times(inverseSquare).times(corrections.plus(1 / EULER_MACLAURIN[k]));
    }
    Term integral = next.times(a).over(s.minus(1));
    Term rest = next.times(s.over(a).times(corrections.plus(1 / EULER_MACLAURIN[0])).plus(0.5));
    // For a large s the corrections overflow, where the series has long converged.
    double epsilon = s.isDouble() ? Math.ulp(1.0) : Math.ulp(1.0f);
    Term converged = next.abs().isBelow(sum.abs().times(epsilon));

    Term atPole = q.isAtMost(0).and(q.isWhole());
    Term isEven = s.apply(Elementwise.REMAINDER, s.constant(2)).is(0);
    return converged
        .select(sum, sum.plus(integral).plus(rest))
        .except(s.isBelow(1).or(atPole).or(q.isAtMost(0).and(s.isNot(s.floor()))), Double.NaN)
        .except(s.is(1).or(atPole.and(isEven)), Double.POSITIVE_INFINITY);
  }
}
