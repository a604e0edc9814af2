package dev.jhlo.graphs;

import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random reductions and sorts, with known computations and with ones that no kernel knows. */
final class RandomReductions {
  private RandomReductions() {}

  /** An associative computation, with its arrays followed by its identities. */
  private record Reducer(Computation computation, List<Instruction> operands) {}

  static Instruction reduce(Pool pool) {
    Instruction x = pool.any();
    int rank = x.shape().rank();
    List<Integer> axes = rank > 0 && pool.chance(40) ? List.of(rank - 1) : pool.someAxes(rank);
    Reducer reducer = reducer(pool, x);
    Instruction reduced =
        Instruction.of(new Reduce(pool.shuffled(axes), reducer.computation()), reducer.operands());
    if (pool.chance(40)) {
      return reduced;
    }
    // As in a softmax: the reduction goes back over what it came from.
    pool.add(reduced);
    Instruction spread =
        Emit.broadcast(
            Emit.convert(Tuples.leaves(reduced).getLast(), x.type()),
            x.shape().dimensions(),
            Axes.others(rank, axes));
    return Instruction.of(
        x.type() == PRED
            ? Elementwise.XOR
            : pool.oneOf(Elementwise.SUBTRACT, Elementwise.ADD, Elementwise.MULTIPLY),
        x,
        spread);
  }

  static Instruction windowed(Pool pool) {
    Instruction x = pool.any();
    List<Integer> moving =
        pool.shuffled(Axes.range(0, x.shape().rank())).stream().limit(pool.between(1, 2)).toList();
    var window = new ArrayList<WindowDimension>();
    for (long size : x.shape().dimensions()) {
      boolean cumulative =
          moving.size() == 1
              && size > 0
              && size * x.shape().elementCount() < 200_000
              && pool.chance(30);
      boolean forward = pool.chance(60);
      window.add(
          !moving.contains(window.size())
              ? WindowDimension.of(1, 1)
              : cumulative
                  ? WindowDimension.of(size, 1)
                      .withPadding(forward ? size - 1 : 0, forward ? 0 : size - 1)
                  : window(pool, size));
    }
    Reducer reducer = reducer(pool, x);
    if (pool.chance(75)) {
      return Instruction.of(new ReduceWindow(window, reducer.computation()), reducer.operands());
    }
    window.replaceAll(along -> along.withDilation(1, 1));
    long[] positions =
        IntStream.range(0, window.size())
            .mapToLong(i -> Windows.positions(x.shape().dimension(i), window.get(i)))
            .toArray();
    Direction direction = pool.oneOf(Direction.GE, Direction.GT, Direction.LE);
    Computation select = binary(x.type(), (a, b) -> Emit.compare(a, direction, b));
    return Instruction.of(
        new SelectAndScatter(window, select, Combiners.of(Elementwise.ADD, x.type())),
        x,
        pool.shaped(Shape.of(x.type(), positions)),
        Emit.scalar(x.type(), pool.between(0, 1)));
  }

  static WindowDimension window(Pool pool, long size) {
    WindowDimension window =
        WindowDimension.of(pool.between(1, Math.clamp(size, 1, 3)), pool.between(1, 2));
    if (pool.chance(50)) {
      window = window.withPadding(pool.between(-1, 2), pool.between(-1, 2));
    }
    return pool.chance(25) ? window.withDilation(pool.between(1, 2), pool.between(1, 2)) : window;
  }

  static Instruction sort(Pool pool) {
    Instruction x = pool.any();
    int rank = x.shape().rank();
    if (rank == 0 || x.type().isComplex() || x.shape().elementCount() > 20_000) {
      return x;
    }
    if (pool.chance(25)) {
      return Instruction.of(
          new TopK(pool.between(0, x.shape().dimension(rank - 1)), pool.chance(70)), x);
    }
    var arrays = new ArrayList<>(List.of(x));
    var scalars = new ArrayList<>(Collections.nCopies(2, Shape.of(x.type())));
    for (int i = pool.between(0, 2); i > 0; i--) {
      arrays.add(pool.shaped(x.shape().withType(pool.type())));
      scalars.addAll(Collections.nCopies(2, Shape.of(arrays.getLast().type())));
    }
    var order = new Compare(pool.oneOf(Direction.LT, Direction.GT), x.type().isFloat());
    UnaryOperator<Instruction> key =
        x.type().isInteger() && pool.chance(40)
            ? value -> Emit.and(value, Emit.scalar(x.type(), 5))
            : value -> value;
    Computation comparator =
        Computation.of(
            "comparator",
            scalars,
            p -> Instruction.of(order, key.apply(p.get(0)), key.apply(p.get(1))));
    return Instruction.of(new Sort(pool.random.nextInt(rank), pool.chance(80), comparator), arrays);
  }

  /** A scatter applies its updates in order, so its combiner need not be associative. */
  static Computation combiner(Pool pool, PrimitiveType type) {
    return switch (pool.between(0, type.isInteger() ? 3 : 2)) {
      case 0 -> binary(type, (_, update) -> update);
      case 3 -> binary(type, (old, update) -> Emit.subtract(Emit.add(update, update), old));
      default -> Combiners.of(known(pool, type), type);
    };
  }

  private static Elementwise known(Pool pool, PrimitiveType type) {
    if (type.isComplex() || pool.chance(40)) {
      return pool.chance(90) ? Elementwise.ADD : Elementwise.MULTIPLY;
    }
    return pool.oneOf(
        Stream.of(
                Elementwise.MAXIMUM,
                Elementwise.MINIMUM,
                Elementwise.MULTIPLY,
                Elementwise.AND,
                Elementwise.OR,
                Elementwise.XOR)
            .filter(op -> op.isDefinedOn(type))
            .toList());
  }

  private static Reducer reducer(Pool pool, Instruction x) {
    PrimitiveType type = x.type();
    Instruction zero = Emit.scalar(type, 0);
    int kind =
        type.isComplex() || x.shape().elementCount() > 30_000 || pool.chance(65)
            ? 0
            : pool.between(1, type.isInteger() ? 5 : 2);
    return switch (kind) {
      case 1 -> argMax(pool, x);
      case 2 -> {
        Instruction other = pool.shaped(x.shape());
        Computation both =
            pairwise(
                type,
                type,
                p ->
                    List.of(
                        Emit.apply(Elementwise.MINIMUM, p.get(0), p.get(2)),
                        Emit.apply(Elementwise.MAXIMUM, p.get(1), p.get(3))));
        yield new Reducer(
            both,
            List.of(
                x,
                other,
                identity(Elementwise.MINIMUM, type),
                identity(Elementwise.MAXIMUM, type)));
      }
      case 3 ->
          new Reducer(
              binary(type, (a, b) -> Emit.add(Emit.add(a, b), Emit.multiply(a, b))),
              List.of(x, zero));
      // The last element that is not zero, and then a composition of affine maps: neither commutes.
      case 4 ->
          new Reducer(
              binary(type, (a, b) -> Emit.select(Emit.compare(b, Direction.NE, zero), b, a)),
              List.of(x, zero));
      case 5 -> {
        Instruction one = Emit.scalar(type, 1);
        Computation compose =
            pairwise(
                type,
                type,
                p ->
                    List.of(
                        Emit.multiply(p.get(0), p.get(2)),
                        Emit.add(Emit.multiply(p.get(1), p.get(2)), p.get(3))));
        yield new Reducer(compose, List.of(Emit.or(x, one), pool.shaped(x.shape()), one, zero));
      }
      default -> {
        Elementwise op = known(pool, type);
        yield new Reducer(Combiners.of(op, type), List.of(x, identity(op, type)));
      }
    };
  }

  /** The first greatest element, or the first NaN, and its index. */
  private static Reducer argMax(Pool pool, Instruction x) {
    Shape indices = x.shape().withType(S32);
    Computation reducer =
        pairwise(
            x.type(),
            S32,
            p -> {
              Instruction earlier = Emit.compare(p.get(1), Direction.LT, p.get(3));
              Instruction leftIsNan = Emit.compare(p.get(0), Direction.NE, p.get(0));
              Instruction rightIsNan = Emit.compare(p.get(2), Direction.NE, p.get(2));
              Instruction tie =
                  Emit.or(
                      Emit.compare(p.get(0), Direction.EQ, p.get(2)),
                      Emit.and(leftIsNan, rightIsNan));
              Instruction left =
                  Emit.select(
                      tie,
                      earlier,
                      Emit.or(leftIsNan, Emit.compare(p.get(0), Direction.GT, p.get(2))));
              return List.of(
                  Emit.select(left, p.get(0), p.get(2)), Emit.select(left, p.get(1), p.get(3)));
            });
    Instruction order =
        Emit.reshape(Emit.iota(Shape.of(S32, indices.elementCount()), 0), indices.dimensions());
    return new Reducer(
        reducer,
        List.of(
            x,
            pool.chance(50) ? order : Emit.apply(Elementwise.NEGATE, order),
            identity(Elementwise.MAXIMUM, x.type()),
            identity(Elementwise.MINIMUM, S32)));
  }

  private static Instruction identity(Elementwise op, PrimitiveType type) {
    return Instruction.of(Combiners.identity(op, type));
  }

  private static Computation binary(PrimitiveType type, BinaryOperator<Instruction> function) {
    return Computation.of(
        "function",
        Collections.nCopies(2, Shape.of(type)),
        p -> function.apply(p.get(0), p.get(1)));
  }

  private static Computation pairwise(
      PrimitiveType first, PrimitiveType second, UnaryOperator<List<Instruction>> function) {
    List<Shape> pair = List.of(Shape.of(first), Shape.of(second));
    return Computation.of("reducer", Axes.concat(pair, pair), p -> Emit.tuple(function.apply(p)));
  }
}
