package dev.jhlo.internal.formats.chlo;

import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.rewrite.Term;

/**
 * The hyperbolic cosine and sine of f32 and f64, as CHLO defines them: from exp(x + log 1/2), which
 * does not overflow early. Rounding that sum costs up to |x| ULP, and the results that XLA gives
 * for these operations carry the same error.
 */
final class Hyperbolic {
  private static final double LOG_HALF = Math.log(0.5);

  private Hyperbolic() {}

  static Term cosh(Term x) {
    Term sum = halfExp(x).plus(halfExp(x.negate()));
    return sum.except(sum.isBelow(1), 1);
  }

  static Term sinh(Term x) {
    Term small = x.apply(Elementwise.SINH); // The difference below would cancel.
    return x.abs().isBelow(1).select(small, halfExp(x).minus(halfExp(x.negate())));
  }

  private static Term halfExp(Term x) {
    return x.plus(LOG_HALF).apply(Elementwise.EXP);
  }
}
