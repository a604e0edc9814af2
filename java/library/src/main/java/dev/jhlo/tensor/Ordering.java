package dev.jhlo.tensor;

import dev.jhlo.XlaBuilder;
import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import java.util.List;
import java.util.function.BinaryOperator;

/** Sorting and choosing, with NaN the greatest of all and the two zeros equal. */
final class Ordering {
  private Ordering() {}

  private static XlaOp indices(Tensor x, int axis) {
    Trace.require(x.size(axis) <= Integer.MAX_VALUE, "the indices would not fit s32");
    return Trace.builder().iota(x.shape().withType(PrimitiveType.S32), axis);
  }

  static Tensor argExtreme(Tensor x, int axis, boolean greatest) {
    new Reducing(x, axis).requireElements();
    int along = Sizes.axis(axis, x.rank());
    BinaryOperator<List<XlaOp>> choose =
        (a, b) -> {
          XlaOp value = a.get(0);
          XlaOp better = (greatest ? value.gt(b.get(0)) : value.lt(b.get(0))).or(value.ne(value));
          XlaOp earlier = better.or(value.eq(b.get(0)).and(a.get(1).lt(b.get(1))));
          return List.of(better.select(value, b.get(0)), earlier.select(a.get(1), b.get(1)));
        };
    XlaBuilder builder = Trace.builder();
    List<XlaOp> initial = List.of(Reducing.extreme(x.type(), !greatest), builder.constant(0));
    return new Tensor(
        builder
            .reduce(List.of(x.op(), indices(x, along)), initial, choose, along)
            .getTupleElement(1));
  }

  static Tensor sort(Tensor x, int axis, boolean giveIndices) {
    Trace.require(!x.type().isComplex(), "complex numbers have no order");
    int along = Sizes.axis(axis, x.rank());
    if (!giveIndices) {
      return new Tensor(x.op().sort(Ordering::precedes, along, true));
    }
    List<XlaOp> both = List.of(x.op(), indices(x, along));
    return new Tensor(
        Trace.builder()
            .sort(both, (a, b) -> precedes(a.get(0), b.get(0)), along, true)
            .getTupleElement(1));
  }

  private static XlaOp precedes(XlaOp a, XlaOp b) {
    return a.shape().type().isFloat() ? canonical(a).ltTotalOrder(canonical(b)) : a.lt(b);
  }

  private static XlaOp canonical(XlaOp x) {
    PrimitiveType type = x.shape().type();
    return x.ne(x).select(Trace.scalar(type, Double.NaN), x.eq(0).select(Trace.scalar(type, 0), x));
  }

  static Tensor.Ranked topK(Tensor x, long k) {
    List<Tensor> both = Structure.tensors(x.op().topK(k, true).elements());
    return new Tensor.Ranked(both.get(0), both.get(1));
  }
}
