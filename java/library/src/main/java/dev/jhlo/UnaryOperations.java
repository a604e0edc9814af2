package dev.jhlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.ReducePrecision;

/** The elementwise operations of one operand. */
abstract sealed class UnaryOperations extends GraphValue permits ArithmeticOperations {
  UnaryOperations(Graph graph, Scope scope, Instruction instruction) {
    super(graph, scope, instruction);
  }

  /** {@return the magnitude of each element} It is real for complex numbers. */
  public XlaOp abs() {
    return apply(Elementwise.ABS);
  }

  /** {@return the cube root of each element} */
  public XlaOp cbrt() {
    return apply(Elementwise.CBRT);
  }

  /** {@return each float rounded up to a whole number} */
  public XlaOp ceil() {
    return apply(Elementwise.CEIL);
  }

  /** {@return the number of zeros before each integer's highest set bit} */
  public XlaOp clz() {
    return apply(Elementwise.CLZ);
  }

  /** {@return the cosine of each element} */
  public XlaOp cos() {
    return apply(Elementwise.COS);
  }

  /** {@return the error function of each float} */
  public XlaOp erf() {
    return apply(Elementwise.ERF);
  }

  /** {@return e to the power of each element} */
  public XlaOp exp() {
    return apply(Elementwise.EXP);
  }

  /** {@return {@code exp(x) - 1} of each element, accurate near 0} */
  public XlaOp expm1() {
    return apply(Elementwise.EXPM1);
  }

  /** {@return each float rounded down to a whole number} */
  public XlaOp floor() {
    return apply(Elementwise.FLOOR);
  }

  /** {@return each element's imaginary part, which is 0 for a float} */
  public XlaOp imag() {
    return apply(Elementwise.IMAG);
  }

  /** {@return whether each float is neither infinite nor NaN} */
  public XlaOp isFinite() {
    return apply(Elementwise.IS_FINITE);
  }

  /** {@return the natural logarithm of each element} */
  public XlaOp log() {
    return apply(Elementwise.LOG);
  }

  /** {@return {@code log(1 + x)} of each element, accurate near 0} */
  public XlaOp log1p() {
    return apply(Elementwise.LOG1P);
  }

  /** {@return {@code 1 / (1 + exp(-x))} of each element} */
  public XlaOp logistic() {
    return apply(Elementwise.LOGISTIC);
  }

  /** {@return each element negated} */
  public XlaOp neg() {
    return apply(Elementwise.NEGATE);
  }

  /** {@return each predicate, or each bit of each integer, inverted} */
  public XlaOp not() {
    return apply(Elementwise.NOT);
  }

  /** {@return the number of set bits in each integer} */
  public XlaOp populationCount() {
    return apply(Elementwise.POPULATION_COUNT);
  }

  /** {@return each element's real part, which for a float is the float} */
  public XlaOp real() {
    return apply(Elementwise.REAL);
  }

  /** {@return each float rounded to the nearest whole number, ties away from zero} */
  public XlaOp round() {
    return apply(Elementwise.ROUND);
  }

  /** {@return each float rounded to the nearest whole number, ties to even} */
  public XlaOp roundNearestEven() {
    return apply(Elementwise.ROUND_NEAREST_EVEN);
  }

  /** {@return {@code 1 / sqrt(x)} of each element} */
  public XlaOp rsqrt() {
    return apply(Elementwise.RSQRT);
  }

  /**
   * {@return the sign of each element: -1, 0 or 1} Zeros and NaN stay as they are, and a complex
   * number gives {@code x / abs(x)}.
   */
  public XlaOp sign() {
    return apply(Elementwise.SIGN);
  }

  /** {@return the sine of each element} */
  public XlaOp sin() {
    return apply(Elementwise.SIN);
  }

  /** {@return the square root of each element} */
  public XlaOp sqrt() {
    return apply(Elementwise.SQRT);
  }

  /** {@return the tangent of each element} */
  public XlaOp tan() {
    return apply(Elementwise.TAN);
  }

  /** {@return the hyperbolic tangent of each element} */
  public XlaOp tanh() {
    return apply(Elementwise.TANH);
  }

  /**
   * {@return each element converted to another type} A float becomes an integer by dropping its
   * fraction and saturating, and NaN gives 0. An integer wraps around in a narrower one.
   *
   * @param type the new element type
   */
  public XlaOp convertElementType(PrimitiveType type) {
    return apply(new Convert(type));
  }

  /**
   * {@return the same bytes read as another type} A narrower type adds a last dimension that holds
   * each element's parts, the least significant first. A wider type consumes such a dimension.
   *
   * @param type the new element type
   */
  public XlaOp bitcastConvertType(PrimitiveType type) {
    return apply(new BitcastConvert(type));
  }

  /**
   * {@return each float rounded to a narrower format, and kept in its own type}
   *
   * @param exponentBits the format's exponent bits, at least 1
   * @param mantissaBits the format's stored mantissa bits, at least 0
   */
  public XlaOp reducePrecision(int exponentBits, int mantissaBits) {
    return apply(new ReducePrecision(exponentBits, mantissaBits));
  }
}
