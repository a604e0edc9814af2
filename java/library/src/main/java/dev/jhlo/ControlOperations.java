package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Calls, loops and branches. */
abstract sealed class ControlOperations extends VariadicOperations permits HostOperations {
  /**
   * {@return the result of another computation}
   *
   * @param computation what to run
   * @param arguments a value for each of its parameters
   */
  public XlaOp call(XlaComputation computation, XlaOp... arguments) {
    return graph().emit(new Call(computation.ir()), arguments);
  }

  /**
   * {@return the state that a loop ends with} The body replaces the state for as long as the
   * condition holds.
   *
   * @param condition a function of the state that gives a PRED scalar
   * @param body a function from the state to the next, of the same shape
   * @param initial the first state
   */
  public XlaOp whileLoop(XlaComputation condition, XlaComputation body, XlaOp initial) {
    return graph().emit(new While(condition.ir(), body.ir()), initial);
  }

  /**
   * {@return the state that a loop ends with} The body replaces the state for as long as the
   * condition holds. Both may use outer values.
   *
   * @param condition a function of the state that gives a PRED scalar
   * @param body a function from the state to the next, of the same shape
   * @param initial the first state
   */
  public XlaOp whileLoop(UnaryOperator<XlaOp> condition, UnaryOperator<XlaOp> body, XlaOp initial) {
    Graph graph = graph();
    Instruction first = graph.use(initial);
    List<Shape> state = List.of(first.shape());
    return graph.wrap(
        Closures.loop(
            graph.scope(),
            graph.trace("condition", state, values -> condition.apply(values.getFirst())),
            graph.trace("body", state, values -> body.apply(values.getFirst())),
            first));
  }

  /**
   * {@return the values that a loop over several ends with} The body replaces them for as long as
   * the condition holds. Both may use outer values.
   *
   * @param condition a function of the values that gives a PRED scalar
   * @param body a function from the values to the next, of the same shapes
   * @param initial the first values
   */
  public List<XlaOp> whileLoop(
      Function<List<XlaOp>, XlaOp> condition,
      UnaryOperator<List<XlaOp>> body,
      List<XlaOp> initial) {
    UnaryOperator<XlaOp> test = state -> condition.apply(state.elements());
    UnaryOperator<XlaOp> step = state -> graph().emit(new Tuple(), body.apply(state.elements()));
    return whileLoop(test, step, graph().emit(new Tuple(), initial)).elements();
  }

  /**
   * {@return the result of one of two computations} Only that one runs.
   *
   * @param predicate a PRED scalar
   * @param trueOperand the argument of the first computation
   * @param trueComputation what runs if the predicate holds
   * @param falseOperand the argument of the second computation
   * @param falseComputation what runs if it does not, with a result of the same shape
   */
  public XlaOp conditional(
      XlaOp predicate,
      XlaOp trueOperand,
      XlaComputation trueComputation,
      XlaOp falseOperand,
      XlaComputation falseComputation) {
    requireSelector(predicate, PRED);
    return graph()
        .emit(
            new Conditional(List.of(trueComputation.ir(), falseComputation.ir())),
            predicate,
            trueOperand,
            falseOperand);
  }

  /**
   * {@return the result of one of two branches} Only that one runs. Both may use outer values.
   *
   * @param predicate a PRED scalar
   * @param onTrue builds what runs if the predicate holds
   * @param onFalse builds what runs if it does not, with a result of the same shape
   */
  public XlaOp conditional(XlaOp predicate, Supplier<XlaOp> onTrue, Supplier<XlaOp> onFalse) {
    requireSelector(predicate, PRED);
    return branch(predicate, List.of(onTrue, onFalse));
  }

  /**
   * {@return the result of one of several computations} Only that one runs.
   *
   * @param index an S32 scalar; out of range, it selects the last branch
   * @param branches computations of one parameter, with results of one shape
   * @param operands the argument of each
   */
  public XlaOp conditional(XlaOp index, List<XlaComputation> branches, List<XlaOp> operands) {
    requireSelector(index, S32);
    var computations = new ArrayList<Computation>();
    for (XlaComputation branch : branches) {
      computations.add(branch.ir());
    }
    return graph().emit(new Conditional(computations), Axes.concat(List.of(index), operands));
  }

  /**
   * {@return the result of one of several branches} Only that one runs. All may use outer values.
   *
   * @param index an S32 scalar; out of range, it selects the last branch
   * @param branches each builds one branch, with results of one shape
   */
  public XlaOp conditional(XlaOp index, List<Supplier<XlaOp>> branches) {
    requireSelector(index, S32);
    return branch(index, branches);
  }

  private XlaOp branch(XlaOp selector, List<Supplier<XlaOp>> branches) {
    Graph graph = graph();
    var closures = new ArrayList<Scope.Closure>();
    for (Supplier<XlaOp> branch : branches) {
      closures.add(graph.trace("branch", List.of(), _ -> branch.get()));
    }
    return graph.wrap(Closures.conditional(graph.scope(), graph.use(selector), closures));
  }

  private static void requireSelector(XlaOp selector, PrimitiveType type) {
    GraphValue.require(
        selector.shape().equals(Shape.of(type)),
        "conditional: the selector must be %s[], but is %s",
        type,
        selector.shape());
  }
}
