package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.ShortSums;
import dev.jhlo.op.DotDimensions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes out a Dot of a few terms as elementwise products, added in order. Those fuse with what is
 * around them.
 *
 * @param type what it is summed in
 */
record ShortDots(Instruction product, Dot dot, PrimitiveType type) {
  /**
   * A complex Dot of up to this many terms and products needs no OpenBLAS, whose call would cost as
   * much as the arithmetic, and then rounds as on XLA:CPU.
   */
  private static final long SMALL_TERMS = 16;

  private static final long SMALL_PRODUCTS = 1024;

  /** With so few complex terms, OpenBLAS spends longer on packing than on the arithmetic. */
  private static final long FEW_TERMS = 4;

  /** From this many points on, a loop for each channel repays its launch. */
  private static final long MANY_POINTS = 512;

  /** The product written out; null if a kernel is better. */
  @Nullable Instruction expand(boolean blasOnly) {
    long terms = Axes.product(Axes.sizes(shape(0), dot.dimensions().lhsContracting()));
    boolean small =
        terms <= SMALL_TERMS && terms * product.shape().elementCount() <= SMALL_PRODUCTS;
    if (type.isComplex() && (small || (terms <= FEW_TERMS && !blasOnly))) {
      return ShortSums.fold(Elementwise.ADD, Emit.scalar(type, 0), terms());
    }
    if (terms == 1) {
      return terms().getFirst();
    }
    return !blasOnly && !type.isComplex() && isOverChannels(terms) ? byChannel() : null;
  }

  private Shape shape(int operand) {
    return product.operand(operand).shape();
  }

  private List<Instruction> terms() {
    DotDimensions dimensions = dot.dimensions();
    List<Integer> left = Axes.concat(dimensions.lhsBatch(), dot.lhsFree(shape(0)));
    List<Integer> right = Axes.concat(dimensions.rhsBatch(), dot.rhsFree(shape(1)));
    List<Integer> leftPlaces = Axes.range(0, left.size());
    List<Integer> rightPlaces =
        Axes.concat(
            Axes.range(0, dimensions.rhsBatch().size()),
            Axes.range(left.size(), product.shape().rank()));
    List<Instruction> terms = factors(0, dimensions.lhsContracting(), left, leftPlaces);
    List<Instruction> others = factors(1, dimensions.rhsContracting(), right, rightPlaces);
    for (int i = 0; i < terms.size(); i++) {
      terms.set(i, Emit.multiply(terms.get(i), others.get(i)));
    }
    return terms;
  }

  /** An operand's factor in each term, with its kept dimensions at those places in the result. */
  private List<Instruction> factors(
      int operand, List<Integer> summed, List<Integer> kept, List<Integer> places) {
    long[] sizes = Axes.sizes(shape(operand), kept);
    Instruction byTerm =
        Emit.reshape(
            Emit.transpose(Emit.convert(product.operand(operand), type), Axes.concat(summed, kept)),
            Axes.product(Axes.sizes(shape(operand), summed)),
            Axes.product(sizes));
    var factors = new ArrayList<Instruction>();
    for (Instruction slice : ShortSums.slices(byTerm, 0)) {
      factors.add(Emit.broadcast(Emit.reshape(slice, sizes), product.shape().dimensions(), places));
    }
    return factors;
  }

  /** Whether it takes many pixels or points through one tiny matrix or vector. */
  private boolean isOverChannels(long terms) {
    return dot.dimensions().lhsContracting().equals(List.of(shape(0).rank() - 1))
        && dot.dimensions().lhsBatch().isEmpty()
        && shape(1).rank() <= 2
        && terms <= Kernels.JHLO_MOST_CHANNELS()
        && shape(1).elementCount() <= terms * Kernels.JHLO_MOST_CHANNELS()
        && shape(0).elementCount() >= terms * MANY_POINTS;
  }

  /** A vector loop for each element of the rhs. */
  private Instruction byChannel() {
    int last = shape(0).rank() - 1;
    List<Instruction> inputs = ShortSums.slices(Emit.convert(product.operand(0), type), last);
    List<Integer> order = Axes.concat(dot.rhsFree(shape(1)), dot.dimensions().rhsContracting());
    Instruction rhs = Emit.transpose(Emit.convert(product.operand(1), type), order);
    List<Instruction> weights = ShortSums.slices(Emit.reshape(rhs, shape(1).elementCount()), 0);
    var channels = new ArrayList<Instruction>();
    for (int first = 0; first < weights.size(); first += inputs.size()) {
      Instruction sum = Emit.scalar(type, 0);
      for (int i = 0; i < inputs.size(); i++) {
        sum = Emit.add(Emit.multiply(inputs.get(i), Emit.reshape(weights.get(first + i))), sum);
      }
      channels.add(sum);
    }
    return Emit.reshape(Emit.concatenate(last, channels), product.shape().dimensions());
  }
}
