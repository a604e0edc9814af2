package dev.jhlo.internal.kernels.narrow;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.internal.rewrite.View;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link NarrowProduct} the Dots of a few rows with {@link Quantized} weights. Any other
 * way to widen weights is left to the pass "blocks", which does it in cache.
 */
public record NarrowSelection(Target target) implements Rule {
  /** With more, widening each weight once and storing it is quicker. */
  private static final long MOST_ROWS = 2L * Kernels.JHLO_NARROW_ROWS();

  /** Smaller matrices are in cache at any width, and shorter lines do not fill the vectors. */
  private static final long LEAST_WEIGHTS = 32 << 10;

  private static final long LEAST_LINE = 64;

  /** With smaller groups the scales are much of the memory, and most lanes are idle. */
  private static final long LEAST_GROUP = 8;

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    if (!(instruction.op() instanceof Dot dot)
        || target.blasOnly()
        || !dot.dimensions().lhsBatch().isEmpty()
        || dot.dimensions().lhsContracting().size() != 1
        || instruction.shape().elementCount() == 0
        || Dot.sumType(instruction) != PrimitiveType.F32) {
      return instruction;
    }
    int left = dot.dimensions().lhsContracting().getFirst();
    int right = dot.dimensions().rhsContracting().getFirst();
    Instruction product = multiply(instruction.operand(0), left, instruction.operand(1), right);
    if (product == null) {
      product = multiply(instruction.operand(1), right, instruction.operand(0), left);
      product = product == null ? null : Emit.transpose(product, List.of(1, 0));
    }
    return product == null
        ? instruction
        : Emit.convert(Emit.reshape(product, instruction.shape().dimensions()), instruction.type());
  }

  /** The product as a matrix with the weights' columns; null if the kernel does not suit it. */
  private static @Nullable Instruction multiply(
      Instruction rows, int rowsAxis, Instruction weights, int axis) {
    long count = weights.shape().elementCount();
    long depth = weights.shape().dimension(axis);
    if (count < LEAST_WEIGHTS || rows.shape().elementCount() > MOST_ROWS * depth) {
      return null;
    }
    long columns = count / depth;
    View view = View.of(asMatrix(weights, axis), PrimitiveType.F32);
    boolean inner =
        view.stride(0) == depth && view.stride(1) == 1 && columns >= Kernels.JHLO_NARROW_LINES();
    boolean outer = view.stride(0) == 1 && view.stride(1) == columns;
    long line = inner ? depth : columns;
    Quantized form =
        (inner || outer) && line >= LEAST_LINE && view.base().shape().elementCount() == count
            ? Quantized.of(view.base())
            : null;
    if (form == null) {
      return null;
    }
    long[] sizes = view.base().shape().dimensions();
    Instruction scale =
        form.scale() != null ? form.scale() : Emit.full(Shape.of(PrimitiveType.F32, sizes), 1);
    Instruction zero =
        form.zero() != null
            ? form.zero()
            : Emit.full(Shape.of(PrimitiveType.F32, sizes), form.shift());
    long apart = inner ? 1 : columns;
    long group = Axes.gcd(depth, Axes.gcd(repeats(scale, apart), repeats(zero, apart)));
    if (group < LEAST_GROUP || (form.nibbles() && (inner ? group : line) % 2 != 0)) {
      return null;
    }
    View scales = byGroup(scale, inner, columns, depth, group);
    View zeros = byGroup(zero, inner, columns, depth, group);
    int across = inner ? 0 : 2;
    int along = inner ? 1 : 0;
    return Instruction.of(
        new NarrowProduct(
            inner,
            form.format(),
            columns,
            group,
            List.of(
                scales.stride(across),
                scales.stride(along),
                zeros.stride(across),
                zeros.stride(along))),
        Emit.convert(asMatrix(rows, rowsAxis), PrimitiveType.F32),
        form.stored(),
        scales.base(),
        zeros.base());
  }

  /** The array with that dimension last, and all the others as one. */
  private static Instruction asMatrix(Instruction array, int axis) {
    Shape shape = array.shape();
    List<Integer> order = Axes.concat(Axes.others(shape.rank(), List.of(axis)), List.of(axis));
    long depth = shape.dimension(axis);
    return Emit.reshape(Emit.transpose(array, order), shape.elementCount() / depth, depth);
  }

  /** The length of the runs of equal elements in a Broadcast, among elements that far apart. */
  private static long repeats(Instruction spread, long apart) {
    List<Integer> varying = ((Broadcast) spread.op()).axes();
    long covered = 1;
    for (int axis = spread.shape().rank() - 1; axis >= 0; axis--) {
      long size = spread.shape().dimension(axis);
      if (covered * size > apart && size > 1 && varying.contains(axis)) {
        break;
      }
      covered *= size;
      if (covered < apart ? apart % covered != 0 : covered % apart != 0) {
        return 1;
      }
    }
    return Math.max(covered / apart, 1);
  }

  /**
   * One element of a Broadcast for each group, as [columns, groups, 1] or else [groups, 1, columns]
   * with the columns contiguous. That is the array that was spread, if strides can express it.
   */
  private static View byGroup(
      Instruction spread, boolean inner, long columns, long depth, long group) {
    long groups = depth / group;
    Instruction grouped =
        inner
            ? Emit.reshape(spread, columns, groups, group)
            : Emit.reshape(spread, groups, group, columns);
    View view = View.dense(spread.operand(0)).through(spread);
    view = grouped.equals(spread) ? view : view.through(grouped);
    if (view.base().equals(spread.operand(0)) && (inner || view.stride(2) == 1)) {
      return view;
    }

    if (spread.operand(0).shape().rank() == 0) {
      Instruction row = Emit.fill(spread.operand(0), columns);
      return View.dense(row)
          .through(Instruction.of(new Broadcast(List.of(groups, 1L, columns), List.of(2)), row));
    }
    return View.dense(Emit.slice(grouped, inner ? 2 : 1, 0, 1));
  }
}
