package dev.jhlo.internal.build;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Makes loops and branches of lambdas, with the values that they captured passed as operands. */
public final class Closures {
  private Closures() {}

  public static <V> V loop(
      Graph<V> graph, UnaryOperator<V> condition, UnaryOperator<V> body, V initial) {
    Instruction first = graph.use(initial);
    List<Shape> state = List.of(first.shape());
    return graph.wrap(
        loop(
            graph.scope(),
            graph.trace("condition", state, values -> condition.apply(values.getFirst())),
            graph.trace("body", state, values -> body.apply(values.getFirst())),
            first));
  }

  /** A loop whose state is the user's, followed by the captured values, which never change. */
  private static Instruction loop(
      Scope scope, Scope.Closure condition, Scope.Closure body, Instruction initial) {
    if (condition.captured().isEmpty() && body.captured().isEmpty()) {
      return scope.emit(new While(condition.computation(), body.computation()), List.of(initial));
    }
    // Checked here so that the message shows the user's state, without the captured values.
    Shape next = body.computation().resultShape();
    Graph.require(
        next.toStatic().equals(initial.shape().toStatic()),
        "while: the body must give %s, but gives %s",
        initial.shape(),
        next);
    Instruction state =
        Emit.tuple(Axes.concat(List.of(initial), condition.captured(), body.captured()));
    int firstOfBody = 1 + condition.captured().size();
    Computation test =
        overTuple(
            condition,
            state.shape(),
            elements -> elements.subList(0, firstOfBody),
            (_, result) -> result);
    Computation step =
        overTuple(
            body,
            state.shape(),
            elements ->
                Axes.concat(elements.subList(0, 1), elements.subList(firstOfBody, elements.size())),
            (elements, result) ->
                Emit.tuple(Axes.concat(List.of(result), elements.subList(1, elements.size()))));
    return Emit.element(scope.emit(new While(test, step), List.of(state)), 0);
  }

  /** A conditional whose branches each take the tuple of what they captured. */
  public static <V> V conditional(
      Graph<V> graph, PrimitiveType type, V selector, List<Supplier<V>> branches) {
    requireSelector(graph.use(selector).shape(), type);
    var computations = new ArrayList<Computation>();
    var operands = new ArrayList<V>();
    for (Supplier<V> lambda : branches) {
      Scope.Closure branch = graph.trace("branch", List.of(), _ -> lambda.get());
      Instruction operand = Emit.tuple(branch.captured());
      operands.add(graph.wrap(operand));
      computations.add(
          overTuple(branch, operand.shape(), elements -> elements, (_, result) -> result));
    }
    return conditional(graph, type, selector, computations, operands);
  }

  public static <V> V conditional(
      Graph<V> graph,
      PrimitiveType type,
      V selector,
      List<Computation> branches,
      List<V> operands) {
    requireSelector(graph.use(selector).shape(), type);
    return graph.emit(new Conditional(branches), Axes.concat(List.of(selector), operands));
  }

  private static void requireSelector(Shape given, PrimitiveType type) {
    Graph.require(
        given.equals(Shape.of(type)),
        "conditional: the selector must be %s[], but is %s",
        type,
        given);
  }

  /** The closure as a computation of one tuple, from whose elements its arguments are chosen. */
  private static Computation overTuple(
      Scope.Closure closure,
      Shape tuple,
      UnaryOperator<List<Instruction>> arguments,
      BiFunction<List<Instruction>, Instruction, Instruction> root) {
    Instruction parameter = Emit.parameter(0, tuple);
    List<Instruction> elements = Emit.elements(parameter);
    var effects = new ArrayList<Instruction>();
    Computation inner = closure.computation();
    Instruction result = inner.apply(arguments.apply(elements), effects);
    return Computation.of(inner.name(), List.of(parameter), effects, root.apply(elements, result));
  }
}
