package dev.jhlo.graphs;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.ScatterDimensions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Random operations that move elements. */
final class RandomMovement {
  private RandomMovement() {}

  static Instruction view(Pool pool) {
    Instruction x = pool.any();
    int rank = x.shape().rank();
    return switch (pool.between(0, 11)) {
      case 10 -> roll(pool, x);
      case 11 -> lookup(pool, x);
      case 0, 1 -> reshape(pool, x);
      case 2, 3 -> Instruction.of(new Transpose(pool.shuffled(Axes.range(0, rank))), x);
      case 4 -> Instruction.of(new Reverse(pool.someAxes(rank)), x);
      case 5, 6 -> slice(pool, x);
      case 7 -> dynamicSlice(pool, x);
      default -> broadcast(pool, x);
    };
  }

  static Instruction assembly(Pool pool) {
    Instruction x = pool.any();
    return switch (pool.between(0, 4)) {
      case 3 -> channels(pool, x);
      case 4 -> stencil(pool, x);
      case 0 -> pad(pool, x);
      case 1 -> concatenate(pool, x);
      default -> update(pool, x);
    };
  }

  /** Combines the channels of an array, or of a stack of it, and stacks or pads the results. */
  private static Instruction channels(Pool pool, Instruction x) {
    int count = pool.between(2, 5);
    long size = x.shape().elementCount();
    if (size == 0 || (size % count != 0 && size * count > pool.budget)) {
      return x;
    }
    Instruction pixels =
        size % count == 0
            ? Emit.reshape(x, size / count, count)
            : Emit.concatenate(1, Collections.nCopies(count, Emit.reshape(x, size, 1)));
    var parts = new ArrayList<Instruction>();
    for (int i = 0; i < count; i++) {
      int other = pool.between(0, count - 1);
      Instruction own = Emit.slice(pixels, 1, i, i + 1);
      parts.add(
          pool.chance(15)
              ? pool.shaped(own.shape())
              : Emit.add(own, Emit.slice(pixels, 1, other, other + 1)));
    }
    Instruction stack = Emit.concatenate(1, parts);
    int low = pool.between(0, count - 1);
    List<PadDimension> edges =
        List.of(PadDimension.NONE, new PadDimension(low, count - 1 - low, 0));
    return pool.chance(50)
        ? stack
        : Emit.multiply(stack, Emit.pad(parts.getFirst(), pool.shaped(Shape.of(x.type())), edges));
  }

  /** Combines shifted windows of an array, and perhaps writes that back into it. */
  private static Instruction stencil(Pool pool, Instruction x) {
    long[] sizes =
        Arrays.stream(x.shape().dimensions())
            .map(size -> size > 2 ? size - pool.between(0, 2) : size)
            .toArray();
    Instruction result = null;
    List<Instruction> starts = List.of();
    for (int i = pool.between(2, 5); i > 0; i--) {
      starts =
          IntStream.range(0, sizes.length)
              .mapToObj(axis -> Emit.scalar(PrimitiveType.S32, pool.between(0, 2)))
              .toList();
      Instruction window = Emit.dynamicSlice(x, starts, sizes);
      Elementwise op = pool.oneOf(Elementwise.ADD, Elementwise.MULTIPLY);
      result = result == null ? window : Emit.apply(op, window, result);
    }
    return pool.chance(50) ? result : Emit.dynamicUpdateSlice(x, result, starts);
  }

  /** As JAX spells it. */
  private static Instruction roll(Pool pool, Instruction x) {
    Instruction result = x;
    for (int axis : pool.someAxes(x.shape().rank())) {
      long size = x.shape().dimension(axis);
      long first = pool.between(0, size);
      result =
          Emit.concatenate(
              axis,
              List.of(Emit.slice(result, axis, first, size), Emit.slice(result, axis, 0, first)));
    }
    return result;
  }

  /** Single elements of any array, at indices of this one's sizes. */
  private static Instruction lookup(Pool pool, Instruction x) {
    Instruction table = pool.any();
    long count = table.shape().elementCount();
    if (count == 0) {
      return x;
    }
    var numbers = new GatherDimensions(List.of(), List.of(0), List.of(0), x.shape().rank());
    Instruction indices =
        x.type().isInteger() ? x : pool.indices(x.shape().withType(pool.indexType()), count - 1);
    return Instruction.of(new Gather(numbers, List.of(1L)), Emit.reshape(table, count), indices);
  }

  /** Regroups the prime factors of the sizes, mostly in their order. */
  private static Instruction reshape(Pool pool, Instruction x) {
    List<Long> factors = new ArrayList<>();
    for (long size : x.shape().dimensions()) {
      long rest = size;
      for (long prime : List.of(2L, 3L, 5L)) {
        for (; rest > prime && rest % prime == 0; rest /= prime) {
          factors.add(prime);
        }
      }
      factors.add(rest);
    }
    var sizes = new ArrayList<Long>();
    for (long factor : pool.chance(25) ? pool.shuffled(factors) : factors) {
      sizes.add(sizes.isEmpty() || pool.chance(35) ? factor : sizes.removeLast() * factor);
    }
    if (pool.chance(30)) {
      sizes.add(pool.between(0, sizes.size()), 1L);
    }
    return Instruction.of(new Reshape(sizes), x);
  }

  private static Instruction slice(Pool pool, Instruction x) {
    long[] limits = x.shape().dimensions();
    var starts = new long[limits.length];
    var strides = new long[limits.length];
    for (int i = 0; i < limits.length; i++) {
      strides[i] = pool.chance(20) ? pool.between(2, 3) : 1;
      if (pool.chance(50)) {
        starts[i] = pool.between(0, limits[i] / 3);
        limits[i] =
            pool.chance(15)
                ? Math.min(starts[i] + 1, limits[i])
                : limits[i] - pool.between(0, limits[i] / 3);
      }
    }
    return Emit.slice(x, starts, limits, strides);
  }

  private static Instruction broadcast(Pool pool, Instruction x) {
    List<Long> sizes = Axes.list(x.shape().dimensions());
    List<Integer> axes = Axes.range(0, sizes.size());
    for (int i = pool.between(1, 2); i > 0; i--) {
      int at = pool.between(0, sizes.size());
      sizes.add(at, pool.oneOf(1L, 2L, 3L, 4L, 16L, 33L));
      axes.replaceAll(axis -> axis >= at ? axis + 1 : axis);
    }
    Instruction result = Instruction.of(new Broadcast(sizes, axes), x);
    if (pool.chance(20)) {
      List<Integer> order = pool.shuffled(Axes.range(0, sizes.size()));
      axes.replaceAll(order::indexOf);
      return Instruction.of(new Broadcast(order.stream().map(sizes::get).toList(), axes), x);
    }
    return result;
  }

  private static Instruction pad(Pool pool, Instruction x) {
    var padding = new ArrayList<PadDimension>();
    for (long size : x.shape().dimensions()) {
      long low = pool.between(-Math.min(size, 2), 3);
      padding.add(
          pool.chance(40)
              ? PadDimension.NONE
              : new PadDimension(
                  low,
                  pool.between(-Math.min(size + low, 2), 3),
                  pool.chance(25) ? pool.between(1, 2) : 0));
    }
    return Emit.pad(x, pool.shaped(Shape.of(x.type())), padding);
  }

  private static Instruction concatenate(Pool pool, Instruction x) {
    if (x.shape().rank() == 0) {
      return Emit.reshape(x, 1);
    }
    long[] sizes = x.shape().dimensions();
    int axis = pool.random.nextInt(sizes.length);
    var parts = new ArrayList<>(List.of(x));
    for (int i = pool.chance(10) ? 9 : pool.between(0, 2); i > 0; i--) {
      sizes[axis] = pool.chance(40) ? x.shape().dimension(axis) : pool.between(0, 4);
      parts.add(pool.shaped(Shape.of(x.type(), sizes)));
    }
    return Emit.concatenate(axis, pool.shuffled(parts));
  }

  private static Instruction dynamicSlice(Pool pool, Instruction x) {
    long[] sizes = box(pool, x.shape());
    return Emit.dynamicSlice(x, starts(pool, x.shape(), sizes), sizes);
  }

  /** The update is often made from the array itself, which an update in place must allow for. */
  static Instruction update(Pool pool, Instruction x) {
    long[] sizes = box(pool, x.shape());
    List<Instruction> starts = starts(pool, x.shape(), sizes);
    Instruction update = pool.shaped(Shape.of(x.type(), sizes));
    if (pool.chance(40)) {
      Instruction old =
          Emit.dynamicSlice(x, pool.chance(50) ? starts : starts(pool, x.shape(), sizes), sizes);
      update =
          pool.chance(30)
              ? old
              : Emit.add(
                  pool.chance(30)
                      ? Instruction.of(new Reverse(pool.someAxes(sizes.length)), old)
                      : old,
                  update);
    }
    return guarded(pool, x, Emit.dynamicUpdateSlice(x, update, starts));
  }

  /** Now and then, a choice between an array and an update of it. */
  private static Instruction guarded(Pool pool, Instruction x, Instruction updated) {
    if (pool.chance(70)) {
      return updated;
    }
    List<Integer> axes = pool.chance(50) ? List.of() : pool.someAxes(x.shape().rank());
    Instruction wanted = pool.shaped(Shape.of(PrimitiveType.PRED, Axes.sizes(x.shape(), axes)));
    Instruction mask = Emit.broadcast(wanted, x.shape().dimensions(), axes);
    Instruction other = pool.chance(25) ? update(pool, x) : x;
    return pool.chance(50) ? Emit.select(mask, updated, other) : Emit.select(mask, other, updated);
  }

  private static long[] box(Pool pool, Shape shape) {
    return Arrays.stream(shape.dimensions())
        .map(
            size ->
                pool.chance(40)
                    ? size
                    : pool.chance(30)
                        ? Math.min(size, 1)
                        : pool.between(Math.ceilDiv(size, 2), size))
        .toArray();
  }

  private static List<Instruction> starts(Pool pool, Shape shape, long[] sizes) {
    PrimitiveType type = pool.indexType();
    return IntStream.range(0, sizes.length)
        .mapToObj(i -> pool.index(type, shape.dimension(i) - sizes[i]))
        .toList();
  }

  /** A gather, or the scatter that has the same dimension numbers. */
  static Instruction indexed(Pool pool) {
    Instruction x = pool.any();
    Shape shape = x.shape();
    if (shape.elementCount() == 0) {
      return x;
    }
    long[] sizes = box(pool, shape);
    List<Integer> collapsed = pool.someAxes(shape.rank());
    collapsed.forEach(axis -> sizes[axis] = 1);
    List<Integer> batching =
        !collapsed.isEmpty() && pool.chance(25) ? List.of(collapsed.removeFirst()) : List.of();
    List<Integer> indexed =
        pool.shuffled(
            Axes.others(
                shape.rank(),
                Axes.concat(batching, pool.chance(50) ? List.of() : pool.someAxes(shape.rank()))));
    List<Long> positions = Axes.list(Axes.sizes(shape, batching));
    for (int i = pool.between(0, 2); i > 0; i--) {
      positions.add((long) pool.between(1, 6));
    }
    int resultRank = positions.size() + shape.rank() - collapsed.size() - batching.size();
    List<Integer> offsets =
        pool.shuffled(Axes.range(0, resultRank)).stream().skip(positions.size()).sorted().toList();
    int vectorAxis = pool.between(0, positions.size());
    if (indexed.size() != 1 || vectorAxis < positions.size() || pool.chance(50)) {
      positions.add(vectorAxis, (long) indexed.size());
    }
    List<Integer> partners = batching.isEmpty() ? List.of() : List.of(vectorAxis == 0 ? 1 : 0);
    long last =
        indexed.stream().mapToLong(axis -> shape.dimension(axis) - sizes[axis]).min().orElse(0);
    Instruction indices = pool.indices(Shape.of(pool.indexType(), Axes.array(positions)), last);
    var numbers = new GatherDimensions(offsets, collapsed, indexed, vectorAxis, batching, partners);
    Instruction gathered = Instruction.of(new Gather(numbers, Axes.list(sizes)), x, indices);
    if (pool.chance(50) || gathered.shape().elementCount() > pool.budget) {
      return gathered;
    }
    var scatter =
        new Scatter(
            new ScatterDimensions(offsets, collapsed, indexed, vectorAxis, batching, partners),
            RandomReductions.combiner(pool, x.type()));
    return guarded(pool, x, Instruction.of(scatter, x, indices, pool.shaped(gathered.shape())));
  }
}
