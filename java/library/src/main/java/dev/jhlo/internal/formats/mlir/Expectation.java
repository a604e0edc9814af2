package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.FloatBits;

/**
 * What a self-checking program requires of a pair of arrays. Complex numbers are compared part by
 * part, and NaN matches NaN.
 *
 * @param bound the most that two finite values may differ by, in the rule's unit
 * @param position where in the text the check is
 */
public record Expectation(Rule rule, double bound, int position) {
  /** The custom calls come from whole models, and are held to less than the operations. */
  private static final double CALL_TOLERANCE = 1e-3;

  private static final double OPERATION_TOLERANCE = 1e-4;
  private static final int CALL_ULPS = 3;
  private static final int OPERATION_ULPS = 1;

  /** How the difference of two floats is measured. Other types are always compared exactly. */
  public enum Rule {
    /** They must be equal. */
    EXPECT_EQ,
    /** In units in the last place. */
    EXPECT_CLOSE,
    /** As a number. */
    EXPECT_ALMOST_EQ
  }

  /** The expectation of a {@code check} operation, or of a custom call of that name. */
  static Expectation of(String name, Operation operation) {
    Fields fields = operation.fields();
    boolean isCall = !name.equals(operation.name);
    return switch (name) {
      case "check.expect_eq", "check.expect_eq_const" ->
          new Expectation(Rule.EXPECT_EQ, 0, operation.position);
      case "check.expect_close" -> {
        if (fields.integer("min_ulp_difference", 0) != 0) {
          throw operation.refusal("min_ulp_difference is not supported");
        }
        long ulps = fields.integer("max_ulp_difference", isCall ? CALL_ULPS : OPERATION_ULPS);
        yield new Expectation(Rule.EXPECT_CLOSE, (double) ulps, operation.position);
      }
      case "check.expect_almost_eq", "check.expect_almost_eq_const" -> {
        double usual = isCall ? CALL_TOLERANCE : OPERATION_TOLERANCE;
        double tolerance = fields.has("tolerance") ? fields.real("tolerance") : usual;
        yield new Expectation(Rule.EXPECT_ALMOST_EQ, tolerance, operation.position);
      }
      default -> throw new IllegalArgumentException("unknown check " + name);
    };
  }

  /** Whether two values of a type that is not complex match, given by their bits. */
  public boolean holds(PrimitiveType type, long actualBits, long expectedBits) {
    if (!type.isFloat()) {
      return actualBits == expectedBits;
    }
    double actual = FloatBits.decode(type, actualBits);
    double expected = FloatBits.decode(type, expectedBits);
    if (actual == expected || (Double.isNaN(actual) && Double.isNaN(expected))) {
      return true;
    }
    if (!Double.isFinite(actual) || !Double.isFinite(expected)) {
      return false;
    }
    return switch (rule) {
      case EXPECT_EQ -> false;
      case EXPECT_ALMOST_EQ -> Math.abs(actual - expected) <= bound;
      case EXPECT_CLOSE -> {
        long a = FloatBits.encode(type, Math.abs(actual));
        long b = FloatBits.encode(type, Math.abs(expected));
        yield ((actual < 0) == (expected < 0)
                ? Math.abs((double) (a - b))
                : (double) a + (double) b)
            <= bound;
      }
    };
  }
}
