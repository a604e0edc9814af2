package dev.jhlo.tensor;

import dev.jhlo.XlaOp;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.FftType;
import java.util.List;
import java.util.function.Function;

/**
 * An array in a function that a {@link Jit} is tracing. It is immutable and has no value: each
 * method adds to the program, and the values come when that runs. It is of use only while that
 * function runs, on its thread; later any operation on it throws {@link IllegalStateException}.
 *
 * <p>The rules are NumPy's. Operands broadcast from their last axes, and a negative axis counts
 * from the end. But types are never promoted: two tensors must have the same one, and a Java number
 * takes its tensor's. A call that cannot be made throws {@link IllegalArgumentException}, which
 * names it and its shapes.
 */
public final class Tensor {
  private final XlaOp op;

  Tensor(XlaOp op) {
    Trace.require(
        op.shape().isArray() && !op.shape().isDynamic(),
        "a tensor is an array of fixed sizes, but got %s",
        op.shape());
    this.op = op;
  }

  // Making tensors

  /**
   * {@return a constant} The compiler sees its value, so this suits weights that do not change.
   *
   * @param value an array, which is copied
   */
  public static Tensor of(Literal value) {
    return Trace.call("of", () -> new Tensor(Trace.builder().constant(value)));
  }

  /**
   * {@return the tensor of a value that was built on the {@link #op} of another}
   *
   * @param value an array of a static shape
   */
  public static Tensor of(XlaOp value) {
    return Trace.call("of", () -> new Tensor(value));
  }

  /**
   * {@return one number everywhere}
   *
   * @param type the type of the elements
   * @param value the number
   * @param sizes the size of each axis
   */
  public static Tensor full(PrimitiveType type, Number value, long... sizes) {
    return Trace.call(
        "full", () -> new Tensor(Trace.scalar(type, value).broadcast(sizes)), type, value, sizes);
  }

  /**
   * {@return zeros}
   *
   * @param type the type of the elements
   * @param sizes the size of each axis
   */
  public static Tensor zeros(PrimitiveType type, long... sizes) {
    return Trace.call("zeros", () -> full(type, 0, sizes), type, sizes);
  }

  /**
   * {@return the S32 numbers from 0 up to a count}
   *
   * @param count how many
   */
  public static Tensor arange(long count) {
    return Trace.call(
        "arange", () -> new Tensor(Trace.builder().iota(PrimitiveType.S32, count)), count);
  }

  /**
   * {@return an identity matrix}
   *
   * @param type the type of the elements
   * @param size the number of its rows and columns
   */
  public static Tensor eye(PrimitiveType type, long size) {
    return Trace.call(
        "eye", () -> arange(size).expandDims(1).eq(arange(size)).asType(type), type, size);
  }

  /**
   * {@return tensors joined along an axis that they have}
   *
   * @param parts of one type, and of equal sizes along the other axes
   * @param axis which
   */
  public static Tensor concatenate(List<Tensor> parts, int axis) {
    return Trace.call("concatenate", () -> Arranging.concatenate(parts, axis), parts, axis);
  }

  /**
   * {@return tensors of one shape joined along a new axis}
   *
   * @param parts the tensors
   * @param axis its place in the result
   */
  public static Tensor stack(List<Tensor> parts, int axis) {
    return Trace.call("stack", () -> Arranging.stack(parts, axis), parts, axis);
  }

  /**
   * {@return a sum of products, by Einstein's convention} Operands are multiplied from left to
   * right.
   *
   * @param formula as NumPy's, such as {@code "...qd,...kd->...qk"}
   * @param operands one for each term
   */
  public static Tensor einsum(String formula, Tensor... operands) {
    return Trace.call(
        "einsum", () -> Contraction.einsum(formula, List.of(operands)), formula, List.of(operands));
  }

  // What it is

  /** {@return its type and sizes} */
  public Shape shape() {
    return op.shape();
  }

  /** {@return the type of its elements} */
  public PrimitiveType type() {
    return shape().type();
  }

  /** {@return how many axes it has} */
  public int rank() {
    return shape().rank();
  }

  /**
   * {@return the size of an axis}
   *
   * @param axis which
   */
  public long size(int axis) {
    return Trace.call("size", () -> shape().dimension(Sizes.axis(axis, rank())), this, axis);
  }

  /** {@return the builder's value beneath it, for operations that this layer lacks} */
  public XlaOp op() {
    Trace.requireCurrent(this, op.builder());
    return op;
  }

  /** {@return the shape, since it has no value yet} */
  @Override
  public String toString() {
    return shape().toString();
  }

  /**
   * {@return this tensor} Each time that the program gets here, it writes the label and the value
   * to standard output.
   *
   * @param label what to write first
   */
  public Tensor print(String label) {
    return Trace.call("print", () -> Printing.print(this, label), this);
  }

  // Elementwise, of one tensor

  /**
   * {@return the elements in another type} A float goes to an integer toward zero.
   *
   * @param type that type
   */
  public Tensor asType(PrimitiveType type) {
    return Trace.call(
        "asType",
        () -> type == type() ? this : new Tensor(op().convertElementType(type)),
        this,
        type);
  }

  /** {@return the negative of each element} */
  public Tensor neg() {
    return Trace.call("neg", () -> new Tensor(op().neg()), this);
  }

  /** {@return the magnitude of each element} */
  public Tensor abs() {
    return Trace.call("abs", () -> new Tensor(op().abs()), this);
  }

  /** {@return the sign of each element} */
  public Tensor sign() {
    return Trace.call("sign", () -> new Tensor(op().sign()), this);
  }

  /** {@return the floor of each element} */
  public Tensor floor() {
    return Trace.call("floor", () -> new Tensor(op().floor()), this);
  }

  /** {@return the ceiling of each element} */
  public Tensor ceil() {
    return Trace.call("ceil", () -> new Tensor(op().ceil()), this);
  }

  /** {@return the nearest whole number, or else the even one, of each element} */
  public Tensor round() {
    return Trace.call("round", () -> new Tensor(op().roundNearestEven()), this);
  }

  /** {@return the square root of each element} */
  public Tensor sqrt() {
    return Trace.call("sqrt", () -> new Tensor(op().sqrt()), this);
  }

  /** {@return the reciprocal of the square root of each element} */
  public Tensor rsqrt() {
    return Trace.call("rsqrt", () -> new Tensor(op().rsqrt()), this);
  }

  /** {@return the exponential of each element} */
  public Tensor exp() {
    return Trace.call("exp", () -> new Tensor(op().exp()), this);
  }

  /** {@return the exponential less 1 of each element} */
  public Tensor expm1() {
    return Trace.call("expm1", () -> new Tensor(op().expm1()), this);
  }

  /** {@return the natural logarithm of each element} */
  public Tensor log() {
    return Trace.call("log", () -> new Tensor(op().log()), this);
  }

  /** {@return {@code log(1 + x)} of each element} */
  public Tensor log1p() {
    return Trace.call("log1p", () -> new Tensor(op().log1p()), this);
  }

  /** {@return the sine of each element} */
  public Tensor sin() {
    return Trace.call("sin", () -> new Tensor(op().sin()), this);
  }

  /** {@return the cosine of each element} */
  public Tensor cos() {
    return Trace.call("cos", () -> new Tensor(op().cos()), this);
  }

  /** {@return the tangent of each element} */
  public Tensor tan() {
    return Trace.call("tan", () -> new Tensor(op().tan()), this);
  }

  /** {@return the hyperbolic tangent of each element} */
  public Tensor tanh() {
    return Trace.call("tanh", () -> new Tensor(op().tanh()), this);
  }

  /** {@return {@code 1 / (1 + exp(-x))} of each element} */
  public Tensor sigmoid() {
    return Trace.call("sigmoid", () -> new Tensor(op().logistic()), this);
  }

  /** {@return the error function of each element} */
  public Tensor erf() {
    return Trace.call("erf", () -> new Tensor(op().erf()), this);
  }

  /** {@return the real part of each element} */
  public Tensor real() {
    return Trace.call("real", () -> new Tensor(op().real()), this);
  }

  /** {@return the imaginary part of each element} */
  public Tensor imag() {
    return Trace.call("imag", () -> new Tensor(op().imag()), this);
  }

  /** {@return the logical or bitwise complement of each element} */
  public Tensor not() {
    return Trace.call("not", () -> new Tensor(op().not()), this);
  }

  /** {@return whether each float is finite} */
  public Tensor isFinite() {
    return Trace.call("isFinite", () -> new Tensor(op().isFinite()), this);
  }

  /** {@return the square of each element} */
  public Tensor square() {
    return Trace.call("square", () -> mul(this), this);
  }

  /** {@return the logarithm of the magnitude of the gamma function of each float} */
  public Tensor logGamma() {
    return Trace.call("logGamma", () -> Special.apply("lgamma", this), this);
  }

  // Elementwise, of two

  /**
   * {@return the sums}
   *
   * @param other the right operand
   */
  public Tensor add(Tensor other) {
    return Trace.call("add", () -> Operators.apply(this, other, XlaOp::add), this, other);
  }

  /**
   * {@return the sums}
   *
   * @param other the right operand
   */
  public Tensor add(Number other) {
    return Trace.call("add", () -> add(full(type(), other)), this, other);
  }

  /**
   * {@return the differences}
   *
   * @param other the right operand
   */
  public Tensor sub(Tensor other) {
    return Trace.call("sub", () -> Operators.apply(this, other, XlaOp::sub), this, other);
  }

  /**
   * {@return the differences}
   *
   * @param other the right operand
   */
  public Tensor sub(Number other) {
    return Trace.call("sub", () -> sub(full(type(), other)), this, other);
  }

  /**
   * {@return the products}
   *
   * @param other the right operand
   */
  public Tensor mul(Tensor other) {
    return Trace.call("mul", () -> Operators.apply(this, other, XlaOp::mul), this, other);
  }

  /**
   * {@return the products}
   *
   * @param other the right operand
   */
  public Tensor mul(Number other) {
    return Trace.call("mul", () -> mul(full(type(), other)), this, other);
  }

  /**
   * {@return the quotients} Integers are refused: convert them, or use {@link #floorDiv(Tensor)}.
   *
   * @param other the right operand
   */
  public Tensor div(Tensor other) {
    return Trace.call("div", () -> Operators.apply(this, other, Operators::divide), this, other);
  }

  /**
   * {@return the quotients} Integers are refused: convert them, or use {@link #floorDiv(Tensor)}.
   *
   * @param other the right operand
   */
  public Tensor div(Number other) {
    return Trace.call("div", () -> div(full(type(), other)), this, other);
  }

  /**
   * {@return the quotients, rounded down}
   *
   * @param other the right operand
   */
  public Tensor floorDiv(Tensor other) {
    return Trace.call(
        "floorDiv", () -> Operators.apply(this, other, Operators::floorDivide), this, other);
  }

  /**
   * {@return the quotients, rounded down}
   *
   * @param other the right operand
   */
  public Tensor floorDiv(Number other) {
    return Trace.call("floorDiv", () -> floorDiv(full(type(), other)), this, other);
  }

  /**
   * {@return the remainders, with the divisor's sign}
   *
   * @param other the right operand
   */
  public Tensor mod(Tensor other) {
    return Trace.call("mod", () -> Operators.apply(this, other, Operators::modulo), this, other);
  }

  /**
   * {@return the remainders, with the divisor's sign}
   *
   * @param other the right operand
   */
  public Tensor mod(Number other) {
    return Trace.call("mod", () -> mod(full(type(), other)), this, other);
  }

  /**
   * {@return the powers}
   *
   * @param other the right operand
   */
  public Tensor pow(Tensor other) {
    return Trace.call("pow", () -> Operators.apply(this, other, XlaOp::pow), this, other);
  }

  /**
   * {@return the powers}
   *
   * @param other the right operand
   */
  public Tensor pow(Number other) {
    return Trace.call("pow", () -> pow(full(type(), other)), this, other);
  }

  /**
   * {@return the greater of each pair, or NaN if either is}
   *
   * @param other the right operand
   */
  public Tensor maximum(Tensor other) {
    return Trace.call("maximum", () -> Operators.apply(this, other, XlaOp::max), this, other);
  }

  /**
   * {@return the greater of each pair, or NaN if either is}
   *
   * @param other the right operand
   */
  public Tensor maximum(Number other) {
    return Trace.call("maximum", () -> maximum(full(type(), other)), this, other);
  }

  /**
   * {@return the lesser of each pair, or NaN if either is}
   *
   * @param other the right operand
   */
  public Tensor minimum(Tensor other) {
    return Trace.call("minimum", () -> Operators.apply(this, other, XlaOp::min), this, other);
  }

  /**
   * {@return the lesser of each pair, or NaN if either is}
   *
   * @param other the right operand
   */
  public Tensor minimum(Number other) {
    return Trace.call("minimum", () -> minimum(full(type(), other)), this, other);
  }

  /**
   * {@return whether the elements are equal}
   *
   * @param other the right operand
   */
  public Tensor eq(Tensor other) {
    return Trace.call("eq", () -> Operators.apply(this, other, XlaOp::eq), this, other);
  }

  /**
   * {@return whether the elements are equal}
   *
   * @param other the right operand
   */
  public Tensor eq(Number other) {
    return Trace.call("eq", () -> eq(full(type(), other)), this, other);
  }

  /**
   * {@return whether the elements differ}
   *
   * @param other the right operand
   */
  public Tensor ne(Tensor other) {
    return Trace.call("ne", () -> Operators.apply(this, other, XlaOp::ne), this, other);
  }

  /**
   * {@return whether the elements differ}
   *
   * @param other the right operand
   */
  public Tensor ne(Number other) {
    return Trace.call("ne", () -> ne(full(type(), other)), this, other);
  }

  /**
   * {@return whether the elements are less}
   *
   * @param other the right operand
   */
  public Tensor lt(Tensor other) {
    return Trace.call("lt", () -> Operators.apply(this, other, XlaOp::lt), this, other);
  }

  /**
   * {@return whether the elements are less}
   *
   * @param other the right operand
   */
  public Tensor lt(Number other) {
    return Trace.call("lt", () -> lt(full(type(), other)), this, other);
  }

  /**
   * {@return whether the elements are less or equal}
   *
   * @param other the right operand
   */
  public Tensor le(Tensor other) {
    return Trace.call("le", () -> Operators.apply(this, other, XlaOp::le), this, other);
  }

  /**
   * {@return whether the elements are less or equal}
   *
   * @param other the right operand
   */
  public Tensor le(Number other) {
    return Trace.call("le", () -> le(full(type(), other)), this, other);
  }

  /**
   * {@return whether the elements are greater}
   *
   * @param other the right operand
   */
  public Tensor gt(Tensor other) {
    return Trace.call("gt", () -> Operators.apply(this, other, XlaOp::gt), this, other);
  }

  /**
   * {@return whether the elements are greater}
   *
   * @param other the right operand
   */
  public Tensor gt(Number other) {
    return Trace.call("gt", () -> gt(full(type(), other)), this, other);
  }

  /**
   * {@return whether the elements are greater or equal}
   *
   * @param other the right operand
   */
  public Tensor ge(Tensor other) {
    return Trace.call("ge", () -> Operators.apply(this, other, XlaOp::ge), this, other);
  }

  /**
   * {@return whether the elements are greater or equal}
   *
   * @param other the right operand
   */
  public Tensor ge(Number other) {
    return Trace.call("ge", () -> ge(full(type(), other)), this, other);
  }

  /**
   * {@return the logical or bitwise and}
   *
   * @param other the right operand
   */
  public Tensor and(Tensor other) {
    return Trace.call("and", () -> Operators.apply(this, other, XlaOp::and), this, other);
  }

  /**
   * {@return the logical or bitwise or}
   *
   * @param other the right operand
   */
  public Tensor or(Tensor other) {
    return Trace.call("or", () -> Operators.apply(this, other, XlaOp::or), this, other);
  }

  /**
   * {@return the angles of the points whose y is this and whose x is the other}
   *
   * @param other the right operand
   */
  public Tensor atan2(Tensor other) {
    return Trace.call("atan2", () -> Operators.apply(this, other, XlaOp::atan2), this, other);
  }

  /**
   * {@return each element limited to a range}
   *
   * @param low the least
   * @param high the greatest
   */
  public Tensor clip(Number low, Number high) {
    return Trace.call("clip", () -> maximum(low).minimum(high), this, low, high);
  }

  /**
   * {@return the elements of one tensor or another, as a condition says}
   *
   * @param condition of PRED
   * @param x where it holds
   * @param y where it does not
   */
  public static Tensor where(Tensor condition, Tensor x, Tensor y) {
    return Trace.call("where", () -> Operators.where(condition, x, y), condition, x, y);
  }

  /**
   * {@return the elements of a tensor or a number, as a condition says}
   *
   * @param condition of PRED
   * @param x where it holds
   * @param y where it does not
   */
  public static Tensor where(Tensor condition, Tensor x, Number y) {
    return Trace.call("where", () -> where(condition, x, full(x.type(), y)), condition, x, y);
  }

  /**
   * {@return the matrix product} The axes before the last two are a batch, and broadcast. A vector
   * is a row on the left and a column on the right.
   *
   * @param other the right operand
   */
  public Tensor matmul(Tensor other) {
    return Trace.call("matmul", () -> Contraction.matmul(this, other), this, other);
  }

  // Over axes

  /**
   * {@return the sum} Predicates and narrow integers are summed in 32 bits.
   *
   * @param axes which to reduce; none means all
   */
  public Tensor sum(int... axes) {
    return Trace.call("sum", () -> new Reducing(this, axes).sum(), this, axes);
  }

  /**
   * {@return the product} Its type is that of a sum.
   *
   * @param axes which to reduce; none means all
   */
  public Tensor prod(int... axes) {
    return Trace.call("prod", () -> new Reducing(this, axes).prod(), this, axes);
  }

  /**
   * {@return the mean} Integers are refused.
   *
   * @param axes which to reduce; none means all
   */
  public Tensor mean(int... axes) {
    return Trace.call("mean", () -> new Reducing(this, axes).mean(), this, axes);
  }

  /**
   * {@return the mean squared distance from the mean}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor variance(int... axes) {
    return Trace.call("variance", () -> new Reducing(this, axes).variance(), this, axes);
  }

  /**
   * {@return the square root of the variance}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor std(int... axes) {
    return Trace.call("std", () -> new Reducing(this, axes).std(), this, axes);
  }

  /**
   * {@return the greatest element}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor max(int... axes) {
    return Trace.call("max", () -> new Reducing(this, axes).max(), this, axes);
  }

  /**
   * {@return the least element}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor min(int... axes) {
    return Trace.call("min", () -> new Reducing(this, axes).min(), this, axes);
  }

  /**
   * {@return {@code log(sum(exp(x)))}, without overflow}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor logSumExp(int... axes) {
    return Trace.call("logSumExp", () -> new Reducing(this, axes).logSumExp(), this, axes);
  }

  /**
   * {@return whether any element is not zero}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor any(int... axes) {
    return Trace.call("any", () -> new Reducing(this, axes).any(), this, axes);
  }

  /**
   * {@return whether no element is zero}
   *
   * @param axes which to reduce; none means all
   */
  public Tensor all(int... axes) {
    return Trace.call("all", () -> new Reducing(this, axes).all(), this, axes);
  }

  /** {@return the same reductions, but leaving their axes with the size 1} */
  public KeepDims keepDims() {
    return new KeepDims(this);
  }

  /**
   * {@return the S32 index of the first greatest element, or of the first NaN}
   *
   * @param axis along which
   */
  public Tensor argMax(int axis) {
    return Trace.call("argMax", () -> Ordering.argExtreme(this, axis, true), this, axis);
  }

  /**
   * {@return the S32 index of the first least element, or of the first NaN}
   *
   * @param axis along which
   */
  public Tensor argMin(int axis) {
    return Trace.call("argMin", () -> Ordering.argExtreme(this, axis, false), this, axis);
  }

  /**
   * {@return the running sums}
   *
   * @param axis along which
   */
  public Tensor cumSum(int axis) {
    return Trace.call("cumSum", () -> Reducing.cumulative(this, axis, 0, XlaOp::add), this, axis);
  }

  /**
   * {@return the running products}
   *
   * @param axis along which
   */
  public Tensor cumProd(int axis) {
    return Trace.call("cumProd", () -> Reducing.cumulative(this, axis, 1, XlaOp::mul), this, axis);
  }

  /**
   * {@return the exponentials, scaled so that they add up to 1}
   *
   * @param axis along which
   */
  public Tensor softmax(int axis) {
    return Trace.call("softmax", () -> Reducing.softmax(this, axis), this, axis);
  }

  /**
   * {@return the logarithm of the softmax, without underflow}
   *
   * @param axis along which
   */
  public Tensor logSoftmax(int axis) {
    return Trace.call("logSoftmax", () -> Reducing.logSoftmax(this, axis), this, axis);
  }

  /**
   * {@return the elements in ascending order, with NaN last}
   *
   * @param axis along which
   */
  public Tensor sort(int axis) {
    return Trace.call("sort", () -> Ordering.sort(this, axis, false), this, axis);
  }

  /**
   * {@return the S32 indices that would sort it, with equal elements in their order}
   *
   * @param axis along which
   */
  public Tensor argSort(int axis) {
    return Trace.call("argSort", () -> Ordering.sort(this, axis, true), this, axis);
  }

  /**
   * {@return the greatest elements along the last axis, in descending order}
   *
   * @param k how many
   */
  public Ranked topK(long k) {
    return Trace.call("topK", () -> Ordering.topK(this, k), this, k);
  }

  /**
   * What {@link #topK} finds.
   *
   * @param values the elements
   * @param indices their places, as S32
   */
  public record Ranked(Tensor values, Tensor indices) {}

  /**
   * {@return for each integer, a new last axis with 1 at that index and 0 elsewhere}
   *
   * @param classes the size of that axis
   * @param type the type of the elements
   */
  public Tensor oneHot(long classes, PrimitiveType type) {
    return Trace.call("oneHot", () -> Subscripts.oneHot(this, classes).asType(type), this, classes);
  }

  /**
   * {@return the discrete Fourier transform}
   *
   * @param axis along which
   */
  public Tensor fft(int axis) {
    return Trace.call("fft", () -> Fourier.complex(this, axis, FftType.FFT), this, axis);
  }

  /**
   * {@return the inverse of {@link #fft}}
   *
   * @param axis along which
   */
  public Tensor ifft(int axis) {
    return Trace.call("ifft", () -> Fourier.complex(this, axis, FftType.IFFT), this, axis);
  }

  /**
   * {@return the Fourier transform of real numbers, without its negative frequencies}
   *
   * @param axis along which
   */
  public Tensor rfft(int axis) {
    return Trace.call("rfft", () -> Fourier.fromReal(this, axis), this, axis);
  }

  /**
   * {@return the inverse of {@link #rfft}}
   *
   * @param length the size of that axis in the result
   * @param axis along which
   */
  public Tensor irfft(long length, int axis) {
    return Trace.call("irfft", () -> Fourier.toReal(this, length, axis), this, length, axis);
  }

  // Shapes

  /**
   * {@return the same elements in other sizes}
   *
   * @param sizes of which one may be -1, for whatever is left
   */
  public Tensor reshape(long... sizes) {
    return Trace.call("reshape", () -> Arranging.reshape(this, sizes), this, sizes);
  }

  /**
   * {@return the axes in another order}
   *
   * @param axes the one that comes first, and so on; none means all in reverse
   */
  public Tensor transpose(int... axes) {
    return Trace.call("transpose", () -> Arranging.transpose(this, axes), this, axes);
  }

  /**
   * {@return two axes exchanged}
   *
   * @param one an axis
   * @param other another
   */
  public Tensor swapAxes(int one, int other) {
    return Trace.call("swapAxes", () -> Arranging.swapAxes(this, one, other), this, one, other);
  }

  /**
   * {@return this with a new axis of size 1}
   *
   * @param axis its place in the result
   */
  public Tensor expandDims(int axis) {
    return Trace.call("expandDims", () -> Arranging.expandDims(this, axis), this, axis);
  }

  /**
   * {@return this without an axis of size 1}
   *
   * @param axis which
   */
  public Tensor squeeze(int axis) {
    return Trace.call("squeeze", () -> Arranging.squeeze(this, axis), this, axis);
  }

  /**
   * {@return this broadcast to some sizes}
   *
   * @param sizes the size of each axis
   */
  public Tensor broadcastTo(long... sizes) {
    return Trace.call("broadcastTo", () -> Operators.broadcast(this, sizes), this, sizes);
  }

  /**
   * {@return the elements in reverse order}
   *
   * @param axis along which
   */
  public Tensor flip(int axis) {
    return Trace.call("flip", () -> new Tensor(op().rev(Sizes.axis(axis, rank()))), this, axis);
  }

  /**
   * {@return this with zeros around it along one axis}
   *
   * @param before how many come first
   * @param after how many come last
   * @param axis along which
   */
  public Tensor pad(long before, long after, int axis) {
    return Trace.call(
        "pad", () -> Arranging.pad(this, before, after, axis), this, before, after, axis);
  }

  /**
   * {@return this in equal parts}
   *
   * @param parts how many
   * @param axis along which
   */
  public List<Tensor> split(int parts, int axis) {
    return Trace.call("split", () -> Arranging.split(this, parts, axis), this, parts, axis);
  }

  /** {@return the matrices in the last two axes, with zeros above their diagonals} */
  public Tensor tril() {
    return Trace.call("tril", () -> Arranging.triangle(this, Tensor::ge), this);
  }

  /** {@return the matrices in the last two axes, with zeros below their diagonals} */
  public Tensor triu() {
    return Trace.call("triu", () -> Arranging.triangle(this, Tensor::le), this);
  }

  /** {@return the diagonals of the matrices in the last two axes} */
  public Tensor diagonal() {
    return Trace.call("diagonal", () -> Arranging.diagonal(this), this);
  }

  // Indexing

  /**
   * {@return {@code x[indices]}, by NumPy's rules}
   *
   * @param indices for the axes from the first; those left out are taken whole
   */
  public Tensor get(Index... indices) {
    return Trace.call("get", () -> new Subscripts(this, indices).get(), this, List.of(indices));
  }

  /**
   * {@return {@code x[index]}, without the first axis}
   *
   * @param index counts from the end if negative
   */
  public Tensor get(long index) {
    return get(Index.at(index));
  }

  /**
   * {@return a copy with {@code x[indices] = value}} It is made in place if nothing needs the old
   * tensor.
   *
   * @param value broadcast to the shape of that part
   * @param indices for the axes from the first; those left out are taken whole
   */
  public Tensor set(Tensor value, Index... indices) {
    return Trace.call(
        "set",
        () -> new Subscripts(this, indices).update(value, false),
        this,
        value,
        List.of(indices));
  }

  /**
   * {@return a copy with a value added to {@code x[indices]}, once for each time that an index
   * occurs}
   *
   * @param value broadcast to the shape of that part
   * @param indices for the axes from the first; those left out are taken whole
   */
  public Tensor addAt(Tensor value, Index... indices) {
    return Trace.call(
        "addAt",
        () -> new Subscripts(this, indices).update(value, true),
        this,
        value,
        List.of(indices));
  }

  /**
   * {@return for each index, the element at it along one axis and at its own place along the
   * others}
   *
   * @param indices integers of this rank, such as {@link #argSort} gives
   * @param axis along which
   */
  public Tensor takeAlongAxis(Tensor indices, int axis) {
    return Trace.call(
        "takeAlongAxis", () -> Subscripts.takeAlong(this, indices, axis), this, indices, axis);
  }

  // Differentiation

  /**
   * {@return the gradient of this float scalar} {@link XlaOp#gradient(XlaOp)} has the conventions.
   *
   * @param x an argument, or any tensor on the way
   */
  public Tensor gradient(Tensor x) {
    return gradient(List.of(x)).getFirst();
  }

  /**
   * {@return the gradient for each of several tensors, from one backward pass}
   *
   * @param xs the tensors
   */
  public List<Tensor> gradient(List<Tensor> xs) {
    return Trace.call("gradient", () -> Structure.tensors(op().gradient(Structure.ops(xs))), this);
  }

  /**
   * {@return the gradient for each tensor of a tree, under its name}
   *
   * @param xs the tensors
   */
  public Tree<Tensor> gradient(Tree<Tensor> xs) {
    return xs.withValues(gradient(xs.values()));
  }

  /**
   * {@return the vector-Jacobian product for each of several tensors}
   *
   * @param cotangent a weight for each of this tensor's elements
   * @param xs the tensors
   */
  public List<Tensor> vjp(Tensor cotangent, List<Tensor> xs) {
    return Trace.call(
        "vjp",
        () -> Structure.tensors(op().vjp(cotangent.op(), Structure.ops(xs))),
        this,
        cotangent);
  }

  /** {@return this tensor, which differentiation takes for a constant} */
  public Tensor stopGradient() {
    return new Tensor(op().stopGradient());
  }

  /**
   * {@return this tensor, with a derivative of the caller's in place of its own}
   *
   * @param inputs the tensors that it is taken to depend on
   * @param pullback gives their gradients from this one's, and may use any tensor
   */
  public Tensor withGradient(List<Tensor> inputs, Function<Tensor, List<Tensor>> pullback) {
    Function<XlaOp, List<XlaOp>> rule =
        g -> Structure.ops(Trace.user(() -> pullback.apply(new Tensor(g))));
    return Trace.call(
        "withGradient",
        () -> new Tensor(op().withGradient(Structure.ops(inputs), rule)),
        this,
        inputs);
  }
}
