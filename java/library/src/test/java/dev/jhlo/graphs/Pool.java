package dev.jhlo.graphs;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.S16;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.S8;
import static dev.jhlo.array.PrimitiveType.U16;
import static dev.jhlo.array.PrimitiveType.U32;
import static dev.jhlo.array.PrimitiveType.U64;
import static dev.jhlo.array.PrimitiveType.U8;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.op.PadDimension;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The values of a computation that is being generated, and the random choices among them. */
final class Pool {
  private static final long[] SHORT = {1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 8, 17};
  private static final long[] LONG = {16, 31, 32, 64, 100, 129, 256, 513, 1024, 2049, 5000, 70_001};

  final Random random;
  final long budget;
  private final List<PrimitiveType> types;
  private final List<Instruction> values = new ArrayList<>();

  /** Null in an inner computation, whose parameters are fixed. */
  private final List<Instruction> parameters;

  /**
   * A pool for a whole program, none of whose arrays has more elements than the budget.
   *
   * @param chosen its element types; none for a few at random
   */
  Pool(Random random, long budget, List<Instruction> parameters, PrimitiveType... chosen) {
    this.random = random;
    this.budget = budget;
    this.parameters = parameters;
    this.types = new ArrayList<>(List.of(chosen));
    for (int i = chosen.length > 0 ? 0 : between(1, 3); i > 0; i--) {
      types.add(chance(50) ? oneOf(F32, F32, S32, F64) : oneOf(RandomLiterals.ELEMENT_TYPES));
    }
    add(fresh(Shape.of(type(), sizes())));
  }

  /** A pool for a loop's body or a branch. */
  Pool(Pool outer, List<Instruction> arguments) {
    this.random = outer.random;
    this.budget = outer.budget;
    this.types = outer.types;
    this.parameters = null;
    values.addAll(arguments);
  }

  boolean isOutermost() {
    return parameters != null;
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  int between(long least, long greatest) {
    return (int) random.nextLong(least, greatest + 1);
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  <T> List<T> shuffled(List<T> items) {
    var copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  /** Some of the axes below the rank, ascending. */
  List<Integer> someAxes(int rank) {
    List<Integer> axes = Axes.range(0, rank);
    axes.removeIf(_ -> chance(50));
    return axes;
  }

  PrimitiveType type() {
    return oneOf(types);
  }

  /** Sizes that use a good part of the budget, or now and then none of it. */
  long[] sizes() {
    long[] sizes;
    int attempts = 0;
    do {
      sizes = new long[chance(5) ? between(5, 8) : between(0, 4)];
      Arrays.setAll(
          sizes,
          _ ->
              chance(budget > 1000 ? 50 : 5)
                  ? LONG[random.nextInt(LONG.length)]
                  : SHORT[random.nextInt(SHORT.length)]);
    } while (Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) > budget / 2.0
        || (Axes.product(sizes) < budget / 500 * 50 && attempts++ < 100));
    if (sizes.length > 0 && chance(3)) {
      sizes[random.nextInt(sizes.length)] = 0;
    }
    return sizes;
  }

  /** Adds the arrays of a value, unless they are over the budget. */
  void add(Instruction value) {
    for (Instruction leaf : Tuples.leaves(value)) {
      if (leaf.shape().elementCount() <= budget && leaf.shape().rank() <= 8) {
        values.add(leaf);
      }
    }
  }

  Instruction latest() {
    return values.getLast();
  }

  /** Mostly a recent value, so that chains grow long; sometimes any, so that values are shared. */
  Instruction any() {
    return chance(60)
        ? latest()
        : chance(50)
            ? values.get(between(Math.max(0, values.size() - 4), values.size() - 1))
            : oneOf(values);
  }

  /** A value of a shape: one that is there, one made from another, or a new one. */
  Instruction shaped(Shape shape) {
    if (shape.elementCount() > 16 * budget) {
      return uniform(shape);
    }
    List<Instruction> matches =
        values.stream()
            .filter(value -> Arrays.equals(value.shape().dimensions(), shape.dimensions()))
            .toList();
    if (!matches.isEmpty() && chance(60)) {
      return Emit.convert(oneOf(matches), shape.type());
    }
    return chance(50)
        ? Emit.convert(fitted(oneOf(values), shape.dimensions()), shape.type())
        : fresh(shape);
  }

  /** A scalar that is mostly in [0, last], and now and then just outside or far outside. */
  Instruction index(PrimitiveType type, long last) {
    if (chance(25)) {
      return Emit.scalar(type, between(-1, last + 1));
    }
    return indices(Shape.of(type), last);
  }

  Instruction indices(Shape shape, long last) {
    Instruction any = shaped(shape);
    return chance(10)
        ? any
        : Emit.apply(
            Elementwise.REMAINDER,
            Emit.apply(Elementwise.ABS, any),
            Emit.scalar(shape.type(), last + 2));
  }

  PrimitiveType indexType() {
    return oneOf(S32, S32, S32, S64, U32, U64, S8, U8, S16, U16);
  }

  /** One of the constants that algebraic rules look for, everywhere. */
  Instruction uniform(Shape shape) {
    return Emit.full(
        shape, oneOf(0.0, 0.0, -0.0, 1.0, -1.0, 2.0, 0.5, 3.0, 8.0, Double.NEGATIVE_INFINITY));
  }

  private Instruction fresh(Shape shape) {
    if (parameters != null && (values.isEmpty() || chance(65))) {
      parameters.add(Emit.parameter(parameters.size(), shape));
      return parameters.getLast();
    }
    if (shape.rank() > 0 && chance(30)) {
      return Emit.iota(shape, random.nextInt(shape.rank()));
    }
    if (shape.elementCount() > 2000 || chance(60)) {
      return uniform(shape);
    }
    try (Literal literal = new RandomLiterals(random.nextLong()).whole(shape, -3, 9)) {
      return Instruction.of(
          new Constant(shape, Constant.allocate(shape).copyFrom(literal.segment())));
    }
  }

  /** Any array brought to the sizes, by broadcasting, cutting and padding. */
  private Instruction fitted(Instruction array, long[] sizes) {
    Shape shape = array.shape();
    List<Integer> axes = new ArrayList<>();
    for (int axis = 0; axis < sizes.length && axes.size() < shape.rank(); axis++) {
      if (sizes[axis] == shape.dimension(axes.size()) || shape.dimension(axes.size()) == 1) {
        axes.add(axis);
      }
    }
    if (axes.size() == shape.rank()) {
      return Emit.broadcast(array, sizes, axes);
    }
    if (shape.rank() == sizes.length) {
      var padding = new ArrayList<PadDimension>();
      for (int axis = 0; axis < sizes.length; axis++) {
        long change = sizes[axis] - shape.dimension(axis);
        long low = between(Math.min(change, 0), Math.max(change, 0));
        padding.add(new PadDimension(low, change - low, 0));
      }
      return Emit.pad(array, Emit.scalar(array.type(), 1), padding);
    }
    long count = Axes.product(sizes);
    Instruction flat = Emit.reshape(array, shape.elementCount());
    if (count > shape.elementCount()) {
      return Emit.reshape(fitted(flat, new long[] {count}), sizes);
    }
    long start = between(0, shape.elementCount() - count);
    return Emit.reshape(Emit.slice(flat, 0, start, start + count), sizes);
  }
}
