package dev.jhlo.internal.passes;

import static dev.jhlo.array.PrimitiveType.PRED;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.rewrite.Lanes;
import dev.jhlo.op.ConvolutionDimensions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the padding of dynamic arrays out of reductions, sorts and products. */
final class DynamicReductions {
  private DynamicReductions() {}

  /**
   * A Reduce or a ReduceWindow. A known reducer gets its identity in the padding. Any other, whose
   * initial value may be an identity on one side only, is told which elements are real.
   */
  static Instruction reduce(Op op, List<Integer> axes, List<Bounded> operands) {
    int count = operands.size() / 2;
    List<Instruction> values = Bounded.values(operands);
    Computation reducer = op.computations().getFirst();
    Instruction real = realFor(reducer, operands.subList(0, count), axes);
    if (real == null) {
      return Instruction.of(op, values);
    }
    Elementwise known = Combiners.recognize(reducer);
    if (known != null) {
      Instruction identity = Instruction.of(Combiners.identity(known, values.getFirst().type()));
      return Instruction.of(op, Emit.select(real, values.getFirst(), identity), values.getLast());
    }
    values.add(count, real);
    values.add(Emit.scalar(PRED, 1));
    return withoutLast(
        Instruction.of(op.withComputations(List.of(skippingPadding(reducer))), values));
  }

  /**
   * Where a computation that works along some dimensions has real elements. Elementwise code may
   * run on the padding of the others, where no one can tell.
   */
  private static @Nullable Instruction realFor(
      Computation computation, List<Bounded> arrays, List<Integer> axes) {
    int rank = arrays.getFirst().shape().rank();
    return Bounded.realPart(arrays, Lanes.isElementwise(computation) ? axes : Axes.range(0, rank));
  }

  static Instruction map(Mapping op, List<Bounded> arrays) {
    List<Instruction> values = Bounded.values(arrays);
    Instruction real = realFor(op.function(), arrays, List.of());
    return real == null
        ? Instruction.of(op, values)
        : Instruction.of(
            new Mapping(Lanes.guarded(op.function())), Axes.concat(List.of(real), values));
  }

  /** The reducer with one more value on each side, which says whether that side is real. */
  private static Computation skippingPadding(Computation reducer) {
    int count = reducer.parameters().size() / 2;
    List<Shape> side =
        Axes.concat(reducer.parameterShapes().subList(0, count), List.of(Shape.of(PRED)));
    return Computation.of(
        reducer.name(),
        Axes.concat(side, side),
        parameters -> {
          List<Instruction> left = parameters.subList(0, count);
          List<Instruction> right = parameters.subList(count + 1, 2 * count + 1);
          Instruction leftIsReal = parameters.get(count);
          Instruction rightIsReal = parameters.getLast();
          List<Instruction> both =
              Lanes.applyWhere(
                  Emit.and(leftIsReal, rightIsReal), reducer, Axes.concat(left, right), right);
          var results = new ArrayList<Instruction>();
          for (int i = 0; i < count; i++) {
            results.add(Emit.select(rightIsReal, both.get(i), left.get(i)));
          }
          results.add(Emit.or(leftIsReal, rightIsReal));
          return Emit.tuple(results);
        });
  }

  /** Padding goes after every real element. */
  static Instruction sort(Sort op, List<Bounded> arrays) {
    List<Instruction> values = Bounded.values(arrays);
    Computation inner = op.comparator();
    Instruction real = realFor(inner, arrays, List.of(op.axis()));
    if (real == null) {
      return Instruction.of(op, values);
    }
    if (Lanes.isElementwise(inner)) {
      return sortTwice(op, values, real);
    }
    int count = inner.parameters().size();
    Computation comparator =
        Computation.of(
            inner.name(),
            Axes.concat(inner.parameterShapes(), List.of(Shape.of(PRED), Shape.of(PRED))),
            parameters -> {
              Instruction firstIsReal = parameters.get(count);
              return Lanes.applyWhere(
                      Emit.and(firstIsReal, parameters.getLast()),
                      inner,
                      parameters.subList(0, count),
                      List.of(firstIsReal))
                  .getFirst();
            });
    values.add(real);
    return withoutLast(Instruction.of(new Sort(op.axis(), op.stable(), comparator), values));
  }

  /**
   * Leaves the comparator as it is, to be recognized, and then moves the padding back with a stable
   * sort. The padding is made of copies of a real element, which cannot upset any order.
   */
  private static Instruction sortTwice(Sort op, List<Instruction> arrays, Instruction real) {
    long[] sizes = real.shape().dimensions();
    if (real.shape().elementCount() == 0) {
      return Instruction.of(op, arrays);
    }
    List<Integer> others = Axes.others(sizes.length, List.of(op.axis()));
    var all = new ArrayList<Instruction>();
    for (Instruction array : arrays) {
      Instruction first =
          Emit.reshape(Emit.slice(array, op.axis(), 0, 1), Axes.sizes(array.shape(), others));
      all.add(Emit.select(real, array, Emit.broadcast(first, sizes, others)));
    }
    all.add(real);
    Computation inner = op.comparator();
    int count = inner.parameters().size();
    List<Shape> scalars =
        Axes.concat(inner.parameterShapes(), List.of(Shape.of(PRED), Shape.of(PRED)));
    Computation same =
        Computation.of(
            inner.name(), scalars, p -> inner.apply(p.subList(0, count), new ArrayList<>()));
    Computation realFirst =
        Computation.of("real", scalars, p -> Emit.compare(p.get(count), Direction.GT, p.getLast()));
    Instruction sorted = Instruction.of(new Sort(op.axis(), op.stable(), same), all);
    return withoutLast(Instruction.of(new Sort(op.axis(), true, realFirst), Tuples.leaves(sorted)));
  }

  /** Padding becomes the end of the total order, where it loses ties because it comes later. */
  static Instruction topK(TopK op, Bounded array) {
    PrimitiveType type = array.shape().type();
    Constant last =
        type.isFloat()
            ? Constant.ofBits(type, op.largest() ? -1 : (1L << (8 * type.byteSize() - 1)) - 1)
            : Combiners.identity(op.largest() ? Elementwise.MAXIMUM : Elementwise.MINIMUM, type);
    return Instruction.of(
        op, array.paddedWith(Instruction.of(last), List.of(array.shape().rank() - 1)));
  }

  static Instruction convolution(Convolution op, Bounded input, Bounded kernel) {
    ConvolutionDimensions numbers = op.dimensions();
    Instruction cleared =
        input.paddedWith(Emit.scalar(input.shape().type(), 0), numbers.inputSpatial());
    return product(
        op,
        new Bounded(input.shape(), cleared, input.sizes()),
        List.of(numbers.inputFeature()),
        kernel,
        List.of(numbers.kernelInputFeature()));
  }

  /** Both sides are cleared where they are summed over, because zero times NaN is not zero. */
  static Instruction product(
      Op op, Bounded lhs, List<Integer> lhsAxes, Bounded rhs, List<Integer> rhsAxes) {
    Instruction left = lhs.value();
    Instruction right = rhs.value();
    for (int i = 0; i < lhsAxes.size(); i++) {
      if (lhs.shape().isDynamic(lhsAxes.get(i)) || rhs.shape().isDynamic(rhsAxes.get(i))) {
        Instruction size = Bounded.least(lhs.size(lhsAxes.get(i)), rhs.size(rhsAxes.get(i)));
        left = clearFrom(left, lhsAxes.get(i), size);
        right = clearFrom(right, rhsAxes.get(i), size);
      }
    }
    return Instruction.of(op, left, right);
  }

  private static Instruction clearFrom(Instruction array, int axis, Instruction size) {
    return Emit.select(
        Bounded.below(array.shape(), axis, size), array, Emit.scalar(array.type(), 0));
  }

  private static Instruction withoutLast(Instruction tuple) {
    List<Instruction> elements = Tuples.leaves(tuple);
    return Emit.oneOrTuple(elements.subList(0, elements.size() - 1));
  }
}
