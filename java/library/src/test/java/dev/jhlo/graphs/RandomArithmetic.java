package dev.jhlo.graphs;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.WindowDimension;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.List;

/** Random elementwise operations and products. */
final class RandomArithmetic {
  private static final List<Elementwise> COMMON =
      List.of(
          Elementwise.ADD,
          Elementwise.ADD,
          Elementwise.SUBTRACT,
          Elementwise.MULTIPLY,
          Elementwise.MAXIMUM,
          Elementwise.NEGATE,
          Elementwise.SELECT);
  private static final long MOST_PRODUCTS = 300_000;

  private RandomArithmetic() {}

  static Instruction elementwise(Pool pool) {
    return elementwise(pool, pool.any());
  }

  private static Instruction elementwise(Pool pool, Instruction x) {
    PrimitiveType type = x.type();
    int kind = pool.between(0, 19);
    if (kind < 2 || (type == PRED && kind < 10)) {
      return Instruction.of(
          new Convert(pool.chance(70) ? pool.type() : pool.oneOf(RandomLiterals.ELEMENT_TYPES)), x);
    }
    if (kind == 2) {
      return compare(pool, x);
    }
    if (kind == 3 && type.isFloat() && pool.chance(40)) {
      return Instruction.of(new ReducePrecision(pool.between(2, 12), pool.between(0, 24)), x);
    }
    if (kind == 3 && !type.isComplex()) {
      long last = x.shape().rank() == 0 ? 1 : x.shape().dimensions()[x.shape().rank() - 1];
      List<PrimitiveType> targets =
          RandomLiterals.ELEMENT_TYPES.stream()
              .filter(
                  to ->
                      to != PRED
                          && !to.isComplex()
                          && (to.byteSize() <= type.byteSize()
                              || to.byteSize() == last * type.byteSize()))
              .toList();
      return Instruction.of(new BitcastConvert(pool.oneOf(targets)), x);
    }
    if (kind == 4 && type.isFloat()) {
      return polynomial(pool, x);
    }
    List<Elementwise> choices = pool.chance(55) ? COMMON : List.of(Elementwise.values());
    Elementwise op = pool.oneOf(choices.stream().filter(each -> each.isDefinedOn(type)).toList());
    var operands = new ArrayList<>(List.of(x));
    while (operands.size() < (op == Elementwise.SELECT ? 2 : op.arity())) {
      Instruction other = pool.chance(25) ? pool.uniform(x.shape()) : pool.shaped(x.shape());
      operands.add(pool.between(0, operands.size()), other);
    }
    if (op == Elementwise.SELECT) {
      operands.addFirst(pool.chance(60) ? compare(pool, x) : pool.shaped(x.shape().withType(PRED)));
    }
    return Instruction.of(op, operands);
  }

  /** By Horner's rule. Some of its steps may find other users. */
  private static Instruction polynomial(Pool pool, Instruction x) {
    Instruction sum = pool.uniform(x.shape());
    for (int i = pool.between(2, 8); i > 0; i--) {
      if (pool.chance(10)) {
        pool.add(sum);
      }
      Instruction product = pool.chance(50) ? Emit.multiply(sum, x) : Emit.multiply(x, sum);
      sum =
          Instruction.of(
              pool.oneOf(Elementwise.ADD, Elementwise.SUBTRACT), product, pool.uniform(x.shape()));
    }
    return sum;
  }

  static Instruction compare(Pool pool, Instruction x) {
    return Instruction.of(
        new Compare(pool.oneOf(Direction.values()), x.type().isFloat() && pool.chance(20)),
        x,
        pool.shaped(x.shape()));
  }

  static Instruction map(Pool pool) {
    Instruction x = pool.any();
    List<Instruction> arrays = List.of(x, pool.shaped(x.shape().withType(pool.type())));
    Computation function =
        Computation.of(
            "function",
            arrays.stream().map(array -> Shape.of(array.type())).toList(),
            parameters -> {
              var inner = new Pool(pool, parameters);
              for (int i = 0; i < 3; i++) {
                Instruction next = elementwise(inner);
                inner.add(next.shape().rank() == 0 ? next : inner.latest());
              }
              return inner.latest();
            });
    return Instruction.of(new Mapping(function), arrays);
  }

  static Instruction dot(Pool pool) {
    Instruction x = pool.any();
    List<Integer> axes = pool.shuffled(Axes.range(0, x.shape().rank()));
    int contracted = pool.between(Math.min(axes.size(), 1), Math.min(axes.size(), 2));
    int paired = pool.chance(30) ? Math.min(contracted + 1, axes.size()) : contracted;
    List<Long> sizes = Axes.list(Axes.sizes(x.shape(), axes.subList(0, paired)));
    for (int i = pool.between(0, 2); i > 0; i--) {
      long free = pool.oneOf(1, 2, 3, 7, 20);
      sizes.add(
          free * x.shape().elementCount() * (sizes.size() > paired ? sizes.getLast() : 1)
                  > MOST_PRODUCTS
              ? 1
              : free);
    }
    List<Integer> order = pool.shuffled(Axes.range(0, sizes.size()));
    List<Integer> places = Axes.inverse(order);
    Instruction y = pool.shaped(Shape.of(x.type(), order.stream().mapToLong(sizes::get).toArray()));
    List<Integer> sums = axes.subList(0, contracted);
    List<Integer> batch = axes.subList(contracted, paired);
    PrimitiveType type = resultType(pool, x.type());
    return pool.chance(50)
        ? Instruction.of(
            new Dot(
                new DotDimensions(
                    sums, places.subList(0, contracted), batch, places.subList(contracted, paired)),
                type),
            x,
            y)
        : Instruction.of(
            new Dot(
                new DotDimensions(
                    places.subList(0, contracted), sums, places.subList(contracted, paired), batch),
                type),
            y,
            x);
  }

  static Instruction convolution(Pool pool) {
    Instruction x = pool.any();
    int rank = x.shape().rank();
    if (rank < 2 || rank > 5 || x.shape().elementCount() > MOST_PRODUCTS / 100) {
      return x;
    }
    List<Integer> input = pool.shuffled(Axes.range(0, rank));
    List<Integer> kernel = pool.shuffled(input);
    List<Integer> output = pool.shuffled(input);
    long features = x.shape().dimension(input.get(1));
    long featureGroups =
        features > 0 && pool.chance(40) ? (features % 2 == 0 && pool.chance(50) ? 2 : features) : 1;
    long batchGroups =
        featureGroups == 1 && x.shape().dimension(input.get(0)) % 2 == 0 && pool.chance(30) ? 2 : 1;
    var sizes = new long[rank];
    sizes[kernel.get(0)] = features / featureGroups;
    sizes[kernel.get(1)] = featureGroups * batchGroups * pool.between(1, 3);
    var window = new ArrayList<WindowDimension>();
    for (int i = 2; i < rank; i++) {
      WindowDimension along = RandomReductions.window(pool, x.shape().dimension(input.get(i)));
      window.add(
          new WindowDimension(
              along.size(),
              along.stride(),
              along.paddingLow(),
              along.paddingHigh(),
              along.baseDilation(),
              along.windowDilation(),
              pool.chance(20)));
      sizes[kernel.get(i)] = along.size();
    }
    var numbers =
        new ConvolutionDimensions(
            input.get(0),
            input.get(1),
            input.subList(2, rank),
            kernel.get(0),
            kernel.get(1),
            kernel.subList(2, rank),
            output.get(0),
            output.get(1),
            output.subList(2, rank));
    return Instruction.of(
        new Convolution(window, numbers, featureGroups, batchGroups, resultType(pool, x.type())),
        x,
        pool.shaped(Shape.of(x.type(), sizes)));
  }

  private static PrimitiveType resultType(Pool pool, PrimitiveType type) {
    if (type.byteSize() >= 4 || pool.chance(50)) {
      return type;
    }
    return type.isFloat() ? F32 : S32;
  }
}
