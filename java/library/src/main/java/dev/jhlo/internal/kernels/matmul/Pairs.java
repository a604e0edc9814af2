package dev.jhlo.internal.kernels.matmul;

import static dev.jhlo.array.PrimitiveType.BF16;
import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.U16;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts two narrow integers or two bf16 of a Dot's depth in each 32-bit element. One instruction
 * multiplies both and adds them, in less time than multiplying them as 32-bit numbers takes.
 *
 * @param dot the Dot of the pairs, which only their own kernel computes rightly
 * @param guard what that kernel takes besides. For bf16, it is whether the processor's instruction,
 *     which flushes subnormals, is exact on these operands
 */
record Pairs(Instruction dot, List<Instruction> guard) {
  /** With fewer rows, columns or terms, making the pairs costs more than they save. */
  private static final long LEAST_INTEGER_SIDE = 16;

  private static final long LEAST_BF16_SIDE = 48;

  /**
   * A bf16 of biased exponent e is a multiple of 2^(e - 134). If two exponents add up to this, the
   * product is a multiple of 2^-126, and so is every rounded sum of such: none is subnormal.
   */
  private static final long LEAST_EXPONENTS = 2 * 134 - 126;

  /** The product in pairs; null if they do not suit it. */
  static @Nullable Pairs of(Instruction product, Target target) {
    if (!(product.op() instanceof Dot dot) || dot.dimensions().lhsContracting().isEmpty()) {
      return null;
    }
    Instruction lhs = narrowest(product.operand(0));
    Instruction rhs = narrowest(product.operand(1));
    DotDimensions dimensions = dot.dimensions();
    int left = dimensions.lhsContracting().getLast();
    long side =
        Math.min(
            lhs.shape().dimension(left),
            Math.min(
                Axes.product(Axes.sizes(lhs.shape(), dot.lhsFree(lhs.shape()))),
                Axes.product(Axes.sizes(rhs.shape(), dot.rhsFree(rhs.shape())))));
    PrimitiveType sum = Dot.sumType(product);
    boolean floats = sum == F32 && side >= LEAST_BF16_SIDE && pairsFloats(lhs, rhs, target);
    if (!floats && !(side >= LEAST_INTEGER_SIDE && pairsIntegers(lhs, rhs, sum))) {
      return null;
    }
    return new Pairs(
        Instruction.of(
            new Dot(dimensions, floats ? F32 : S32),
            paired(lhs, left),
            paired(rhs, dimensions.rhsContracting().getLast())),
        floats ? List.of(staysNormal(leastExponent(lhs), leastExponent(rhs))) : List.of());
  }

  private static boolean pairsFloats(Instruction lhs, Instruction rhs, Target target) {
    return lhs.type() == BF16
        && rhs.type() == BF16
        && !target.blasOnly()
        && target.isa().has("product.outer.pairs.f32");
  }

  private static boolean pairsIntegers(Instruction lhs, Instruction rhs, PrimitiveType sum) {
    return sum.isInteger() && sum.byteSize() == 4 && fitsInS16(lhs.type()) && fitsInS16(rhs.type());
  }

  private static Instruction staysNormal(Instruction left, Instruction right) {
    return Emit.and(
        atLeast(Emit.apply(Elementwise.MINIMUM, left, right), 1),
        atLeast(Emit.add(left, right), LEAST_EXPONENTS));
  }

  /** At most the biased exponent of any element that is not zero. Zeros wrap round to the top. */
  private static Instruction leastExponent(Instruction array) {
    Instruction bits = Emit.bitcast(array, U16);
    Instruction below =
        Emit.subtract(Emit.and(bits, Emit.scalar(U16, 0x7fff)), Emit.scalar(U16, 1));
    return Emit.apply(
        Elementwise.SHIFT_RIGHT_LOGICAL,
        Emit.reduce(Elementwise.MINIMUM, below, Axes.range(0, array.shape().rank())),
        Emit.scalar(U16, 7));
  }

  private static Instruction atLeast(Instruction value, long least) {
    return Emit.compare(value, Compare.Direction.GE, Emit.scalar(U16, least));
  }

  /** Looks through a widening to 32 bits, which is how JAX spells a product of mixed types. */
  private static Instruction narrowest(Instruction operand) {
    boolean widened =
        operand.op() instanceof Convert
            && (operand.operand(0).type() == BF16
                ? operand.type() == F32
                : operand.type().isInteger() && operand.type().byteSize() == 4);
    return widened ? operand.operand(0) : operand;
  }

  private static boolean fitsInS16(PrimitiveType type) {
    return type == PrimitiveType.S8 || type == PrimitiveType.U8 || type == PrimitiveType.S16;
  }

  /** Pairs the two halves of the axis, which unlike neighbours are both read in long runs. */
  private static Instruction paired(Instruction array, int axis) {
    if (array.type() == BF16) {
      return Emit.bitcast(paired(Emit.bitcast(array, U16), axis), F32);
    }
    long size = array.shape().dimension(axis);
    long half = Math.ceilDiv(size, 2);
    var padding = new ArrayList<>(Collections.nCopies(array.shape().rank(), PadDimension.NONE));
    padding.set(axis, new PadDimension(0, size % 2, 0));
    Instruction low = Emit.convert(Emit.slice(array, axis, 0, half), S32);
    Instruction high =
        Emit.pad(Emit.slice(array, axis, half, size), Emit.scalar(array.type(), 0), padding);
    return Emit.or(
        array.type().isUnsigned() ? low : Emit.and(low, Emit.scalar(S32, 0xffff)),
        Emit.apply(Elementwise.SHIFT_LEFT, Emit.convert(high, S32), Emit.scalar(S32, 16)));
  }
}
