package dev.jhlo.internal.build;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Operands;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Expresses a Map with static operands, which the IR's Map does not have. */
public final class Maps {
  private Maps() {}

  /** The values that the lambda captures are the static operands. */
  public static <V> V apply(Graph<V> graph, List<V> arrays, Function<List<V>, V> lambda) {
    List<Shape> scalars = ScalarLambdas.scalarsOf("map", graph.shapes(arrays));
    Scope.Closure closure = graph.trace("map", scalars, lambda);
    return apply(graph, arrays, closure.computation(), graph.wrap(closure.captured()));
  }

  public static <V> V apply(Graph<V> graph, List<V> arrays, Computation function, List<V> statics) {
    List<Shape> scalars = ScalarLambdas.scalarsOf("map", graph.shapes(arrays));
    List<Instruction> operands = graph.use(arrays);
    for (Instruction value : graph.use(statics)) {
      if (!value.shape().isArray() || value.shape().rank() > 0) {
        check(graph.shapes(arrays), Axes.concat(scalars, graph.shapes(statics)), function);
        return asLoop(graph, arrays, function, statics);
      }
      operands.add(Emit.fill(value, operands.getFirst().shape().dimensions()));
    }
    return graph.wrap(graph.scope().emit(new Mapping(function), operands));
  }

  private static void check(List<Shape> arrays, List<Shape> parameters, Computation function) {
    var checks = new Operands(new Mapping(function), arrays);
    Shape shape = checks.sameDimensions(0, arrays.size());
    checks.require(
        !shape.isDynamic(),
        "cannot take both a dynamic dimension and a static operand that is no scalar, but got %s",
        shape);
    checks.requireParameters(function, parameters, "computation");
    Shape element = function.resultShape();
    checks.require(
        element.isArray() && element.rank() == 0,
        "the computation must give a scalar, but gives %s",
        element);
  }

  /** One iteration for each element, because a whole array cannot be given to every lane. */
  private static <V> V asLoop(
      Graph<V> graph, List<V> arrays, Computation function, List<V> statics) {
    Shape shape = graph.use(arrays.getFirst()).shape();
    long count = shape.elementCount();
    Instruction result = Emit.full(Shape.of(function.resultShape().type(), count), 0);
    UnaryOperator<V> condition =
        state -> {
          Instruction index = Emit.element(graph.use(state), 0);
          return graph.wrap(Emit.compare(index, Compare.Direction.LT, number(count)));
        };
    UnaryOperator<V> body =
        state -> {
          Instruction index = Emit.element(graph.use(state), 0);
          var arguments = new ArrayList<Instruction>();
          for (Instruction array : graph.use(arrays)) {
            arguments.add(Emit.sliceAt(Emit.reshape(array, count), 0, index));
          }
          arguments.addAll(graph.use(statics));
          Instruction value = graph.scope().emit(new Call(function), arguments);
          Instruction filled = Emit.updateAt(Emit.element(graph.use(state), 1), 0, index, value);
          return graph.wrap(Emit.tuple(List.of(Emit.add(index, number(1)), filled)));
        };
    if (count > 0) {
      V first = graph.wrap(Emit.tuple(List.of(number(0), result)));
      result = Emit.element(graph.use(Closures.loop(graph, condition, body, first)), 1);
    }
    return graph.wrap(Emit.reshape(result, shape.dimensions()));
  }

  private static Instruction number(long value) {
    return Emit.scalar(PrimitiveType.S64, value);
  }
}
