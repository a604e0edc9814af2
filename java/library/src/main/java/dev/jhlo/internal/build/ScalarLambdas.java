package dev.jhlo.internal.build;

import static dev.jhlo.internal.build.Graph.require;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns reducers, combiners and comparators that are given as lambdas into computations. */
public final class ScalarLambdas {
  private ScalarLambdas() {}

  /** A function of two elements of the array. */
  public static <V> Computation binary(
      Graph<V> graph, String role, Shape array, BinaryOperator<V> lambda) {
    return closed(
        graph,
        role,
        scalarsOf(role, List.of(array, array)),
        values -> lambda.apply(values.get(0), values.get(1)));
  }

  /** A function of one accumulated element for each array, then one new element of each. */
  public static <V> Computation combiner(
      Graph<V> graph, String role, List<V> arrays, BinaryOperator<List<V>> lambda) {
    List<Shape> scalars = scalarsOf(role, graph.shapes(arrays));
    int count = scalars.size();
    return closed(
        graph,
        role,
        Axes.concat(scalars, scalars),
        values -> {
          List<V> next = lambda.apply(values.subList(0, count), values.subList(count, 2 * count));
          return graph.wrap(Emit.oneOrTuple(graph.use(next)));
        });
  }

  /** A function of two elements of the first array, two of the second, and so on. */
  public static <V> Computation comparator(
      Graph<V> graph, List<V> arrays, BiFunction<List<V>, List<V>, V> lambda) {
    return closed(
        graph,
        "comparator",
        pairsOf(graph.shapes(arrays)),
        values -> lambda.apply(alternate(values, 0), alternate(values, 1)));
  }

  /** The comparator of the sorts that take none: by the first array, floats in total order. */
  public static Computation ascending(List<Shape> arrays) {
    var less = new Compare(Compare.Direction.LT, arrays.getFirst().type().isFloat());
    return Computation.of(
        "comparator", pairsOf(arrays), values -> Instruction.of(less, values.subList(0, 2)));
  }

  static List<Shape> scalarsOf(String role, List<Shape> arrays) {
    require(!arrays.isEmpty(), "a %s needs at least one array, but got none", role);
    var scalars = new ArrayList<Shape>();
    for (Shape array : arrays) {
      require(array.isArray(), "a %s works on the elements of arrays, but got %s", role, array);
      scalars.add(Shape.of(array.type()));
    }
    return scalars;
  }

  private static List<Shape> pairsOf(List<Shape> arrays) {
    return scalarsOf("comparator", arrays).stream().flatMap(s -> Stream.of(s, s)).toList();
  }

  private static <V> List<V> alternate(List<V> values, int first) {
    return IntStream.range(0, values.size() / 2).mapToObj(i -> values.get(2 * i + first)).toList();
  }

  private static <V> Computation closed(
      Graph<V> graph, String role, List<Shape> shapes, Function<List<V>, V> lambda) {
    Scope.Closure closure = graph.trace(role, shapes, lambda);
    if (!closure.captured().isEmpty()) {
      throw new IllegalArgumentException(
          "a %s can use only its arguments and constants, but uses the outer value %s"
              .formatted(role, closure.captured().getFirst()));
    }
    return closure.computation();
  }
}
