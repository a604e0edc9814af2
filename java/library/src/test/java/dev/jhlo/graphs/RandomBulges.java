package dev.jhlo.graphs;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.List;

/** Small values that are made from larger ones, which are made from small ones. */
final class RandomBulges {
  private RandomBulges() {}

  static Instruction bulge(Pool pool) {
    PrimitiveType type =
        pool.oneOf(PrimitiveType.F32, PrimitiveType.F32, PrimitiveType.F64, PrimitiveType.S32);
    Instruction large =
        switch (pool.between(0, 2)) {
          case 0 -> scores(pool, type);
          case 1 -> pairs(pool, type);
          default -> expanded(pool, type);
        };
    // Any other operations may work on it, and several sinks may share it.
    var inner = new Pool(pool, List.of(large));
    for (int i = pool.between(0, 3); i > 0; i--) {
      inner.add(
          switch (pool.between(0, 4)) {
            case 0 -> RandomMovement.view(inner);
            case 1 -> centred(pool, inner.latest());
            case 2 -> masked(pool, inner.latest());
            default -> RandomArithmetic.elementwise(inner);
          });
    }
    if (pool.chance(40)) {
      pool.add(sink(pool, inner.any()));
    }
    return sink(pool, inner.latest());
  }

  private static Instruction scores(Pool pool, PrimitiveType type) {
    long heads = pool.between(1, 4);
    long depth = pool.between(1, 3);
    Instruction keys = pool.shaped(Shape.of(type, pool.between(4, 9), heads, depth));
    var dimensions = new DotDimensions(List.of(2), List.of(2), List.of(0), List.of(1));
    Instruction scores =
        Instruction.of(
            new Dot(dimensions, type),
            pool.shaped(Shape.of(type, heads, pool.between(4, 13), depth)),
            keys);
    return heads == 4
        ? Emit.reshape(scores, 2, 2, scores.shape().dimension(1), keys.shape().dimension(0))
        : scores;
  }

  private static Instruction pairs(Pool pool, PrimitiveType type) {
    long count = pool.between(3, 13);
    long[] sizes = {count, count, pool.between(1, 3)};
    Instruction points = pool.shaped(Shape.of(type, count, sizes[2]));
    return Emit.subtract(
        Emit.broadcast(points, sizes, List.of(0, 2)), Emit.broadcast(points, sizes, List.of(1, 2)));
  }

  /** A wider image with a bias, then a window over each feature, whose padding must stay zero. */
  private static Instruction expanded(Pool pool, PrimitiveType type) {
    Instruction image = pool.shaped(Shape.of(type, pool.between(1, 2), pool.between(5, 11), 3, 1));
    Instruction wide =
        convolve(pool, image, 9, 1, List.of(WindowDimension.of(1, 1), WindowDimension.of(1, 1)));
    wide =
        Emit.add(
            wide,
            Emit.broadcast(pool.shaped(Shape.of(type, 9)), wide.shape().dimensions(), List.of(3)));
    WindowDimension across = WindowDimension.of(3, 1).withPadding(1, 1);
    WindowDimension down =
        pool.chance(50) ? across : RandomReductions.window(pool, image.shape().dimension(1));
    return convolve(pool, wide, 9, 9, List.of(down, across));
  }

  private static Instruction convolve(
      Pool pool, Instruction image, long outputs, long groups, List<WindowDimension> window) {
    Shape kernel =
        Shape.of(
            image.type(),
            window.get(0).size(),
            window.get(1).size(),
            image.shape().dimension(3) / groups,
            outputs);
    return Instruction.of(
        new Convolution(
            window, ConvolutionDimensions.of("b01f_01io->b01f"), groups, 1, image.type()),
        image,
        pool.shaped(kernel));
  }

  private static Instruction centred(Pool pool, Instruction array) {
    if (array.type() == PrimitiveType.PRED || array.type().isComplex()) {
      return array;
    }
    List<Integer> axes = pool.someAxes(array.shape().rank());
    Instruction top = Emit.reduce(Elementwise.MAXIMUM, array, axes);
    return Emit.subtract(
        array,
        Emit.broadcast(top, array.shape().dimensions(), Axes.others(array.shape().rank(), axes)));
  }

  private static Instruction masked(Pool pool, Instruction array) {
    Shape places = array.shape().withType(PrimitiveType.S32);
    if (places.rank() == 0) {
      return array;
    }
    Instruction seen =
        Emit.compare(
            Emit.iota(places, pool.between(0, places.rank() - 1)),
            Compare.Direction.GE,
            Emit.iota(places, places.rank() - 1));
    return Emit.select(seen, array, pool.uniform(array.shape()));
  }

  private static Instruction sink(Pool pool, Instruction array) {
    int rank = array.shape().rank();
    if (rank == 0 || pool.chance(50)) {
      return Emit.reduce(Elementwise.ADD, array, pool.someAxes(rank));
    }
    int axis = pool.between(0, rank - 1);
    return Instruction.of(
        new Dot(new DotDimensions(List.of(axis), List.of(0), List.of(), List.of()), array.type()),
        array,
        pool.shaped(Shape.of(array.type(), array.shape().dimension(axis), pool.between(1, 2))));
  }
}
