package dev.jhlo;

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
import java.util.function.UnaryOperator;

/** Makes loops and branches of lambdas, with the values that they captured passed as operands. */
final class Closures {
  private Closures() {}

  /** A loop whose state is the user's, followed by the captured values, which never change. */
  static Instruction loop(
      Scope scope, Scope.Closure condition, Scope.Closure body, Instruction initial) {
    if (condition.captured().isEmpty() && body.captured().isEmpty()) {
      return scope.emit(new While(condition.computation(), body.computation()), List.of(initial));
    }
    // Checked here so that the message shows the user's state, without the captured values.
    Shape next = body.computation().resultShape();
    GraphValue.require(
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
  static Instruction conditional(Scope scope, Instruction selector, List<Scope.Closure> branches) {
    var computations = new ArrayList<Computation>();
    var operands = new ArrayList<Instruction>(List.of(selector));
    for (Scope.Closure branch : branches) {
      Instruction operand = Emit.tuple(branch.captured());
      operands.add(operand);
      computations.add(
          overTuple(branch, operand.shape(), elements -> elements, (_, result) -> result));
    }
    return scope.emit(new Conditional(computations), operands);
  }

  /** The closure as a computation of one tuple, from whose elements its arguments are chosen. */
  private static Computation overTuple(
      Scope.Closure closure,
      Shape tuple,
      UnaryOperator<List<Instruction>> arguments,
      BiFunction<List<Instruction>, Instruction, Instruction> root) {
    Instruction parameter = Emit.parameter(0, tuple);
    var elements = new ArrayList<Instruction>();
    for (int i = 0; i < tuple.elements().size(); i++) {
      elements.add(Emit.element(parameter, i));
    }
    var effects = new ArrayList<Instruction>();
    Computation inner = closure.computation();
    Instruction result = inner.apply(arguments.apply(elements), effects);
    return Computation.of(inner.name(), List.of(parameter), effects, root.apply(elements, result));
  }
}
