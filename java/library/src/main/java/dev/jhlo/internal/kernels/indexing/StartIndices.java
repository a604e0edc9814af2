package dev.jhlo.internal.kernels.indexing;

import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U64;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Indexing;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The index vectors of a gather or a scatter as its kernel reads them: one s32 or s64 for each.
 *
 * @param indices in row-major order of the positions, whatever their shape
 */
record StartIndices(Instruction indices, Decoding decoding) {
  /** For slices whose places depend on no index. */
  static final StartIndices NONE = new StartIndices(Emit.scalar(S32, 0), new Decoding(0, 0, 0, 0));

  /**
   * A negative index is first raised by {@code wrap}. It then fits if it lies in [0, limit], and
   * adds {@code stride} times itself to an offset.
   */
  record Decoding(int indexBytes, long wrap, long limit, long stride) {}

  /**
   * Vectors of several elements are turned into offsets by ordinary instructions, which fuse with
   * those that made the elements.
   *
   * @param skips whether a start that does not fit must stay out of range, and not be clamped
   */
  static StartIndices of(
      Indexing indexing, Shape operand, Instruction indices, Shape slices, boolean skips) {
    List<Integer> axes = indexing.indexedAxes();
    long[] window = Addressing.windowSizes(indexing, operand, slices);
    long[] strides = Axes.strides(operand.dimensions());
    if (axes.isEmpty()) {
      return NONE;
    }
    if (axes.size() == 1) {
      int axis = axes.getFirst();
      return of(signed(indices), operand.dimension(axis) - window[axis], strides[axis]);
    }
    PrimitiveType type = operand.elementCount() > Integer.MAX_VALUE ? S64 : signed(indices).type();
    Instruction zero = Emit.scalar(type, 0);
    Instruction offset = zero;
    Instruction fits = Emit.scalar(PRED, 1);
    for (int i = 0; i < axes.size(); i++) {
      int axis = axes.get(i);
      Instruction index =
          Emit.convert(signed(component(indices, indexing.indexVectorAxis(), i)), type);
      Instruction limit = Emit.scalar(type, operand.dimension(axis) - window[axis]);
      Instruction clamped = Emit.apply(Elementwise.CLAMP, zero, index, limit);
      offset = Emit.add(offset, Emit.multiply(clamped, Emit.scalar(type, strides[axis])));
      fits = Emit.and(fits, Emit.compare(clamped, Direction.EQ, index));
    }
    return new StartIndices(
        skips ? Emit.select(fits, offset, Emit.scalar(type, -1)) : offset,
        new Decoding(type.byteSize(), 0, operand.elementCount() - 1, 1));
  }

  /** Leaves it to the kernel to count negative indices from the end, if JAX's select does that. */
  private static StartIndices of(Instruction indices, long limit, long stride) {
    int bytes = indices.type().byteSize();
    Instruction select = unshaped(indices);
    if (select.op() == Elementwise.SELECT) {
      Instruction raw = unshaped(select.operand(2));
      Bound negative = Bound.of(unshaped(select.operand(0)));
      Instruction sum = unshaped(select.operand(1));
      for (int side = 0; side < 2 && sum.op() == Elementwise.ADD; side++) {
        Constant wrap = Combiners.uniformValue(sum.operand(side));
        if (wrap != null
            && wrap.bits(0) >= 0
            && unshaped(sum.operand(1 - side)).equals(raw)
            && new Bound(raw, true, -1).equals(negative)) {
          return new StartIndices(raw, new Decoding(bytes, wrap.bits(0), limit, stride));
        }
      }
    }
    return new StartIndices(select, new Decoding(bytes, 0, limit, stride));
  }

  private static Instruction component(Instruction indices, int vectorAxis, int number) {
    boolean joined =
        indices.op() instanceof Concatenate concatenate
            && concatenate.axis() == vectorAxis
            && indices.operands().size() == indices.shape().dimension(vectorAxis);
    for (Instruction part : joined ? indices.operands() : List.<Instruction>of()) {
      joined &= part.shape().dimension(vectorAxis) == 1;
    }
    return joined ? indices.operand(number) : Emit.slice(indices, vectorAxis, number, number + 1);
  }

  /** Indices of any type as s32 or s64. A u64 too large for that stays too large for any array. */
  static Instruction signed(Instruction indices) {
    PrimitiveType type = indices.type();
    Instruction bounded =
        type == U64
            ? Emit.apply(Elementwise.MINIMUM, indices, Emit.scalar(U64, Long.MAX_VALUE))
            : indices;
    return Emit.convert(bounded, type.byteSize() < 4 || type == S32 ? S32 : S64);
  }

  /** Whether each index fits. */
  Instruction fits() {
    PrimitiveType type = indices.type();
    long limit = type == S32 ? Math.min(decoding.limit, Integer.MAX_VALUE) : decoding.limit;
    Instruction zero = Emit.scalar(type, 0);
    Instruction raised = Emit.add(indices, Emit.scalar(type, decoding.wrap));
    Instruction index = Emit.select(Emit.compare(indices, Direction.LT, zero), raised, indices);
    return Emit.and(
        Emit.compare(index, Direction.GE, zero),
        Emit.compare(index, Direction.LE, Emit.scalar(type, limit)));
  }

  /** Whether a predicate, in any shape, is known to say for each index whether it fits. */
  boolean isFitTestedBy(Instruction predicate) {
    Instruction test = unshaped(predicate);
    for (int side = 0; side < 2 && test.op() == Elementwise.AND; side++) {
      if (Constant.of(PRED, 1).equals(Combiners.uniformValue(test.operand(side)))) {
        test = unshaped(test.operand(1 - side));
        break;
      }
    }
    for (int side = 0; side < 2 && test.op() == Elementwise.AND; side++) {
      Bound lower = Bound.of(unshaped(test.operand(side)));
      Bound upper = Bound.of(unshaped(test.operand(1 - side)));
      if (lower != null
          && lower.equals(new Bound(lower.array, false, 0))
          && new Bound(lower.array, true, decoding.limit).equals(upper)) {
        return of(lower.array, decoding.limit, decoding.stride).equals(this);
      }
    }
    return false;
  }

  static Instruction unshaped(Instruction array) {
    Instruction source = array;
    while (source.op() instanceof Reshape) {
      source = source.operand(0);
    }
    return source;
  }

  /** The test that a signed array is at most, or at least, a value. */
  private record Bound(Instruction array, boolean upper, long value) {
    static @Nullable Bound of(Instruction test) {
      if (!(test.op() instanceof Compare compare) || !test.operand(0).type().isSigned()) {
        return null;
      }
      boolean swapped = Combiners.uniformValue(test.operand(1)) == null;
      Constant constant = Combiners.uniformValue(test.operand(swapped ? 0 : 1));
      Direction direction = compare.direction();
      if (constant == null || direction == Direction.EQ || direction == Direction.NE) {
        return null;
      }
      boolean upper = (direction == Direction.LT || direction == Direction.LE) != swapped;
      boolean strict = direction == Direction.LT || direction == Direction.GT;
      if (strict && constant.bits(0) == (upper ? Long.MIN_VALUE : Long.MAX_VALUE)) {
        return null;
      }
      long value = constant.bits(0) + (!strict ? 0 : upper ? -1 : 1);
      return new Bound(unshaped(test.operand(swapped ? 1 : 0)), upper, value);
    }
  }
}
