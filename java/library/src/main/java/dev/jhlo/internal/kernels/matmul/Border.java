package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_product;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.op.PadDimension;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The zeros around a convolution's input, which the outer-product kernel need not multiply. On a
 * small image they are in up to a fifth of the terms.
 *
 * @param sizes the padded input's dimensions, but for the features of a pixel
 * @param pixel how many features follow each other in the input and in the product's depth
 */
record Border(List<Long> sizes, List<PadDimension> padding, long pixel) implements Producer {
  /** A block of the depth lies within a pixel. Smaller ones cost more than they save, on Zen 5. */
  private static final long LEAST_BLOCK = 128;

  /** Of the padded input. With less, the shorter blocks cost what is saved, on Zen 5. */
  private static final double LEAST_SHARE = 0.2;

  /** Each takes a byte of a table. */
  private static final long MOST_PIXELS = 1 << 16;

  /** The border of the lhs; null if it has none that is worth skipping. */
  static @Nullable Border of(Instruction lhs, long offset, Matrices product) {
    if (!(lhs.op() instanceof Pad(var padding)
        && lhs.type().isFloat()
        && lhs.operand(1).op() instanceof Constant value
        && value.bits(0) == 0)) {
      return null;
    }
    Shape shape = lhs.shape();
    int rank = shape.rank();
    while (rank > 0 && shape.dimension(rank - 1) == lhs.operand(0).shape().dimension(rank - 1)) {
      rank--;
    }
    List<Long> sizes = Axes.list(shape.dimensions()).subList(0, rank);
    long pixels = Axes.product(Axes.array(sizes));
    long pixel = shape.elementCount() / pixels;
    double share = 1 - (double) lhs.operand(0).shape().elementCount() / shape.elementCount();
    Axis along = product.depth().getLast();
    boolean suits =
        pixel % LEAST_BLOCK == 0
            && pixels <= MOST_PIXELS
            && share >= LEAST_SHARE
            && offset == 0
            && product.batchSize() == 1
            && along.lhs() == 1
            && along.size() % pixel == 0;
    for (Axis axis :
        Axes.concat(
            product.rows(), product.depth().reversed().subList(1, product.depth().size()))) {
      suits &= axis.lhs() >= 0 && axis.lhs() % pixel == 0;
    }
    for (PadDimension edges : padding) {
      suits &= edges.low() >= 0 && edges.high() >= 0 && edges.interior() == 0;
    }
    return suits ? new Border(List.copyOf(sizes), padding, pixel) : null;
  }

  /** The kernel reads the padded copy, all but its zeros. */
  @Override
  public void replaceOperand(List<Instruction> operands) {}

  /** Cuts the depth into blocks that are about as long as before, and each within a pixel. */
  @Override
  public Blocking adapt(Blocking plain, Matrices product, Vectors vectors) {
    long block = Long.lowestOneBit(pixel);
    while (block > Math.max(plain.depth().limit(), LEAST_BLOCK)) {
      block /= 2;
    }
    return plain.withDepth(Cut.of(product.depthSize(), block, block), vectors);
  }

  @Override
  public long describe(
      MemorySegment descriptor,
      Lowering lowering,
      Blocking blocks,
      Vectors vectors,
      long workspace) {
    var zeros = new byte[(int) Axes.product(Axes.array(sizes))];
    for (int i = 0; i < zeros.length; i++) {
      long rest = i;
      for (int axis = sizes.size() - 1; axis >= 0; rest /= sizes.get(axis--)) {
        long index = rest % sizes.get(axis);
        PadDimension edges = padding.get(axis);
        if (index < edges.low() || index >= sizes.get(axis) - edges.high()) {
          zeros[i] = 1;
        }
      }
    }
    jhlo_product.zero_pixels(
        descriptor, lowering.memory().allocateFrom(ValueLayout.JAVA_BYTE, zeros));
    jhlo_product.pixel_bytes(descriptor, pixel * vectors.bytes());
    return 0;
  }

  @Override
  public String toString() {
    return "without the padding";
  }
}
