package dev.jhlo.internal.plan.matmul;

import static dev.jhlo.array.PrimitiveType.S32;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Puts two narrow integers of a Dot's depth in each 32-bit element. One instruction multiplies both
 * and adds them, in less time than multiplying 32-bit integers takes.
 */
final class Pairs {
  /** With fewer rows, columns or terms, making the pairs costs more than they save. */
  private static final long LEAST_SIDE = 16;

  private Pairs() {}

  /**
   * The Dot of the pairs, which only their own kernel computes rightly; null if they do not suit.
   */
  static @Nullable Instruction of(Instruction product) {
    if (!(product.op() instanceof Dot dot) || dot.dimensions().lhsContracting().isEmpty()) {
      return null;
    }
    Instruction lhs = narrowest(product.operand(0));
    Instruction rhs = narrowest(product.operand(1));
    DotDimensions dimensions = dot.dimensions();
    int left = dimensions.lhsContracting().getLast();
    PrimitiveType sum = Multiplier.sumType(product);
    if (!sum.isInteger()
        || sum.byteSize() != 4
        || !fitsInS16(lhs.type())
        || !fitsInS16(rhs.type())
        || lhs.shape().dimension(left) < LEAST_SIDE
        || Axes.product(Axes.sizes(lhs.shape(), dot.lhsFree(lhs.shape()))) < LEAST_SIDE
        || Axes.product(Axes.sizes(rhs.shape(), dot.rhsFree(rhs.shape()))) < LEAST_SIDE) {
      return null;
    }
    return Instruction.of(
        new Dot(dimensions, S32),
        paired(lhs, left),
        paired(rhs, dimensions.rhsContracting().getLast()));
  }

  /** Looks through a widening to 32 bits, which is how JAX spells a product of mixed types. */
  private static Instruction narrowest(Instruction operand) {
    boolean widened =
        operand.op() instanceof Convert
            && operand.type().isInteger()
            && operand.type().byteSize() == 4;
    return widened ? operand.operand(0) : operand;
  }

  private static boolean fitsInS16(PrimitiveType type) {
    return type == PrimitiveType.S8 || type == PrimitiveType.U8 || type == PrimitiveType.S16;
  }

  /** Pairs the two halves of the axis, which unlike neighbours are both read in long runs. */
  private static Instruction paired(Instruction array, int axis) {
    long size = array.shape().dimension(axis);
    long half = Math.ceilDiv(size, 2);
    var padding =
        new ArrayList<>(Collections.nCopies(array.shape().rank(), new PadDimension(0, 0, 0)));
    padding.set(axis, new PadDimension(0, size % 2, 0));
    Instruction low = Emit.slice(array, axis, 0, half);
    Instruction high =
        Emit.pad(Emit.slice(array, axis, half, size), Emit.scalar(array.type(), 0), padding);
    return Emit.or(
        Emit.and(Emit.convert(low, S32), Emit.scalar(S32, 0xffff)),
        Emit.apply(Elementwise.SHIFT_LEFT, Emit.convert(high, S32), Emit.scalar(S32, 16)));
  }
}
