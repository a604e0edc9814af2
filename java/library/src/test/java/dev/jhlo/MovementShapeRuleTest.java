package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.PRED;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.ScatterDimensions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each check of the elementwise and data-moving operations refuses, and names the cause. */
class MovementShapeRuleTest extends ShapeRuleFixture {
  private final GatherDimensions rows = new GatherDimensions(axes(1), axes(0), axes(0), 1);
  private final ScatterDimensions intoRows = new ScatterDimensions(axes(1), axes(0), axes(0), 1);

  @Test
  void elementwise() {
    refuses("add: f32[2,3] and s32[2,3] must have the same element type", () -> m.add(ints(2, 3)));
    refuses("add: f32[2,3] and f32[3] need 1 broadcast dimensions", () -> m.add(floats(3)));
    refuses(
        "add: f32[2] and f32[2,3] need 1 broadcast dimensions, but got []. Say which dimension of"
            + " f32[2,3] each of f32[2] stands for, as in x.add(y, 0)",
        () -> floats(2).add(m));
    refuses(
        "add: dimension 0 of f32[3] does not match dimension 0 of f32[2,3]",
        () -> m.add(floats(3), 0));
    refuses("add: the broadcast dimensions [2] must lie in [0, 2)", () -> m.add(floats(3), 2));
    refuses(
        "add: the broadcast dimensions [1, 0] must be ascending", () -> m.add(floats(3, 2), 1, 0));
    refuses("add: operand 1 must be an array", () -> m.add(b.tuple(m)));
    refuses("add: expected 2 operands, but got 1", () -> m.apply(Elementwise.ADD));
    refuses(
        "exponential: is defined on floats and complex numbers, but got s32[2]",
        () -> ints(2).exp());
    refuses("clamp: the operands must have one shape", () -> m.clamp(floats(3), m));
    refuses("select: the predicate must be pred[2,3]", () -> m.select(m, m));
    refuses(
        "select: the predicate for tuples must be pred[]",
        () -> m.gt(0).select(b.tuple(m), b.tuple(m)));
    refuses(
        "select: the operands must have one shape", () -> yes.select(b.tuple(m), b.tuple(m, m)));
    refuses(
        "compare: the operands must have one shape",
        () -> raw(new Compare(Direction.EQ, false), m, zero));
    refuses(
        "compare: complex numbers have no total order",
        () -> m.complex(m).ltTotalOrder(m.complex(m)));
    refuses("convert: cannot convert to token", () -> m.convertElementType(PrimitiveType.TOKEN));
    refuses(
        "bitcast-convert: cannot convert to tuple",
        () -> m.bitcastConvertType(PrimitiveType.TUPLE));
    refuses("bitcast-convert: pred and complex types", () -> m.bitcastConvertType(PRED));
    refuses(
        "bitcast-convert: to make f64, the last dimension of f32[2,3] must be 2",
        () -> m.bitcastConvertType(F64));
    refuses("reduce-precision: is defined on floats", () -> ints(2).reducePrecision(5, 2));
    refuses("reduce-precision: needs at least 1 exponent bit", () -> m.reducePrecision(0, 2));
    refuses(
        "map: f32[2,3] and f32[3] must have the same dimensions",
        () -> b.map(List.of(m, floats(3)), add));
    refuses("map: the computation must take (f32[])", () -> b.map(List.of(m), add));
    refuses(
        "map: the computation must give a scalar",
        () -> b.map(List.of(m), x -> x.getFirst().broadcast(2)));
  }

  @Test
  void movement() {
    refuses("shape f32[-1,2,3] has a negative size", () -> m.broadcast(-1));
    refuses(
        "broadcast: f32[2,3] needs 2 broadcast dimensions", () -> m.broadcastInDim(of(2, 3), 0));
    refuses(
        "broadcast: the broadcast dimensions [0, 0] name dimension 0 twice",
        () -> m.broadcastInDim(of(2, 3), 0, 0));
    refuses(
        "broadcast: f32[2,3] does not match dimensions [0, 1] of f32[2,4]",
        () -> m.broadcastInDim(of(2, 4), 0, 1));
    refuses("collapse: expected consecutive ascending dimensions", () -> m.collapse(1, 2));
    refuses("reshape: f32[2,3] has 6 elements, but f32[5] has 5", () -> m.reshape(5));
    refuses("transpose: f32[2,3] needs 2 dimensions in its permutation", () -> m.transpose(0));
    refuses("transpose: the dimensions [1, 1] name dimension 1 twice", () -> m.transpose(1, 1));
    refuses("reverse: the dimensions [2] must lie in [0, 2)", () -> m.rev(2));
    refuses("slice: f32[2,3] needs 2 starts", () -> m.slice(of(0), of(1)));
    refuses("slice: f32[2,3] needs 2 limits", () -> m.slice(of(0, 0), of(1)));
    refuses("slice: f32[2,3] needs 2 strides", () -> m.slice(of(0, 0), of(1, 1), of(1)));
    refuses("slice: [0:4] is not a range within dimension 1", () -> m.slice(of(0, 0), of(1, 4)));
    refuses("slice: strides must be positive", () -> m.slice(of(0, 0), of(1, 1), of(1, 0)));
    refuses(
        "dynamic-slice: f32[2,3] needs 2 start indices",
        () -> m.dynamicSlice(List.of(index), 1, 1));
    refuses(
        "dynamic-slice: f32[2,3] needs a vector of 2 start indices",
        () -> m.dynamicSlice(ints(3), 1, 1));
    refuses(
        "dynamic-slice: a start index must be an integer scalar",
        () -> m.dynamicSlice(List.of(index, zero), 1, 1));
    refuses(
        "dynamic-slice: s32[] and s64[] must have the same element type",
        () -> m.dynamicSlice(List.of(index, b.constant(0L)), 1, 1));
    refuses("dynamic-slice: f32[2,3] needs 2 slice sizes", () -> m.dynamicSlice(ints(2), 1));
    refuses("dynamic-slice: a slice of [3, 1] does not fit", () -> m.dynamicSlice(ints(2), 3, 1));
    refuses(
        "dynamic-update-slice: f32[2,3] and s32[1,1] must have the same element type",
        () -> m.dynamicUpdateSlice(ints(1, 1), ints(2)));
    refuses(
        "dynamic-update-slice: the update f32[1] must have the rank",
        () -> m.dynamicUpdateSlice(floats(1), ints(2)));
    refuses(
        "dynamic-update-slice: the update f32[1,4] does not fit",
        () -> m.dynamicUpdateSlice(floats(1, 4), ints(2)));
    refuses(
        "pad: the padding value must be f32[]",
        () -> m.pad(index, PadDimension.NONE, PadDimension.NONE));
    refuses("pad: f32[2,3] needs 2 paddings", () -> m.pad(zero, PadDimension.NONE));
    refuses(
        "pad: interior padding must not be negative",
        () -> floats(2).pad(zero, new PadDimension(0, 0, -1)));
    refuses("with the size -1", () -> floats(2).pad(zero, new PadDimension(-2, -1, 0)));
    refuses(
        "pad: a size overflows 64 bits",
        () -> floats(2).pad(zero, new PadDimension(Long.MAX_VALUE, 0, 0)));
    refuses("concatenate: expected at least 1 operands", () -> b.concatenate(List.of(), 0));
    refuses(
        "concatenate: the dimension is 0, which f32[] does not have",
        () -> b.concatenate(List.of(zero), 0));
    refuses(
        "concatenate: f32[2,3] and s32[2,3] must have the same element type",
        () -> b.concatenate(List.of(m, ints(2, 3)), 0));
    refuses(
        "concatenate: f32[2,3] and f32[2,4] may differ only in dimension 0",
        () -> b.concatenate(List.of(m, floats(2, 4)), 0));
    refuses("iota: the dimension is 2", () -> b.iota(m.shape(), 2));
    refuses("iota: cannot have a dynamic dimension", () -> b.iota(dynamic, 0));
    refuses("get-dimension-size: the dimension is 2", () -> m.getDimensionSize(2));
    refuses(
        "get-dimension-size: dimension 0 of f32[2147483648] does not fit s32",
        () -> floats(1L << 31).getDimensionSize(0));
    refuses("set-dimension-size: the dimension is -1", () -> m.setDimensionSize(index, -1));
    refuses("set-dimension-size: the size must be s32[]", () -> m.setDimensionSize(zero, 0));
    refuses(
        "set-dimension-size: dimension 0 of f32[2147483648] does not fit s32",
        () -> floats(1L << 31).setDimensionSize(index, 0));
  }

  @Test
  void gatherAndScatter() {
    refuses("gather: the indices must be integers", () -> m.gather(floats(4), rows, 1, 3));
    refuses(
        "gather: the index vector dimension 1 must lie in [0, 0]",
        () -> m.gather(index, rows, 1, 3));
    refuses("gather: s32[4,2] holds index vectors of 2", () -> m.gather(ints(4, 2), rows, 1, 3));
    refuses(
        "gather: the indexed and batching dimensions [2]",
        () -> gather(axes(1), axes(0), axes(2), axes(), axes()));
    refuses(
        "gather: the collapsed and batching dimensions [2]",
        () -> gather(axes(1), axes(2), axes(0), axes(), axes()));
    refuses(
        "gather: the window dimensions [2, 1] must be ascending",
        () -> gather(axes(2, 1), axes(), axes(0), axes(), axes()));
    refuses(
        "gather: the collapsed dimensions [1, 0] must be ascending",
        () -> gather(axes(), axes(1, 0), axes(0), axes(), axes()));
    refuses(
        "gather: the operand's batching dimensions [1, 0] must be ascending",
        () ->
            m.gather(
                ints(2, 0),
                new GatherDimensions(axes(), axes(), axes(), 1, axes(1, 0), axes(0)),
                1,
                1));
    refuses(
        "gather: f32[2,3] keeps 1 dimensions in a slice",
        () -> gather(axes(), axes(0), axes(0), axes(), axes()));
    refuses(
        "gather: the window dimensions [2] must lie in [0, 2)",
        () -> gather(axes(2), axes(0), axes(0), axes(), axes()));
    refuses(
        "gather: the indices' batching dimensions [2]",
        () -> gather(axes(), axes(0), axes(0), axes(1), axes(2)));
    refuses(
        "gather: the index vector dimension 1 cannot be a batching dimension",
        () -> gather(axes(), axes(0), axes(0), axes(1), axes(1)));
    refuses(
        "gather: batching dimensions [1] of f32[2,3] do not match",
        () -> gather(axes(), axes(0), axes(0), axes(1), axes(0)));
    refuses("gather: f32[2,3] needs 2 slice sizes", () -> m.gather(ints(4), rows, 1));
    refuses("gather: a slice of [1, 4] does not fit", () -> m.gather(ints(4), rows, 1, 4));
    refuses("gather: dimension 0 is collapsed or batching", () -> m.gather(ints(4), rows, 2, 3));
    refuses(
        "scatter: expected arrays, indices and as many updates",
        () -> raw(new Scatter(intoRows, add.ir()), m, m));
    refuses(
        "scatter: 2 arrays need as many updates",
        () -> b.scatter(List.of(m, m), ints(4), List.of(m), add, intoRows));
    refuses(
        "scatter: f32[2,3] and s32[4,3] must have the same element type",
        () -> m.scatter(ints(4), ints(4, 3), add, intoRows));
    refuses(
        "scatter: the updates must have rank 2",
        () -> m.scatter(ints(4), floats(4), add, intoRows));
    refuses(
        "scatter: the windows of f32[4,4] do not fit",
        () -> m.scatter(ints(4), floats(4, 4), add, intoRows));
    refuses(
        "scatter: indices s32[4] need updates f32[4,3]",
        () -> m.scatter(ints(4), floats(5, 3), add, intoRows));
    refuses(
        "scatter: the combiner must give f32[]",
        () -> m.scatter(ints(4), floats(4, 3), XlaOp::lt, intoRows));
  }

  private XlaOp gather(
      List<Integer> offsets,
      List<Integer> collapsed,
      List<Integer> indexed,
      List<Integer> batching,
      List<Integer> partners) {
    return m.gather(
        ints(4, 1), new GatherDimensions(offsets, collapsed, indexed, 1, batching, partners), 1, 1);
  }
}
