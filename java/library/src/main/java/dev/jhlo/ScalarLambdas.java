package dev.jhlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** Turns reducers, combiners and comparators that are given as lambdas into computations. */
final class ScalarLambdas {
  private ScalarLambdas() {}

  /** A function of two elements of the array. */
  static Computation binary(String role, GraphValue array, BinaryOperator<XlaOp> lambda) {
    Shape scalar = scalarOf(role, array);
    return closed(
        array.graph,
        role,
        List.of(scalar, scalar),
        values -> lambda.apply(values.get(0), values.get(1)));
  }

  /** A function of one accumulated element for each array, then one new element of each. */
  static Computation combiner(
      Graph graph, String role, List<XlaOp> arrays, BinaryOperator<List<XlaOp>> lambda) {
    List<Shape> scalars = scalarsOf(role, arrays);
    int count = scalars.size();
    return closed(
        graph,
        role,
        Axes.concat(scalars, scalars),
        values ->
            graph.oneOrTuple(
                lambda.apply(values.subList(0, count), values.subList(count, 2 * count))));
  }

  /** A function of two elements of the first array, two of the second, and so on. */
  static Computation comparator(
      Graph graph, List<XlaOp> arrays, BiFunction<List<XlaOp>, List<XlaOp>, XlaOp> lambda) {
    var pairs = new ArrayList<Shape>();
    for (Shape scalar : scalarsOf("comparator", arrays)) {
      pairs.add(scalar);
      pairs.add(scalar);
    }
    return closed(
        graph,
        "comparator",
        pairs,
        values -> lambda.apply(alternate(values, 0), alternate(values, 1)));
  }

  /** The order of the sorts that take no comparator. */
  static XlaOp ascending(XlaOp left, XlaOp right) {
    return left.shape().type().isFloat() ? left.ltTotalOrder(right) : left.lt(right);
  }

  static List<Shape> scalarsOf(String role, List<XlaOp> arrays) {
    if (arrays.isEmpty()) {
      throw new IllegalArgumentException("a " + role + " needs at least one array, but got none");
    }
    var scalars = new ArrayList<Shape>();
    for (XlaOp array : arrays) {
      scalars.add(scalarOf(role, array));
    }
    return scalars;
  }

  private static Shape scalarOf(String role, GraphValue array) {
    if (!array.shape().isArray()) {
      throw new IllegalArgumentException(
          "a " + role + " works on the elements of arrays, but got " + array.shape());
    }
    return Shape.of(array.shape().type());
  }

  private static List<XlaOp> alternate(List<XlaOp> values, int first) {
    var chosen = new ArrayList<XlaOp>();
    for (int i = first; i < values.size(); i += 2) {
      chosen.add(values.get(i));
    }
    return chosen;
  }

  private static Computation closed(
      Graph graph, String role, List<Shape> shapes, Function<List<XlaOp>, XlaOp> lambda) {
    Scope.Closure closure = graph.trace(role, shapes, lambda);
    if (!closure.captured().isEmpty()) {
      throw new IllegalArgumentException(
          "a %s can use only its arguments and constants, but uses the outer value %s"
              .formatted(role, closure.captured().getFirst()));
    }
    return closure.computation();
  }
}
