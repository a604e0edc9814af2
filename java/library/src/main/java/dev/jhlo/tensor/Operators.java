package dev.jhlo.tensor;

import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BinaryOperator;

/** Elementwise operations on several tensors, with NumPy's broadcasting and its division. */
final class Operators {
  private Operators() {}

  static boolean isInexact(PrimitiveType type) {
    return type.isFloat() || type.isComplex();
  }

  static void requireInexact(Tensor x) {
    Trace.require(isInexact(x.type()), "needs floats; convert %s first, as with asType(F32)", x);
  }

  static void requireSameType(Tensor a, Tensor b) {
    if (a.type() != b.type()) {
      boolean second =
          Comparator.comparing(PrimitiveType::isComplex)
                  .thenComparing(PrimitiveType::isFloat)
                  .thenComparing(PrimitiveType::isInteger)
                  .thenComparing(PrimitiveType::byteSize)
                  .compare(a.type(), b.type())
              > 0;
      throw new IllegalArgumentException(
          "the types differ; convert %s with asType(%s)"
              .formatted(second ? b : a, (second ? a : b).type().name()));
    }
  }

  /** The type that sums and layers compute in. */
  static Tensor widened(Tensor x) {
    return x.type().isFloat() && x.type().byteSize() < 4 ? x.asType(PrimitiveType.F32) : x;
  }

  static Tensor broadcast(Tensor x, long... sizes) {
    Trace.require(
        Arrays.equals(Sizes.broadcast(Sizes.of(x), sizes), sizes),
        "%s does not broadcast to %s",
        x,
        Arrays.toString(sizes));
    return Arrays.equals(Sizes.of(x), sizes)
        ? x
        : new Tensor(
            x.op().broadcastInDim(sizes, Sizes.range(sizes.length - x.rank(), sizes.length)));
  }

  static Tensor apply(Tensor a, Tensor b, BinaryOperator<XlaOp> operation) {
    requireSameType(a, b);
    long[] sizes = Sizes.broadcast(Sizes.of(a), Sizes.of(b));
    return new Tensor(operation.apply(broadcast(a, sizes).op(), broadcast(b, sizes).op()));
  }

  static Tensor where(Tensor condition, Tensor x, Tensor y) {
    Trace.require(
        condition.type() == PrimitiveType.PRED,
        "the condition must be pred, as ne(0) makes it, but is %s",
        condition);
    requireSameType(x, y);
    long[] sizes = Sizes.broadcast(Sizes.of(condition), Sizes.broadcast(Sizes.of(x), Sizes.of(y)));
    return new Tensor(
        broadcast(condition, sizes)
            .op()
            .select(broadcast(x, sizes).op(), broadcast(y, sizes).op()));
  }

  static XlaOp divide(XlaOp a, XlaOp b) {
    Trace.require(
        isInexact(a.shape().type()),
        "the quotient of integers is no integer; convert them first, as with asType(F32), or use floorDiv");
    return a.div(b);
  }

  /** An integer divided by zero gives zero, as in NumPy. */
  static XlaOp floorDivide(XlaOp a, XlaOp b) {
    XlaOp rest = a.rem(b);
    if (a.shape().type().isFloat()) {
      XlaOp whole = a.sub(rest).div(b);
      return b.eq(0).select(a.div(b), straddles(rest, b).select(whole.sub(1), whole).round());
    }
    return b.eq(0).select(b, straddles(rest, b).select(a.div(b).sub(1), a.div(b)));
  }

  static XlaOp modulo(XlaOp a, XlaOp b) {
    XlaOp rest = a.rem(b);
    XlaOp signed = straddles(rest, b).select(rest.add(b), rest);
    return a.shape().type().isFloat() ? signed : b.eq(0).select(b, signed);
  }

  private static XlaOp straddles(XlaOp rest, XlaOp divisor) {
    return rest.ne(0).and(rest.lt(0).ne(divisor.lt(0)));
  }
}
