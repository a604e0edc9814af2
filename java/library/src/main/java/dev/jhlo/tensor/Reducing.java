package dev.jhlo.tensor;

import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** A reduction of a tensor over some axes. */
final class Reducing {
  private final Tensor x;
  private final int[] axes;

  Reducing(Tensor x, int... axes) {
    this.x = x;
    this.axes = Sizes.axes(axes, x.rank());
    Arrays.sort(this.axes);
  }

  /** The result of reducing x, with those axes put back. */
  static Tensor kept(Tensor x, Tensor result, int... axes) {
    long[] sizes = Sizes.of(x);
    IntStream.of(Sizes.axes(axes, x.rank())).forEach(axis -> sizes[axis] = 1);
    return result.reshape(sizes);
  }

  private Tensor reduce(Tensor array, XlaOp initial, BinaryOperator<XlaOp> reducer) {
    return new Tensor(array.op().reduce(initial, reducer, axes));
  }

  /** In the type that it is summed in. */
  private static Tensor summable(Tensor x) {
    PrimitiveType type = x.type();
    return Operators.isInexact(type) || type.byteSize() >= 4
        ? Operators.widened(x)
        : x.asType(type.isUnsigned() ? PrimitiveType.U32 : PrimitiveType.S32);
  }

  private static Tensor narrowed(Tensor result, Tensor x) {
    return x.type().isFloat() ? result.asType(x.type()) : result;
  }

  Tensor sum() {
    Tensor wide = summable(x);
    return narrowed(reduce(wide, Trace.scalar(wide.type(), 0), XlaOp::add), x);
  }

  Tensor prod() {
    Tensor wide = summable(x);
    return narrowed(reduce(wide, Trace.scalar(wide.type(), 1), XlaOp::mul), x);
  }

  private long count() {
    return IntStream.of(axes).mapToLong(x::size).reduce(1, (a, b) -> a * b);
  }

  Tensor mean() {
    Operators.requireInexact(x);
    return Operators.widened(x).sum(axes).div(count()).asType(x.type());
  }

  Tensor variance() {
    Tensor wide = Operators.widened(x);
    Tensor centred = wide.sub(wide.keepDims().mean(axes));
    Tensor squares =
        x.type().isComplex()
            ? centred.real().square().add(centred.imag().square())
            : centred.square();
    return squares.mean(axes).asType(x.type().realType());
  }

  Tensor std() {
    return variance().sqrt();
  }

  Tensor max() {
    requireElements();
    return reduce(x, extreme(x.type(), false), XlaOp::max);
  }

  Tensor min() {
    requireElements();
    return reduce(x, extreme(x.type(), true), XlaOp::min);
  }

  void requireElements() {
    Trace.require(count() > 0, "there is no element to choose");
  }

  /** The greatest or least number of a type. */
  static XlaOp extreme(PrimitiveType type, boolean greatest) {
    Trace.require(!type.isComplex(), "complex numbers have no order");
    if (type == PrimitiveType.F8E4M3FN) {
      return Trace.scalar(type, greatest ? 448 : -448); // It has no infinity.
    }
    if (type.isFloat()) {
      return Trace.scalar(type, greatest ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }
    int bits = type == PrimitiveType.S4 ? 4 : 8 * type.byteSize();
    XlaOp least = Trace.scalar(type, type.isSigned() ? -1L << (bits - 1) : 0);
    return greatest ? least.not() : least;
  }

  Tensor any() {
    return reduce(x.asType(PrimitiveType.PRED), Trace.builder().constant(false), XlaOp::or);
  }

  Tensor all() {
    return reduce(x.asType(PrimitiveType.PRED), Trace.builder().constant(true), XlaOp::and);
  }

  /** What to subtract so that no exponential overflows. Nothing depends on it. */
  private Tensor shift(Tensor wide) {
    Trace.require(x.type().isFloat(), "needs floats; convert %s first, as with asType(F32)", x);
    return reduce(wide, extreme(wide.type(), false), XlaOp::max).stopGradient();
  }

  Tensor logSumExp() {
    Tensor wide = Operators.widened(x);
    Tensor greatest = shift(wide);
    Tensor shift = Tensor.where(greatest.isFinite(), greatest, 0);
    return wide.sub(kept(x, shift, axes)).exp().sum(axes).log().add(shift).asType(x.type());
  }

  private static Tensor shifted(Tensor x, int axis) {
    Tensor wide = Operators.widened(x);
    return wide.sub(kept(x, new Reducing(x, axis).shift(wide), axis));
  }

  static Tensor softmax(Tensor x, int axis) {
    Tensor powers = shifted(x, axis).exp();
    return powers.div(powers.keepDims().sum(axis)).asType(x.type());
  }

  static Tensor logSoftmax(Tensor x, int axis) {
    Tensor shifted = shifted(x, axis);
    return shifted.sub(shifted.exp().keepDims().sum(axis).log()).asType(x.type());
  }

  static Tensor cumulative(Tensor x, int axis, int identity, BinaryOperator<XlaOp> reducer) {
    Tensor wide = summable(x);
    long length = Math.max(1, x.size(axis));
    var window = new ArrayList<>(Collections.nCopies(x.rank(), WindowDimension.of(1, 1)));
    window.set(
        Sizes.axis(axis, x.rank()), WindowDimension.of(length, 1).withPadding(length - 1, 0));
    return narrowed(
        new Tensor(wide.op().reduceWindow(Trace.scalar(wide.type(), identity), reducer, window)),
        x);
  }
}
