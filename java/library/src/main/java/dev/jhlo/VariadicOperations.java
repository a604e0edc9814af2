package dev.jhlo;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.op.Padding;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * The operations of an {@link XlaBuilder} on lists of arrays. Its other families are the classes
 * between this one and it; none of them is visible to users.
 */
abstract sealed class VariadicOperations permits ControlOperations {
  /** The state of this builder. */
  abstract Graph graph();

  /**
   * {@return arrays joined along a dimension}
   *
   * @param arrays one or more arrays that differ only in that dimension
   * @param dimension which dimension
   */
  public XlaOp concatenate(List<XlaOp> arrays, int dimension) {
    return graph().emit(new Concatenate(dimension), arrays);
  }

  /**
   * {@return the elements of several arrays combined together along some dimensions} Several arrays
   * give a tuple.
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param initials for each array, a scalar that the reducer leaves other values unchanged by
   * @param reducer an associative function of all the accumulated scalars, then all the next ones
   * @param dimensions the dimensions to reduce, in any order
   */
  public XlaOp reduce(
      List<XlaOp> arrays, List<XlaOp> initials, XlaComputation reducer, int... dimensions) {
    requireAsMany("reduce", arrays, initials, "initial values");
    return graph()
        .emit(new Reduce(Axes.of(dimensions), reducer.ir()), Axes.concat(arrays, initials));
  }

  /**
   * {@return the elements of several arrays combined together along some dimensions} Several arrays
   * give a tuple.
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param initials for each array, a scalar that the reducer leaves other values unchanged by
   * @param reducer an associative function of the list of accumulated scalars and the list of the
   *     next ones
   * @param dimensions the dimensions to reduce, in any order
   */
  public XlaOp reduce(
      List<XlaOp> arrays,
      List<XlaOp> initials,
      BinaryOperator<List<XlaOp>> reducer,
      int... dimensions) {
    return reduce(
        arrays,
        initials,
        new XlaComputation(ScalarLambdas.combiner(graph(), "reducer", arrays, reducer)),
        dimensions);
  }

  /**
   * {@return the elements of several arrays combined together under each position of a window}
   * Several arrays give a tuple.
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param initials for each array, a scalar that the reducer leaves other values unchanged by
   * @param reducer an associative function of all the accumulated scalars, then all the next ones
   * @param window the window along each dimension; {@link Padding#applyTo} gives it SAME padding
   */
  public XlaOp reduceWindow(
      List<XlaOp> arrays,
      List<XlaOp> initials,
      XlaComputation reducer,
      List<WindowDimension> window) {
    requireAsMany("reduce-window", arrays, initials, "initial values");
    return graph().emit(new ReduceWindow(window, reducer.ir()), Axes.concat(arrays, initials));
  }

  /**
   * {@return the elements of several arrays combined together under each position of a window}
   * Several arrays give a tuple.
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param initials for each array, a scalar that the reducer leaves other values unchanged by
   * @param reducer an associative function of the list of accumulated scalars and the list of the
   *     next ones
   * @param window the window along each dimension; {@link Padding#applyTo} gives it SAME padding
   */
  public XlaOp reduceWindow(
      List<XlaOp> arrays,
      List<XlaOp> initials,
      BinaryOperator<List<XlaOp>> reducer,
      List<WindowDimension> window) {
    return reduceWindow(
        arrays,
        initials,
        new XlaComputation(ScalarLambdas.combiner(graph(), "reducer", arrays, reducer)),
        window);
  }

  /**
   * {@return several arrays with windows of updates combined into them together} Several arrays
   * give a tuple. A window that is partly outside is skipped whole.
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param indices an array of integers that holds the starts
   * @param updates the windows for each array
   * @param combiner a function of all the present elements, then all the updates
   * @param dimensions how the indices and the updates map to the arrays
   */
  public XlaOp scatter(
      List<XlaOp> arrays,
      XlaOp indices,
      List<XlaOp> updates,
      XlaComputation combiner,
      ScatterDimensions dimensions) {
    requireAsMany("scatter", arrays, updates, "updates");
    return graph()
        .emit(
            new Scatter(dimensions, combiner.ir()), Axes.concat(arrays, List.of(indices), updates));
  }

  /**
   * {@return several arrays with windows of updates combined into them together} Several arrays
   * give a tuple. A window that is partly outside is skipped whole.
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param indices an array of integers that holds the starts
   * @param updates the windows for each array
   * @param combiner a function of the list of present elements and the list of updates
   * @param dimensions how the indices and the updates map to the arrays
   */
  public XlaOp scatter(
      List<XlaOp> arrays,
      XlaOp indices,
      List<XlaOp> updates,
      BinaryOperator<List<XlaOp>> combiner,
      ScatterDimensions dimensions) {
    return scatter(
        arrays,
        indices,
        updates,
        new XlaComputation(ScalarLambdas.combiner(graph(), "combiner", arrays, combiner)),
        dimensions);
  }

  /**
   * {@return several arrays sorted together along a dimension} Several arrays give a tuple.
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param comparator a function of two elements of the first array, two of the second, and so on,
   *     that says whether the first of each pair goes before the second
   * @param dimension which dimension
   * @param stable whether equal elements must keep their order
   */
  public XlaOp sort(List<XlaOp> arrays, XlaComputation comparator, int dimension, boolean stable) {
    return graph().emit(new Sort(dimension, stable, comparator.ir()), arrays);
  }

  /**
   * {@return several arrays sorted together along a dimension} Several arrays give a tuple.
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param comparator a function of the arrays' elements at one index and those at another, that
   *     says whether the former go before the latter
   * @param dimension which dimension
   * @param stable whether equal elements must keep their order
   */
  public XlaOp sort(
      List<XlaOp> arrays,
      BiFunction<List<XlaOp>, List<XlaOp>, XlaOp> comparator,
      int dimension,
      boolean stable) {
    return sort(
        arrays,
        new XlaComputation(ScalarLambdas.comparator(graph(), arrays, comparator)),
        dimension,
        stable);
  }

  /**
   * {@return a tuple of the keys in ascending order and the values in the order of their keys}
   * Floats are in their total order, and equal keys keep their order.
   *
   * @param keys the array to sort by
   * @param values an array with the same dimensions, of any type
   * @param dimension which dimension
   */
  public XlaOp sort(XlaOp keys, XlaOp values, int dimension) {
    return sort(
        List.of(keys, values),
        (left, right) -> ScalarLambdas.ascending(left.getFirst(), right.getFirst()),
        dimension,
        true);
  }

  /**
   * {@return a function of scalars applied at every index}
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param function a function of one element of each array, then the static operands, that gives a
   *     scalar
   * @param staticOperands values of any shape that the function gets whole
   */
  public XlaOp map(List<XlaOp> arrays, XlaComputation function, XlaOp... staticOperands) {
    return Maps.apply(graph(), arrays, function.ir(), List.of(staticOperands));
  }

  /**
   * {@return a function of scalars applied at every index}
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param function a function of one element of each array that gives a scalar; it may use outer
   *     values
   */
  public XlaOp map(List<XlaOp> arrays, Function<List<XlaOp>, XlaOp> function) {
    Scope.Closure closure = graph().trace("map", ScalarLambdas.scalarsOf("map", arrays), function);
    return Maps.apply(graph(), arrays, closure.computation(), graph().wrap(closure.captured()));
  }

  private static void requireAsMany(
      String opcode, List<XlaOp> arrays, List<XlaOp> others, String role) {
    GraphValue.require(
        arrays.size() == others.size(),
        "%s: %s arrays need as many %s, but got %s",
        opcode,
        arrays.size(),
        role,
        others.size());
  }
}
