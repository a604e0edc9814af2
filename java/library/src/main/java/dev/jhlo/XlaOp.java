package dev.jhlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.build.Broadcasting;
import dev.jhlo.internal.build.Collectives;
import dev.jhlo.internal.build.Derivatives;
import dev.jhlo.internal.build.Graph;
import dev.jhlo.internal.build.Products;
import dev.jhlo.internal.build.ScalarLambdas;
import dev.jhlo.internal.build.Structures;
import dev.jhlo.internal.build.Traced;
import dev.jhlo.internal.build.Windowing;
import dev.jhlo.internal.gradient.Mark;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.BatchNormGrad;
import dev.jhlo.internal.ir.BatchNormInference;
import dev.jhlo.internal.ir.BatchNormTraining;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Cholesky;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Fft;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.GetDimensionSize;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.ir.ReduceScatter;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.ir.SetDimensionSize;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.FftType;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.Padding;
import dev.jhlo.op.ReplicaGrouping;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.TriangularSolveOptions;
import dev.jhlo.op.WindowDimension;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * A value in a computation that is being built: an array, a tuple or a token. Its methods are the
 * operations of which it is the first operand; those with no operand or with lists of them are
 * methods of {@link XlaBuilder}. A call whose operands do not suit it throws {@link
 * IllegalArgumentException}.
 *
 * <p><b>Broadcasting.</b> The operands of a binary operation have one element type. A scalar goes
 * with any array. Otherwise, if the ranks differ, {@code broadcastDimensions} lists, in ascending
 * order, the dimension of the larger rank that each dimension of the smaller stands for: {@code
 * matrix.add(row, 1)} adds a vector to every row. A dimension of size 1, in either operand, is then
 * stretched to match the other.
 *
 * <p><b>Numbers.</b> A {@code double} operand, as in {@code x.mul(0.5)}, becomes a scalar as by
 * {@link XlaBuilder#constant(PrimitiveType, double)}, of this array's element type.
 *
 * <p><b>Functions of scalars.</b> A reducer, combiner or comparator is an {@link XlaComputation} or
 * a lambda, such as {@code XlaOp::max}. The lambda is called while building, not for each element,
 * and may use only its arguments and constants.
 */
public final class XlaOp {
  private final XlaBuilder builder;
  private final Graph<XlaOp> graph;
  private final Traced traced;

  XlaOp(XlaBuilder builder, Traced traced) {
    this.builder = builder;
    this.graph = builder.graph();
    this.traced = traced;
  }

  /** {@return this value's shape} */
  public Shape shape() {
    return traced.instruction().shape();
  }

  /** {@return the builder that this value belongs to} */
  public XlaBuilder builder() {
    return builder;
  }

  /** {@return the shape and the operation, such as {@code f32[8,10] dot}} */
  @Override
  public String toString() {
    return traced.instruction().toString();
  }

  // Elementwise, of one operand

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

  // Elementwise, of several operands

  /**
   * {@return the sum of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp add(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.ADD, rhs, broadcastDimensions);
  }

  /**
   * {@return the difference of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp sub(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.SUBTRACT, rhs, broadcastDimensions);
  }

  /**
   * {@return the product of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp mul(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.MULTIPLY, rhs, broadcastDimensions);
  }

  /**
   * {@return the quotient of each pair of elements} Integers round toward zero, and an integer
   * divided by 0 has all bits set.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp div(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.DIVIDE, rhs, broadcastDimensions);
  }

  /**
   * {@return the remainder of each pair of elements, with the dividend's sign} An integer's
   * remainder by 0 is the integer.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp rem(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.REMAINDER, rhs, broadcastDimensions);
  }

  /**
   * {@return each element to the power of its partner}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp pow(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.POWER, rhs, broadcastDimensions);
  }

  /**
   * {@return the greater of each pair of elements, or NaN if either is NaN}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp max(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.MAXIMUM, rhs, broadcastDimensions);
  }

  /**
   * {@return the lesser of each pair of elements, or NaN if either is NaN}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp min(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.MINIMUM, rhs, broadcastDimensions);
  }

  /**
   * {@return the logical or bitwise AND of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp and(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.AND, rhs, broadcastDimensions);
  }

  /**
   * {@return the logical or bitwise OR of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp or(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.OR, rhs, broadcastDimensions);
  }

  /**
   * {@return the logical or bitwise exclusive OR of each pair of elements}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp xor(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.XOR, rhs, broadcastDimensions);
  }

  /**
   * {@return each integer shifted left by its partner} A shift by the width or more gives 0.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp shiftLeft(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.SHIFT_LEFT, rhs, broadcastDimensions);
  }

  /**
   * {@return each integer shifted right by its partner, with copies of its highest bit coming in}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp shiftRightArithmetic(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.SHIFT_RIGHT_ARITHMETIC, rhs, broadcastDimensions);
  }

  /**
   * {@return each integer shifted right by its partner, with zeros coming in}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp shiftRightLogical(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.SHIFT_RIGHT_LOGICAL, rhs, broadcastDimensions);
  }

  /**
   * {@return the angle of each point whose y is in this array and whose x is in the other}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp atan2(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.ATAN2, rhs, broadcastDimensions);
  }

  /**
   * {@return complex numbers with these real parts, and imaginary parts from the other array}
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp complex(XlaOp rhs, int... broadcastDimensions) {
    return apply(Elementwise.COMPLEX, rhs, broadcastDimensions);
  }

  /**
   * {@return each element limited to a range: {@code min(max(low, x), high)}}
   *
   * @param low the lower bounds, of this array's shape or a scalar
   * @param high the upper bounds, of this array's shape or a scalar
   */
  public XlaOp clamp(XlaOp low, XlaOp high) {
    return graph.wrap(Emit.apply(Elementwise.CLAMP, graph.use(low), ir(), graph.use(high)));
  }

  /**
   * {@return whether each element equals its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp eq(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.EQ, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element equals its partner in the total order} That order is -NaN, -inf,
   * the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp eqTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.EQ, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element differs from its partner} With a NaN it is true.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp ne(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.NE, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element differs from its partner in the total order} That order is -NaN,
   * -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp neTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.NE, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is at least its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp ge(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.GE, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is at least its partner in the total order} That order is -NaN,
   * -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp geTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.GE, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is greater than its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp gt(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.GT, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is greater than its partner in the total order} That order is
   * -NaN, -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp gtTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.GT, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is at most its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp le(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.LE, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is at most its partner in the total order} That order is -NaN,
   * -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp leTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.LE, true), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is less than its partner} With a NaN it is false.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp lt(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.LT, false), rhs, broadcastDimensions);
  }

  /**
   * {@return whether each element is less than its partner in the total order} That order is -NaN,
   * -inf, the negative numbers, -0, +0, the positive numbers, +inf, +NaN.
   *
   * @param rhs the right operand
   * @param broadcastDimensions where the dimensions of the operand of lower rank lie in the other
   */
  public XlaOp ltTotalOrder(XlaOp rhs, int... broadcastDimensions) {
    return apply(new Compare(Direction.LT, true), rhs, broadcastDimensions);
  }

  /**
   * {@return the elements of one value where this predicate holds, and of another where it does
   * not} Scalars are broadcast. A scalar predicate also chooses between tuples of one shape.
   *
   * @param onTrue the value where it holds
   * @param onFalse the value where it does not
   */
  public XlaOp select(XlaOp onTrue, XlaOp onFalse) {
    return graph.wrap(Broadcasting.select(ir(), graph.use(onTrue), graph.use(onFalse)));
  }

  // Elementwise, with a Java number

  /**
   * {@return each element plus a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp add(double rhs) {
    return add(scalar(rhs));
  }

  /**
   * {@return each element plus a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp add(long rhs) {
    return add(scalar(rhs));
  }

  /**
   * {@return each element minus a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp sub(double rhs) {
    return sub(scalar(rhs));
  }

  /**
   * {@return each element minus a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp sub(long rhs) {
    return sub(scalar(rhs));
  }

  /**
   * {@return each element times a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp mul(double rhs) {
    return mul(scalar(rhs));
  }

  /**
   * {@return each element times a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp mul(long rhs) {
    return mul(scalar(rhs));
  }

  /**
   * {@return each element divided by a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp div(double rhs) {
    return div(scalar(rhs));
  }

  /**
   * {@return each element divided by a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp div(long rhs) {
    return div(scalar(rhs));
  }

  /**
   * {@return the remainder of each element by a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp rem(double rhs) {
    return rem(scalar(rhs));
  }

  /**
   * {@return the remainder of each element by a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp rem(long rhs) {
    return rem(scalar(rhs));
  }

  /**
   * {@return each element to the power of a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp pow(double rhs) {
    return pow(scalar(rhs));
  }

  /**
   * {@return each element to the power of a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp pow(long rhs) {
    return pow(scalar(rhs));
  }

  /**
   * {@return the greater of each element and a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp max(double rhs) {
    return max(scalar(rhs));
  }

  /**
   * {@return the greater of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp max(long rhs) {
    return max(scalar(rhs));
  }

  /**
   * {@return the lesser of each element and a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp min(double rhs) {
    return min(scalar(rhs));
  }

  /**
   * {@return the lesser of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp min(long rhs) {
    return min(scalar(rhs));
  }

  /**
   * {@return whether each element equals a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp eq(double rhs) {
    return eq(scalar(rhs));
  }

  /**
   * {@return whether each element equals a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp eq(long rhs) {
    return eq(scalar(rhs));
  }

  /**
   * {@return whether each element differs from a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp ne(double rhs) {
    return ne(scalar(rhs));
  }

  /**
   * {@return whether each element differs from a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp ne(long rhs) {
    return ne(scalar(rhs));
  }

  /**
   * {@return whether each element is at least a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp ge(double rhs) {
    return ge(scalar(rhs));
  }

  /**
   * {@return whether each element is at least a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp ge(long rhs) {
    return ge(scalar(rhs));
  }

  /**
   * {@return whether each element is greater than a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp gt(double rhs) {
    return gt(scalar(rhs));
  }

  /**
   * {@return whether each element is greater than a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp gt(long rhs) {
    return gt(scalar(rhs));
  }

  /**
   * {@return whether each element is at most a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp le(double rhs) {
    return le(scalar(rhs));
  }

  /**
   * {@return whether each element is at most a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp le(long rhs) {
    return le(scalar(rhs));
  }

  /**
   * {@return whether each element is less than a number}
   *
   * @param rhs a number of this array's type
   */
  public XlaOp lt(double rhs) {
    return lt(scalar(rhs));
  }

  /**
   * {@return whether each element is less than a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp lt(long rhs) {
    return lt(scalar(rhs));
  }

  /**
   * {@return the bitwise AND of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp and(long rhs) {
    return and(scalar(rhs));
  }

  /**
   * {@return the bitwise OR of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp or(long rhs) {
    return or(scalar(rhs));
  }

  /**
   * {@return the bitwise exclusive OR of each element and a number}
   *
   * @param rhs a whole number of this array's type
   */
  public XlaOp xor(long rhs) {
    return xor(scalar(rhs));
  }

  /**
   * {@return each element shifted left}
   *
   * @param rhs the number of bits
   */
  public XlaOp shiftLeft(long rhs) {
    return shiftLeft(scalar(rhs));
  }

  /**
   * {@return each element shifted right, with copies of its highest bit coming in}
   *
   * @param rhs the number of bits
   */
  public XlaOp shiftRightArithmetic(long rhs) {
    return shiftRightArithmetic(scalar(rhs));
  }

  /**
   * {@return each element shifted right, with zeros coming in}
   *
   * @param rhs the number of bits
   */
  public XlaOp shiftRightLogical(long rhs) {
    return shiftRightLogical(scalar(rhs));
  }

  // Data movement

  /**
   * {@return this array repeated along new dimensions, which come before its own}
   *
   * @param sizes the sizes of the new dimensions
   */
  public XlaOp broadcast(long... sizes) {
    return apply(Structures.broadcast(shape(), sizes));
  }

  /**
   * {@return this array repeated to fill a larger one} Its dimensions of size 1 are stretched too.
   *
   * @param sizes the result's sizes
   * @param broadcastDimensions the result's dimension for each of this array's
   */
  public XlaOp broadcastInDim(long[] sizes, int... broadcastDimensions) {
    return graph.wrap(Emit.broadcast(ir(), sizes, Axes.of(broadcastDimensions)));
  }

  /**
   * {@return this array with a run of dimensions merged into one}
   *
   * @param dimensions consecutive dimensions, ascending
   */
  public XlaOp collapse(int... dimensions) {
    return apply(Structures.collapse(shape(), Axes.of(dimensions)));
  }

  /**
   * {@return the same elements in the same row-major order, with other dimensions}
   *
   * @param sizes the result's sizes
   */
  public XlaOp reshape(long... sizes) {
    return apply(new Reshape(Axes.list(sizes)));
  }

  /**
   * {@return the elements read in another order of dimensions, and laid out with new sizes}
   *
   * @param dimensions all the dimensions, from the slowest-varying in the reading to the fastest
   * @param sizes the result's sizes
   */
  public XlaOp reshape(int[] dimensions, long[] sizes) {
    return transpose(dimensions).reshape(sizes);
  }

  /**
   * {@return this array with its dimensions reordered}
   *
   * @param permutation this array's dimension for each of the result's
   */
  public XlaOp transpose(int... permutation) {
    return apply(new Transpose(Axes.of(permutation)));
  }

  /**
   * {@return this array with its elements in reverse order along some dimensions}
   *
   * @param dimensions the dimensions to reverse
   */
  public XlaOp rev(int... dimensions) {
    return apply(new Reverse(Axes.of(dimensions)));
  }

  /**
   * {@return a box of elements}
   *
   * @param starts the first index in each dimension
   * @param limits the index after the last in each dimension
   */
  public XlaOp slice(long[] starts, long[] limits) {
    return slice(starts, limits, Structures.unitStrides(starts.length));
  }

  /**
   * {@return evenly spaced elements of a box}
   *
   * @param starts the first index in each dimension
   * @param limits the index after the last in each dimension
   * @param strides the distance from one element to the next in each dimension
   */
  public XlaOp slice(long[] starts, long[] limits, long[] strides) {
    return apply(new Slice(Axes.list(starts), Axes.list(limits), Axes.list(strides)));
  }

  /**
   * {@return a box of elements whose place is computed} Each start is clamped so that the box fits.
   *
   * @param startIndices one integer scalar for each dimension, all of one type
   * @param sizes the box's sizes
   */
  public XlaOp dynamicSlice(List<XlaOp> startIndices, long... sizes) {
    return graph.wrap(Emit.dynamicSlice(ir(), graph.use(startIndices), sizes));
  }

  /**
   * {@return a box of elements whose place is a computed vector} Each start is clamped so that the
   * box fits.
   *
   * @param startIndices a vector with one integer for each dimension; a scalar will do for rank 1
   * @param sizes the box's sizes
   */
  public XlaOp dynamicSlice(XlaOp startIndices, long... sizes) {
    return graph.wrap(Structures.dynamicSlice(ir(), graph.use(startIndices), sizes));
  }

  /**
   * {@return this array with another written over part of it} Each start is clamped so that the
   * update fits.
   *
   * @param update an array of this one's rank and type, no larger in any dimension
   * @param startIndices one integer scalar for each dimension, all of one type
   */
  public XlaOp dynamicUpdateSlice(XlaOp update, List<XlaOp> startIndices) {
    return graph.wrap(Emit.dynamicUpdateSlice(ir(), graph.use(update), graph.use(startIndices)));
  }

  /**
   * {@return this array with another written over part of it, at a place that is a vector} Each
   * start is clamped so that the update fits.
   *
   * @param update an array of this one's rank and type, no larger in any dimension
   * @param startIndices a vector with one integer for each dimension; a scalar will do for rank 1
   */
  public XlaOp dynamicUpdateSlice(XlaOp update, XlaOp startIndices) {
    return graph.wrap(
        Structures.dynamicUpdateSlice(ir(), graph.use(update), graph.use(startIndices)));
  }

  /**
   * {@return this array surrounded and interleaved with a value}
   *
   * @param value a scalar of this array's type
   * @param padding the padding of each dimension
   */
  public XlaOp pad(XlaOp value, PadDimension... padding) {
    return graph.emit(new Pad(List.of(padding)), this, value);
  }

  /**
   * {@return slices of this array, from starts that another lists} Each start is clamped so that
   * its slice fits.
   *
   * @param indices an array of integers that holds the starts
   * @param dimensions how the indices and the slices map to the result
   * @param sliceSizes a slice's size in each of this array's dimensions
   */
  public XlaOp gather(XlaOp indices, GatherDimensions dimensions, long... sliceSizes) {
    return graph.emit(new Gather(dimensions, Axes.list(sliceSizes)), this, indices);
  }

  /**
   * {@return the size that a dimension has when the program runs, as an S32 scalar}
   *
   * @param dimension which dimension
   */
  public XlaOp getDimensionSize(int dimension) {
    return apply(new GetDimensionSize(dimension));
  }

  /**
   * {@return this array with a dimension made dynamic} The elements from the size up to the bound
   * are padding, which later operations ignore.
   *
   * @param size an S32 scalar, which is clamped between 0 and the dimension's bound
   * @param dimension which dimension
   */
  public XlaOp setDimensionSize(XlaOp size, int dimension) {
    return graph.emit(new SetDimensionSize(dimension), this, size);
  }

  // Reductions and sorts

  /**
   * {@return the elements combined along some dimensions, which the result lacks}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param dimensions the dimensions to reduce, in any order
   */
  public XlaOp reduce(XlaOp initial, XlaComputation reducer, int... dimensions) {
    return graph.emit(new Reduce(Axes.of(dimensions), reducer.ir()), this, initial);
  }

  /**
   * {@return the elements combined along some dimensions, which the result lacks}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param dimensions the dimensions to reduce, in any order
   */
  public XlaOp reduce(XlaOp initial, BinaryOperator<XlaOp> reducer, int... dimensions) {
    return reduce(initial, lambda("reducer", reducer), dimensions);
  }

  /**
   * {@return the elements under each position of a window, combined}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param window the window along each dimension
   */
  public XlaOp reduceWindow(XlaOp initial, XlaComputation reducer, List<WindowDimension> window) {
    return graph.emit(new ReduceWindow(window, reducer.ir()), this, initial);
  }

  /**
   * {@return the elements under each position of a window, combined}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param window the window along each dimension
   */
  public XlaOp reduceWindow(
      XlaOp initial, BinaryOperator<XlaOp> reducer, List<WindowDimension> window) {
    return reduceWindow(initial, lambda("reducer", reducer), window);
  }

  /**
   * {@return the elements under each position of a window, combined}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param sizes the window's size in each dimension
   * @param strides the window's step in each dimension
   * @param padding how the array is padded
   */
  public XlaOp reduceWindow(
      XlaOp initial, XlaComputation reducer, long[] sizes, long[] strides, Padding padding) {
    return reduceWindow(
        initial, reducer, Windowing.of("reduce-window", shape(), sizes, strides, padding));
  }

  /**
   * {@return the elements under each position of a window, combined}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param sizes the window's size in each dimension
   * @param strides the window's step in each dimension
   * @param padding how the array is padded
   */
  public XlaOp reduceWindow(
      XlaOp initial, BinaryOperator<XlaOp> reducer, long[] sizes, long[] strides, Padding padding) {
    return reduceWindow(
        initial, reducer, Windowing.of("reduce-window", shape(), sizes, strides, padding));
  }

  /**
   * {@return an array of this shape into which each position of a window has combined its source
   * element, at the element that it selects here} It is the gradient of pooling.
   *
   * @param select a function of two elements, the earlier first, that says whether to keep the
   *     earlier
   * @param window the window along each dimension
   * @param source one element for each position of the window
   * @param initial the scalar that every element of the result starts as
   * @param scatter a function of the result's present element and the source's
   */
  public XlaOp selectAndScatter(
      XlaComputation select,
      List<WindowDimension> window,
      XlaOp source,
      XlaOp initial,
      XlaComputation scatter) {
    return graph.emit(
        new SelectAndScatter(window, select.ir(), scatter.ir()), this, source, initial);
  }

  /**
   * {@return an array of this shape into which each position of a window has combined its source
   * element, at the element that it selects here} It is the gradient of pooling.
   *
   * @param select a function of two elements, the earlier first, that says whether to keep the
   *     earlier
   * @param window the window along each dimension
   * @param source one element for each position of the window
   * @param initial the scalar that every element of the result starts as
   * @param scatter a function of the result's present element and the source's
   */
  public XlaOp selectAndScatter(
      BinaryOperator<XlaOp> select,
      List<WindowDimension> window,
      XlaOp source,
      XlaOp initial,
      BinaryOperator<XlaOp> scatter) {
    return selectAndScatter(
        lambda("selector", select), window, source, initial, lambda("combiner", scatter));
  }

  /**
   * {@return an array of this shape into which each position of a window has combined its source
   * element, at the element that it selects here} It is the gradient of pooling.
   *
   * @param select a function of two elements, the earlier first, that says whether to keep the
   *     earlier
   * @param sizes the window's size in each dimension
   * @param strides the window's step in each dimension
   * @param padding how the array is padded
   * @param source one element for each position of the window
   * @param initial the scalar that every element of the result starts as
   * @param scatter a function of the result's present element and the source's
   */
  public XlaOp selectAndScatter(
      XlaComputation select,
      long[] sizes,
      long[] strides,
      Padding padding,
      XlaOp source,
      XlaOp initial,
      XlaComputation scatter) {
    return selectAndScatter(
        select,
        Windowing.of("select-and-scatter", shape(), sizes, strides, padding),
        source,
        initial,
        scatter);
  }

  /**
   * {@return an array of this shape into which each position of a window has combined its source
   * element, at the element that it selects here} It is the gradient of pooling.
   *
   * @param select a function of two elements, the earlier first, that says whether to keep the
   *     earlier
   * @param sizes the window's size in each dimension
   * @param strides the window's step in each dimension
   * @param padding how the array is padded
   * @param source one element for each position of the window
   * @param initial the scalar that every element of the result starts as
   * @param scatter a function of the result's present element and the source's
   */
  public XlaOp selectAndScatter(
      BinaryOperator<XlaOp> select,
      long[] sizes,
      long[] strides,
      Padding padding,
      XlaOp source,
      XlaOp initial,
      BinaryOperator<XlaOp> scatter) {
    return selectAndScatter(
        select,
        Windowing.of("select-and-scatter", shape(), sizes, strides, padding),
        source,
        initial,
        scatter);
  }

  /**
   * {@return this array with windows of updates combined into it} A window that is partly outside
   * is skipped whole.
   *
   * @param indices an array of integers that holds the starts
   * @param updates the windows to combine into this array
   * @param combiner a function of the present element and the update
   * @param dimensions how the indices and the updates map to this array
   */
  public XlaOp scatter(
      XlaOp indices, XlaOp updates, XlaComputation combiner, ScatterDimensions dimensions) {
    return graph.emit(new Scatter(dimensions, combiner.ir()), this, indices, updates);
  }

  /**
   * {@return this array with windows of updates combined into it} A window that is partly outside
   * is skipped whole.
   *
   * @param indices an array of integers that holds the starts
   * @param updates the windows to combine into this array
   * @param combiner a function of the present element and the update
   * @param dimensions how the indices and the updates map to this array
   */
  public XlaOp scatter(
      XlaOp indices, XlaOp updates, BinaryOperator<XlaOp> combiner, ScatterDimensions dimensions) {
    return scatter(indices, updates, lambda("combiner", combiner), dimensions);
  }

  /**
   * {@return this array in ascending order along its last dimension} Floats are in their total
   * order.
   */
  public XlaOp sort() {
    return sort(Math.max(shape().rank() - 1, 0));
  }

  /**
   * {@return this array in ascending order along a dimension} Floats are in their total order.
   *
   * @param dimension which dimension
   */
  public XlaOp sort(int dimension) {
    return apply(new Sort(dimension, false, ScalarLambdas.ascending(List.of(shape()))));
  }

  /**
   * {@return this array sorted along a dimension}
   *
   * @param comparator a function of two elements that says whether the first goes before the second
   * @param dimension which dimension
   * @param stable whether equal elements must keep their order
   */
  public XlaOp sort(XlaComputation comparator, int dimension, boolean stable) {
    return apply(new Sort(dimension, stable, comparator.ir()));
  }

  /**
   * {@return this array sorted along a dimension}
   *
   * @param comparator a function of two elements that says whether the first goes before the second
   * @param dimension which dimension
   * @param stable whether equal elements must keep their order
   */
  public XlaOp sort(BinaryOperator<XlaOp> comparator, int dimension, boolean stable) {
    return sort(lambda("comparator", comparator), dimension, stable);
  }

  /**
   * {@return a tuple of the most extreme elements along the last dimension, in order, and their S32
   * indices} Floats are in their total order, and of equal elements the earlier comes first.
   *
   * @param k how many to take
   * @param largest true for the largest, false for the smallest
   */
  public XlaOp topK(long k, boolean largest) {
    return apply(new TopK(k, largest));
  }

  // Linear algebra and normalization

  /**
   * {@return the product of vectors and matrices} It sums over this array's last dimension and the
   * other's first.
   *
   * @param rhs a vector or a matrix of the same element type
   */
  public XlaOp dot(XlaOp rhs) {
    return dotGeneral(rhs, Products.ofMatrices(shape(), graph.use(rhs).shape()));
  }

  /**
   * {@return the product over any pairs of dimensions} The result has the batch dimensions, then
   * this array's remaining dimensions, then the other's.
   *
   * @param rhs an array of the same element type
   * @param dimensions which dimensions are summed over, and which are batch dimensions
   */
  public XlaOp dotGeneral(XlaOp rhs, DotDimensions dimensions) {
    return dotGeneral(rhs, dimensions, Products.commonType("dot", shape(), graph.use(rhs).shape()));
  }

  /**
   * {@return the product over any pairs of dimensions, in a type of your choice} For example, S8
   * operands can give S32, and BF16 operands F32.
   *
   * @param rhs the right operand
   * @param dimensions which dimensions are summed over, and which are batch dimensions
   * @param resultType the result's element type
   */
  public XlaOp dotGeneral(XlaOp rhs, DotDimensions dimensions, PrimitiveType resultType) {
    return graph.emit(new Dot(dimensions, resultType), this, rhs);
  }

  /**
   * {@return the convolution of this input with a kernel} The input and the result have the
   * dimensions batch, feature, then the spatial ones. The kernel has output feature, input feature,
   * then the spatial ones, and is not flipped.
   *
   * @param kernel the weights
   * @param strides the window's step in each spatial dimension
   * @param padding how the array is padded
   */
  public XlaOp conv(XlaOp kernel, long[] strides, Padding padding) {
    return conv(kernel, strides, padding, ConvolutionOptions.defaults());
  }

  /**
   * {@return the convolution of this input with a kernel, with options}
   *
   * @param kernel the weights
   * @param strides the window's step in each spatial dimension
   * @param padding how the array is padded
   * @param options the order of dimensions, the dilations, the groups and the type of the result
   */
  public XlaOp conv(XlaOp kernel, long[] strides, Padding padding, ConvolutionOptions options) {
    return graph.wrap(options.request().apply(ir(), graph.use(kernel), strides, padding));
  }

  /**
   * {@return the convolution of this input with a kernel, with any padding} The dimensions are
   * those of {@link #conv(XlaOp, long[], Padding)}.
   *
   * @param kernel the weights
   * @param strides the window's step in each spatial dimension
   * @param padding a pair of low and high for each spatial dimension; a negative number removes
   *     elements
   */
  public XlaOp convWithGeneralPadding(XlaOp kernel, long[] strides, long[][] padding) {
    return convWithGeneralPadding(kernel, strides, padding, ConvolutionOptions.defaults());
  }

  /**
   * {@return the convolution of this input with a kernel, with any padding and with options}
   *
   * @param kernel the weights
   * @param strides the window's step in each spatial dimension
   * @param padding a pair of low and high for each spatial dimension; a negative number removes
   *     elements
   * @param options the order of dimensions, the dilations, the groups and the type of the result
   */
  public XlaOp convWithGeneralPadding(
      XlaOp kernel, long[] strides, long[][] padding, ConvolutionOptions options) {
    return graph.wrap(options.request().apply(ir(), graph.use(kernel), strides, padding));
  }

  /**
   * {@return the triangular factor of each positive definite matrix in the last two dimensions}
   *
   * @param lower whether the lower triangle is read and given, or the upper
   */
  public XlaOp cholesky(boolean lower) {
    return apply(new Cholesky(lower));
  }

  /**
   * {@return the solutions of the systems whose matrices are a triangle of this array}
   *
   * @param b the right-hand sides, with this array's batch dimensions
   * @param options which triangle is read, and which system is solved
   */
  public XlaOp triangularSolve(XlaOp b, TriangularSolveOptions options) {
    return graph.emit(new TriangularSolve(options), this, b);
  }

  /**
   * {@return the Fourier transform over the last one to three dimensions}
   *
   * @param type which transform
   * @param lengths the signal's length in each transformed dimension
   */
  public XlaOp fft(FftType type, long... lengths) {
    return apply(new Fft(type, Axes.list(lengths)));
  }

  /**
   * {@return a tuple of this array normalized by its own statistics, each feature's mean, and each
   * feature's variance}
   *
   * @param scale a vector with the factor of each feature
   * @param offset a vector with the shift of each feature
   * @param epsilon what is added to the variance, to keep it from 0
   * @param featureIndex the dimension of the features
   */
  public XlaOp batchNormTraining(XlaOp scale, XlaOp offset, float epsilon, int featureIndex) {
    return graph.emit(new BatchNormTraining(epsilon, featureIndex), this, scale, offset);
  }

  /**
   * {@return this array normalized by given statistics}
   *
   * @param scale a vector with the factor of each feature
   * @param offset a vector with the shift of each feature
   * @param mean a vector with the mean of each feature
   * @param variance a vector with the variance of each feature
   * @param epsilon what is added to the variance, to keep it from 0
   * @param featureIndex the dimension of the features
   */
  public XlaOp batchNormInference(
      XlaOp scale, XlaOp offset, XlaOp mean, XlaOp variance, float epsilon, int featureIndex) {
    return graph.emit(
        new BatchNormInference(epsilon, featureIndex), this, scale, offset, mean, variance);
  }

  /**
   * {@return a tuple of the gradients of a batch normalization by this array, by the scale and by
   * the offset}
   *
   * @param scale a vector with the factor of each feature
   * @param mean a vector with the mean of each feature
   * @param variance a vector with the variance of each feature
   * @param gradOutput the gradient by the normalized array
   * @param epsilon what is added to the variance, to keep it from 0
   * @param featureIndex the dimension of the features
   */
  public XlaOp batchNormGrad(
      XlaOp scale, XlaOp mean, XlaOp variance, XlaOp gradOutput, float epsilon, int featureIndex) {
    return graph.emit(
        new BatchNormGrad(epsilon, featureIndex), this, scale, mean, variance, gradOutput);
  }

  // Collectives

  /**
   * {@return this value combined, element by element, with that of the other replicas in the group}
   * Of a tuple, each array is reduced.
   *
   * @param reducer an associative function of two scalars
   * @param replicas which replicas take part together
   */
  public XlaOp allReduce(XlaComputation reducer, ReplicaGrouping replicas) {
    return Collectives.allReduce(graph, this, reducer.ir(), replicas);
  }

  /**
   * {@return this value combined, element by element, with that of the other replicas in the group}
   * Of a tuple, each array is reduced.
   *
   * @param reducer an associative function of two scalars
   * @param replicas which replicas take part together
   */
  public XlaOp allReduce(BinaryOperator<XlaOp> reducer, ReplicaGrouping replicas) {
    return Collectives.eachArray(
        graph, this, array -> array.allReduce(array.lambda("reducer", reducer), replicas));
  }

  /**
   * {@return the sum of this value over the replicas that have the same group id} Of a tuple, each
   * array is summed.
   *
   * @param groupIds the group id of each replica, with groups of one size; none to sum over all
   *     replicas
   */
  public XlaOp crossReplicaSum(int... groupIds) {
    return allReduce(XlaOp::add, Collectives.byGroupId(groupIds));
  }

  /**
   * {@return the arrays of the replicas in the group, joined in the group's order}
   *
   * @param dimension the dimension to join along
   * @param shardCount the number of replicas in each group
   * @param replicas which replicas take part together
   */
  public XlaOp allGather(int dimension, long shardCount, ReplicaGrouping replicas) {
    return apply(new AllGather(Collectives.groups(replicas), dimension, shardCount));
  }

  /**
   * {@return this replica's block of the reduction over its group} Of a tuple, each array is
   * reduced and split.
   *
   * @param reducer an associative function of two scalars
   * @param dimension the dimension that is split into a block for each member
   * @param shardCount the number of replicas in each group
   * @param replicas which replicas take part together
   */
  public XlaOp reduceScatter(
      XlaComputation reducer, int dimension, long shardCount, ReplicaGrouping replicas) {
    return Collectives.eachArray(
        graph,
        this,
        array ->
            array.apply(
                new ReduceScatter(
                    Collectives.groups(replicas), dimension, shardCount, reducer.ir())));
  }

  /**
   * {@return this replica's block of the reduction over its group} Of a tuple, each array is
   * reduced and split.
   *
   * @param reducer an associative function of two scalars
   * @param dimension the dimension that is split into a block for each member
   * @param shardCount the number of replicas in each group
   * @param replicas which replicas take part together
   */
  public XlaOp reduceScatter(
      BinaryOperator<XlaOp> reducer, int dimension, long shardCount, ReplicaGrouping replicas) {
    return Collectives.eachArray(
        graph,
        this,
        array ->
            array.reduceScatter(array.lambda("reducer", reducer), dimension, shardCount, replicas));
  }

  /**
   * {@return the blocks that the replicas in the group send to this one, joined in the group's
   * order} Each replica splits its array, and sends block i to the group's member i.
   *
   * @param splitDimension the dimension that is split
   * @param concatDimension the dimension that the blocks are joined along
   * @param splitCount the number of replicas in each group
   * @param replicas which replicas take part together
   */
  public XlaOp allToAll(
      int splitDimension, int concatDimension, long splitCount, ReplicaGrouping replicas) {
    return Collectives.allToAll(graph, this, splitDimension, concatDimension, splitCount, replicas);
  }

  /**
   * {@return the array of the replica that sends to this one, or zeros if none does}
   *
   * @param sourceTargetPairs pairs of a source and a target replica; none is a source twice or a
   *     target twice
   */
  public XlaOp collectivePermute(int[]... sourceTargetPairs) {
    return apply(Collectives.permute(sourceTargetPairs));
  }

  // Differentiation

  /**
   * {@return the gradient of this float scalar, in the shape of {@code x}} It is zeros if this does
   * not depend on {@code x}. For a complex {@code x = a + bi} it is {@code d/da - i d/db}, as in
   * JAX, so descent follows its conjugate. It can be differentiated again.
   *
   * @param x a parameter, or any value on the way; a float or complex array, or a tuple of those
   * @throws IllegalArgumentException if an operation between the two has no derivative
   */
  public XlaOp gradient(XlaOp x) {
    return gradient(List.of(x)).getFirst();
  }

  /**
   * {@return the {@linkplain #gradient(XlaOp) gradient} for each of several values, from one
   * backward pass}
   *
   * @param xs the values
   */
  public List<XlaOp> gradient(List<XlaOp> xs) {
    return Derivatives.gradient(graph, this, xs);
  }

  /**
   * {@return the vector-Jacobian product for each of several values} For floats it is the {@link
   * #gradient(XlaOp)} of the sum of this value's elements, weighted by the cotangent's.
   *
   * @param cotangent of this value's shape, which may be any
   * @param xs the values
   */
  public List<XlaOp> vjp(XlaOp cotangent, List<XlaOp> xs) {
    return Derivatives.pullBack(graph, this, cotangent, xs);
  }

  /** {@return this value, which differentiation takes for a constant} */
  public XlaOp stopGradient() {
    return graph.wrap(Mark.stop(ir()));
  }

  /**
   * {@return this array, with a derivative of the caller's in place of its own} That is how a
   * custom call gets one.
   *
   * @param inputs the arrays that it is taken to depend on
   * @param pullback builds the inputs' cotangents from this array's, and may use outer values
   */
  public XlaOp withGradient(List<XlaOp> inputs, Function<XlaOp, List<XlaOp>> pullback) {
    return Derivatives.withGradient(graph, this, inputs, pullback);
  }

  // Tuples

  /**
   * {@return one element of this tuple}
   *
   * @param index which element, from 0
   */
  public XlaOp getTupleElement(int index) {
    return graph.wrap(Emit.element(ir(), index));
  }

  /** {@return all the elements of this tuple} */
  public List<XlaOp> elements() {
    return graph.wrap(Structures.elements(ir()));
  }

  /** {@return this value, behind a barrier that no rewrite looks through} */
  public XlaOp optimizationBarrier() {
    return apply(new OptimizationBarrier());
  }

  Traced traced() {
    return traced;
  }

  private Instruction ir() {
    return graph.use(this);
  }

  XlaOp apply(Op op) {
    return graph.emit(op, this);
  }

  private XlaOp apply(Op op, XlaOp rhs, int[] broadcastDimensions) {
    return graph.wrap(Broadcasting.binary(op, ir(), graph.use(rhs), Axes.of(broadcastDimensions)));
  }

  private XlaOp scalar(double value) {
    return builder.constant(shape().type(), value);
  }

  private XlaOp scalar(long value) {
    return builder.constant(shape().type(), value);
  }

  private XlaComputation lambda(String role, BinaryOperator<XlaOp> function) {
    return new XlaComputation(ScalarLambdas.binary(graph, role, shape(), function));
  }
}
