package dev.jhlo.tensor;

import dev.jhlo.array.Shape;
import dev.jhlo.op.PadDimension;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The operations that change a tensor's shape, or join and cut tensors. */
final class Arranging {
  private Arranging() {}

  static Tensor reshape(Tensor x, long... given) {
    long count = x.shape().elementCount();
    Trace.require(
        LongStream.of(given).allMatch(size -> size >= -1)
            && LongStream.of(given).filter(size -> size < 0).count() < 2,
        "one size may be -1, and no other negative");
    long known = Shape.of(x.type(), LongStream.of(given).map(Math::abs).toArray()).elementCount();
    boolean open = LongStream.of(given).anyMatch(size -> size < 0);
    Trace.require(
        open ? known > 0 && count % known == 0 : known == count,
        "%s elements do not fit those sizes",
        count);
    return new Tensor(
        x.op()
            .reshape(LongStream.of(given).map(size -> size < 0 ? count / known : size).toArray()));
  }

  static Tensor transpose(Tensor x, int... axes) {
    int rank = x.rank();
    Trace.require(axes.length == 0 || axes.length == rank, "needs all %s axes, or none", rank);
    int[] order =
        axes.length == 0
            ? IntStream.range(0, rank).map(axis -> rank - 1 - axis).toArray()
            : Sizes.axes(axes, rank);
    return new Tensor(x.op().transpose(order));
  }

  static Tensor swapAxes(Tensor x, int one, int other) {
    int[] order = Sizes.range(0, x.rank());
    order[Sizes.axis(one, x.rank())] = Sizes.axis(other, x.rank());
    order[Sizes.axis(other, x.rank())] = Sizes.axis(one, x.rank());
    return transpose(x, order);
  }

  static Tensor expandDims(Tensor x, int axis) {
    long[] sizes = Sizes.of(x);
    int place = Sizes.axis(axis, x.rank() + 1);
    return reshape(
        x,
        Sizes.join(
            Sizes.join(Arrays.copyOf(sizes, place), 1),
            Arrays.copyOfRange(sizes, place, sizes.length)));
  }

  static Tensor squeeze(Tensor x, int axis) {
    Trace.require(x.size(axis) == 1, "that axis has the size %s, not 1", x.size(axis));
    int place = Sizes.axis(axis, x.rank());
    return reshape(
        x, IntStream.range(0, x.rank()).filter(i -> i != place).mapToLong(x::size).toArray());
  }

  static Tensor concatenate(List<Tensor> parts, int axis) {
    Trace.require(!parts.isEmpty(), "needs a tensor");
    parts.forEach(part -> Operators.requireSameType(parts.getFirst(), part));
    return new Tensor(
        Trace.builder()
            .concatenate(Structure.ops(parts), Sizes.axis(axis, parts.getFirst().rank())));
  }

  static Tensor stack(List<Tensor> parts, int axis) {
    for (Tensor part : parts) {
      Trace.require(Arrays.equals(Sizes.of(part), Sizes.of(parts.getFirst())), "the sizes differ");
    }
    return concatenate(parts.stream().map(part -> expandDims(part, axis)).toList(), axis);
  }

  static List<Tensor> split(Tensor x, int parts, int axis) {
    Trace.require(
        parts > 0 && x.size(axis) % parts == 0,
        "%s does not divide into %s equal parts",
        x.size(axis),
        parts);
    long size = x.size(axis) / parts;
    return IntStream.range(0, parts)
        .mapToObj(i -> slice(x, i * size, (i + 1) * size, axis))
        .toList();
  }

  static Tensor slice(Tensor x, long from, long to, int axis) {
    var starts = new long[x.rank()];
    long[] limits = Sizes.of(x);
    starts[Sizes.axis(axis, x.rank())] = from;
    limits[Sizes.axis(axis, x.rank())] = to;
    return new Tensor(x.op().slice(starts, limits));
  }

  static Tensor pad(Tensor x, long before, long after, int axis) {
    Trace.require(before >= 0 && after >= 0, "a padding is negative");
    return resize(x, before, after, axis);
  }

  /** Pads, or cuts by a negative number. */
  static Tensor resize(Tensor x, long before, long after, int axis) {
    var padding = new PadDimension[x.rank()];
    Arrays.fill(padding, PadDimension.NONE);
    padding[Sizes.axis(axis, x.rank())] = new PadDimension(before, after, 0);
    return new Tensor(x.op().pad(Trace.scalar(x.type(), 0), padding));
  }

  /** Keeps the elements whose row and column stand in the relation. */
  static Tensor triangle(Tensor x, BinaryOperator<Tensor> relation) {
    Tensor rows = Tensor.arange(x.size(-2)).expandDims(1);
    return Tensor.where(relation.apply(rows, Tensor.arange(x.size(-1))), x, 0);
  }

  static Tensor diagonal(Tensor x) {
    long columns = x.size(-1);
    long length = Math.min(x.size(-2), columns);
    Tensor flat = x.reshape(Sizes.join(Sizes.leading(x, 2), x.size(-2) * columns));
    return flat.get(Index.ellipsis(), Index.range(0, length * (columns + 1), columns + 1));
  }
}
