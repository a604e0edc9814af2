package dev.jhlo.graphs;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;

/** Random layers of channels-first networks, with enough features for their own kernels. */
final class RandomNetworks {
  /** The reference takes about a microsecond for each. */
  private static final long MOST_TERMS = 400_000;

  private RandomNetworks() {}

  static Instruction layer(Pool pool) {
    Instruction image = image(pool);
    int rank = image.shape().rank();
    long features = image.shape().dimension(1);
    long groups = pool.oneOf(1L, features, features, 2 - features % 2, groupsOfFour(features));
    long outputs = groups > 1 || pool.chance(50) ? features : pool.between(7, 18);
    boolean plain = pool.chance(40);
    var window = new ArrayList<WindowDimension>();
    var sizes = new ArrayList<>(List.of(outputs, features / groups));
    for (int axis = 2; axis < rank; axis++) {
      WindowDimension along =
          plain
              ? WindowDimension.of(3, 1).withPadding(1, 1)
              : RandomReductions.window(pool, image.shape().dimension(axis));
      window.add(along);
      sizes.add(along.size());
    }
    Shape kernel = Shape.of(image.type(), Axes.array(sizes));
    if (image.shape().elementCount() / features * kernel.elementCount() > MOST_TERMS) {
      return image;
    }
    List<Integer> spatial = Axes.range(2, rank);
    var dimensions = new ConvolutionDimensions(0, 1, spatial, 1, 0, spatial, 0, 1, spatial);
    return Instruction.of(
        new Convolution(window, dimensions, groups, 1, image.type()), image, pool.shaped(kernel));
  }

  /** A few rows times the smallest matrix of narrow weights that has a kernel of its own. */
  static Instruction narrowProduct(Pool pool) {
    if (!pool.isOutermost() || pool.budget < 5000) {
      return pool.any();
    }
    long group = pool.oneOf(8, 10, 24, 32, 70);
    long groups = pool.between(8, 12);
    long columns = (32 << 10) / (group * groups) + pool.between(1, 9);
    boolean inner = pool.chance(50);
    long[] sizes =
        inner ? new long[] {columns, groups, group} : new long[] {groups, group, columns};
    List<Integer> scaled = inner ? List.of(0, 1) : List.of(0, 2);
    Instruction weights =
        Emit.convert(
            pool.shaped(Shape.of(pool.oneOf(PrimitiveType.S8, PrimitiveType.U8), sizes)),
            PrimitiveType.F32);
    for (Elementwise op : List.of(Elementwise.SUBTRACT, Elementwise.MULTIPLY)) {
      List<Integer> axes = pool.chance(70) ? scaled : pool.someAxes(3);
      Instruction small =
          pool.shaped(Shape.of(PrimitiveType.F32, Axes.sizes(weights.shape(), axes)));
      weights =
          pool.chance(30) ? weights : Emit.apply(op, weights, Emit.broadcast(small, sizes, axes));
    }
    long depth = group * groups;
    return Instruction.of(
        new Dot(
            new DotDimensions(List.of(1), List.of(inner ? 1 : 0), List.of(), List.of()),
            PrimitiveType.F32),
        pool.shaped(Shape.of(PrimitiveType.F32, pool.between(1, 3), depth)),
        Emit.reshape(weights, inner ? columns : depth, inner ? depth : columns));
  }

  /** As many groups as have four features each, or one. */
  private static long groupsOfFour(long features) {
    return features % 4 == 0 ? features / 4 : 1;
  }

  /** A value that is there, if it can pass for images, or else one that is made to. */
  private static Instruction image(Pool pool) {
    Instruction any = pool.any();
    Shape shape = any.shape();
    PrimitiveType type = any.type().isFloat() || pool.chance(10) ? any.type() : PrimitiveType.F32;
    if (shape.rank() >= 3 && shape.rank() <= 5 && shape.dimension(1) >= 8) {
      return Emit.convert(any, type);
    }
    var sizes = new long[pool.oneOf(3, 4, 4, 4, 5)];
    sizes[0] = pool.budget > 1000 ? pool.between(1, 2) : 1;
    sizes[1] = pool.oneOf(8, 9, 12, 16, 20);
    long left = pool.budget / 2 / (sizes[0] * sizes[1]);
    for (int axis = sizes.length - 1; axis >= 2; axis--) {
      long most = Math.clamp(axis > 2 ? left / 2 : left, 1, 19);
      sizes[axis] = pool.between(Math.ceilDiv(most, 3), most);
      left /= sizes[axis];
    }
    return pool.shaped(Shape.of(type, sizes));
  }
}
