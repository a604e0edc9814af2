package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Shorthand for making instructions. Where an operation would change nothing, the operand itself
 * comes back.
 */
public final class Emit {
  private Emit() {}

  public static List<Shape> shapes(List<Instruction> instructions) {
    var shapes = new ArrayList<Shape>(instructions.size());
    for (Instruction instruction : instructions) {
      shapes.add(instruction.shape());
    }
    return shapes;
  }

  public static Instruction parameter(int index, Shape shape) {
    return Instruction.of(new Parameter(index, shape, "p" + index));
  }

  public static Instruction scalar(PrimitiveType type, long value) {
    return Instruction.of(Constant.of(type, value));
  }

  public static Instruction scalar(PrimitiveType type, double value) {
    return Instruction.of(Constant.of(type, value));
  }

  /** An array of the shape with the value everywhere. */
  public static Instruction full(Shape shape, long value) {
    return fill(scalar(shape.type(), value), shape.dimensions());
  }

  public static Instruction full(Shape shape, double value) {
    return fill(scalar(shape.type(), value), shape.dimensions());
  }

  /** An array of these sizes with the scalar everywhere. */
  public static Instruction fill(Instruction scalar, long... sizes) {
    return broadcast(scalar, sizes, List.of());
  }

  public static Instruction iota(Shape shape, int axis) {
    return Instruction.of(new Iota(shape, axis));
  }

  /** An elementwise operation. Scalar operands are broadcast to the others' dimensions. */
  public static Instruction apply(Op op, Instruction... operands) {
    Shape widest = null;
    for (Instruction operand : operands) {
      if (operand.shape().rank() > 0) {
        widest = operand.shape();
      }
    }
    var matched = new ArrayList<Instruction>(operands.length);
    for (Instruction operand : operands) {
      boolean scalar = operand.shape().isArray() && operand.shape().rank() == 0;
      matched.add(widest != null && scalar ? fill(operand, widest.dimensions()) : operand);
    }
    return Instruction.of(op, matched);
  }

  public static Instruction add(Instruction a, Instruction b) {
    return apply(Elementwise.ADD, a, b);
  }

  public static Instruction subtract(Instruction a, Instruction b) {
    return apply(Elementwise.SUBTRACT, a, b);
  }

  public static Instruction multiply(Instruction a, Instruction b) {
    return apply(Elementwise.MULTIPLY, a, b);
  }

  public static Instruction divide(Instruction a, Instruction b) {
    return apply(Elementwise.DIVIDE, a, b);
  }

  public static Instruction and(Instruction a, Instruction b) {
    return apply(Elementwise.AND, a, b);
  }

  public static Instruction or(Instruction a, Instruction b) {
    return apply(Elementwise.OR, a, b);
  }

  public static Instruction compare(Instruction a, Compare.Direction direction, Instruction b) {
    return apply(new Compare(direction, false), a, b);
  }

  public static Instruction select(Instruction predicate, Instruction onTrue, Instruction onFalse) {
    return apply(Elementwise.SELECT, predicate, onTrue, onFalse);
  }

  public static Instruction convert(Instruction array, PrimitiveType type) {
    return array.type() == type ? array : Instruction.of(new Convert(type), array);
  }

  public static Instruction bitcast(Instruction array, PrimitiveType type) {
    return array.type() == type ? array : Instruction.of(new BitcastConvert(type), array);
  }

  /** A broadcast that may also stretch dimensions of size 1, as the specification's does. */
  public static Instruction broadcast(Instruction array, long[] sizes, List<Integer> axes) {
    Shape shape = array.shape();
    var op = new Broadcast(Axes.list(sizes), axes);
    var checks = new Operands(op, List.of(shape));
    checks.requireOnePerDimension(axes, checks.array(0), "broadcast dimensions");
    checks.requireAxes(axes, sizes.length, "the broadcast dimensions");
    var keptAxes = new ArrayList<Integer>();
    var keptSizes = new ArrayList<Long>();
    for (int i = 0; i < axes.size(); i++) {
      if (shape.dimension(i) != 1 || sizes[axes.get(i)] == 1) {
        keptAxes.add(axes.get(i));
        keptSizes.add(shape.dimension(i));
      }
    }
    if (Arrays.equals(sizes, shape.dimensions()) && Axes.isAscending(axes)) {
      return array;
    }
    return Instruction.of(
        new Broadcast(op.sizes(), keptAxes), reshape(array, Axes.array(keptSizes)));
  }

  public static Instruction reshape(Instruction array, long... sizes) {
    boolean same = array.shape().isArray() && Arrays.equals(sizes, array.shape().dimensions());
    return same ? array : Instruction.of(new Reshape(Axes.list(sizes)), array);
  }

  public static Instruction transpose(Instruction array, List<Integer> permutation) {
    boolean same =
        array.shape().isArray() && permutation.equals(Axes.range(0, array.shape().rank()));
    return same ? array : Instruction.of(new Transpose(permutation), array);
  }

  public static Instruction slice(Instruction array, long[] starts, long[] limits, long[] strides) {
    Instruction slice =
        Instruction.of(new Slice(Axes.list(starts), Axes.list(limits), Axes.list(strides)), array);
    return slice.shape().equals(array.shape()) ? array : slice;
  }

  /** The elements from {@code start} up to {@code limit} along one dimension. */
  public static Instruction slice(Instruction array, int axis, long start, long limit) {
    var starts = new long[array.shape().rank()];
    long[] limits = array.shape().dimensions();
    var strides = new long[starts.length];
    Arrays.fill(strides, 1);
    starts[axis] = start;
    limits[axis] = limit;
    return slice(array, starts, limits, strides);
  }

  public static Instruction concatenate(int axis, List<Instruction> arrays) {
    return Instruction.of(new Concatenate(axis), arrays);
  }

  public static Instruction pad(Instruction array, Instruction value, List<PadDimension> padding) {
    return Instruction.of(new Pad(padding), array, value);
  }

  public static Instruction dynamicSlice(
      Instruction array, List<Instruction> starts, long... sizes) {
    return Instruction.of(new DynamicSlice(Axes.list(sizes)), Axes.concat(List.of(array), starts));
  }

  public static Instruction dynamicUpdateSlice(
      Instruction array, Instruction update, List<Instruction> starts) {
    return Instruction.of(new DynamicUpdateSlice(), Axes.concat(List.of(array, update), starts));
  }

  /** The part of an array at one index along an axis, without that axis. */
  public static Instruction sliceAt(Instruction array, int axis, Instruction index) {
    Shape shape = array.shape();
    Instruction slice = dynamicSlice(array, startsAt(shape, axis, index), oneAlong(shape, axis));
    return reshape(slice, Axes.sizes(shape, Axes.others(shape.rank(), List.of(axis))));
  }

  /** The array with another {@link #sliceAt}. */
  public static Instruction updateAt(
      Instruction array, int axis, Instruction index, Instruction slice) {
    List<Instruction> starts = startsAt(array.shape(), axis, index);
    return dynamicUpdateSlice(array, reshape(slice, oneAlong(array.shape(), axis)), starts);
  }

  private static List<Instruction> startsAt(Shape shape, int axis, Instruction index) {
    if (axis < 0 || axis >= shape.rank()) {
      throw new IllegalArgumentException(shape + " has no dimension " + axis);
    }
    var starts = new ArrayList<>(Collections.nCopies(shape.rank(), scalar(index.type(), 0)));
    starts.set(axis, index);
    return starts;
  }

  private static long[] oneAlong(Shape shape, int axis) {
    long[] sizes = shape.dimensions();
    sizes[axis] = 1;
    return sizes;
  }

  /** Reduces by one of the operations that {@link Combiners} knows, starting from its identity. */
  public static Instruction reduce(Elementwise op, Instruction array, List<Integer> axes) {
    PrimitiveType type = array.type();
    return Instruction.of(
        new Reduce(axes, Combiners.of(op, type)),
        array,
        Instruction.of(Combiners.identity(op, type)));
  }

  public static Instruction tuple(List<Instruction> elements) {
    return Instruction.of(new Tuple(), elements);
  }

  /**
   * The only element itself, or a tuple of any other number: the result of a variadic operation.
   */
  public static Instruction oneOrTuple(List<Instruction> elements) {
    return elements.size() == 1 ? elements.getFirst() : tuple(elements);
  }

  public static Instruction element(Instruction tuple, int index) {
    if (tuple.op() instanceof Tuple && index >= 0 && index < tuple.operands().size()) {
      return tuple.operand(index);
    }
    return Instruction.of(new GetTupleElement(index), tuple);
  }

  /** The elements of a tuple, in a list that may be changed. */
  public static List<Instruction> elements(Instruction tuple) {
    var elements = new ArrayList<Instruction>();
    for (int i = 0; i < tuple.shape().elements().size(); i++) {
      elements.add(element(tuple, i));
    }
    return elements;
  }

  /**
   * A loop over a list of values, which gives their last state. The functions must use no others.
   */
  public static List<Instruction> loop(
      List<Instruction> initial,
      Function<List<Instruction>, Instruction> condition,
      UnaryOperator<List<Instruction>> body) {
    Instruction state = tuple(initial);
    List<Shape> shape = List.of(state.shape());
    var op =
        new While(
            Computation.of(
                "condition",
                shape,
                parameters -> condition.apply(Tuples.leaves(parameters.getFirst()))),
            Computation.of(
                "body",
                shape,
                parameters -> tuple(body.apply(Tuples.leaves(parameters.getFirst())))));
    return Tuples.leaves(Instruction.of(op, state));
  }

  /** A loop whose body also gets the s64 number of the iteration, from 0 up to {@code count}. */
  public static List<Instruction> repeat(
      long count,
      List<Instruction> initial,
      BiFunction<Instruction, List<Instruction>, List<Instruction>> body) {
    List<Instruction> last =
        loop(
            Axes.concat(List.of(scalar(PrimitiveType.S64, 0)), initial),
            state ->
                compare(state.getFirst(), Compare.Direction.LT, scalar(PrimitiveType.S64, count)),
            state ->
                Axes.concat(
                    List.of(add(state.getFirst(), scalar(PrimitiveType.S64, 1))),
                    body.apply(state.getFirst(), state.subList(1, state.size()))));
    return last.subList(1, last.size());
  }
}
