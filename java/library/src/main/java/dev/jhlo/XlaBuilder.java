package dev.jhlo;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.F64;
import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;

import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.build.Closures;
import dev.jhlo.internal.build.Constants;
import dev.jhlo.internal.build.Derivatives;
import dev.jhlo.internal.build.Graph;
import dev.jhlo.internal.build.Maps;
import dev.jhlo.internal.build.ScalarLambdas;
import dev.jhlo.internal.build.Structures;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Infeed;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Outfeed;
import dev.jhlo.internal.ir.Recv;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.ReplicaId;
import dev.jhlo.internal.ir.Rng;
import dev.jhlo.internal.ir.RngBitGenerator;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.Send;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import dev.jhlo.op.Padding;
import dev.jhlo.op.RandomAlgorithm;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Builds a computation, one operation at a time.
 *
 * {@snippet :
 * var b = new XlaBuilder("layer");
 * XlaOp x = b.parameter("x", Shape.of(F32, 8, 64));
 * XlaOp w = b.parameter("w", Shape.of(F32, 64, 10));
 * XlaComputation layer = b.build(x.dot(w).tanh());
 * }
 *
 * <p>Operations with no operand, or with lists of them, are methods of the builder. The others are
 * methods of their first operand, an {@link XlaOp}. A call whose operands do not suit it, or belong
 * to another builder, throws {@link IllegalArgumentException}.
 *
 * <p><b>Lambdas.</b> A lambda that stands for a loop's body, a branch or a reducer is called while
 * building. What it makes, with this same builder, belongs to that inner computation and cannot be
 * used once the lambda has returned.
 *
 * <p><b>Side effects.</b> Feeds, transfers, collectives, fresh random numbers and custom calls that
 * declare a side effect happen in the order in which they were made, whether or not the result
 * depends on them. Any other operation that the result does not need is dropped.
 *
 * <p>A builder and its values are for one thread at a time.
 */
public final class XlaBuilder {
  private final Graph<XlaOp> graph;

  /**
   * Makes an empty builder.
   *
   * @param name the name of the computation
   */
  public XlaBuilder(String name) {
    this.graph = new Graph<>(name, traced -> new XlaOp(this, traced), XlaOp::traced);
  }

  // Parameters, constants and random numbers

  /**
   * {@return a new parameter} Parameters are numbered in the order in which they are made.
   *
   * @param name its name
   * @param shape its argument's shape, which may have dynamic dimensions
   */
  public XlaOp parameter(String name, Shape shape) {
    return graph.parameter(name, shape);
  }

  /**
   * {@return a constant}
   *
   * @param value an array or a tuple, which is copied
   */
  public XlaOp constant(Literal value) {
    return graph.wrap(Constants.of(value));
  }

  /**
   * {@return an F32 scalar}
   *
   * @param value its value
   */
  public XlaOp constant(float value) {
    return constant(F32, value);
  }

  /**
   * {@return an F64 scalar}
   *
   * @param value its value
   */
  public XlaOp constant(double value) {
    return constant(F64, value);
  }

  /**
   * {@return an S32 scalar}
   *
   * @param value its value
   */
  public XlaOp constant(int value) {
    return constant(S32, value);
  }

  /**
   * {@return an S64 scalar}
   *
   * @param value its value
   */
  public XlaOp constant(long value) {
    return constant(S64, value);
  }

  /**
   * {@return a PRED scalar}
   *
   * @param value its value
   */
  public XlaOp constant(boolean value) {
    return constant(PRED, value ? 1 : 0);
  }

  /**
   * {@return a scalar of any type, from an integer}
   *
   * @param type its type
   * @param value a number in the range of an integer type, or the bits of a U64; a float type
   *     rounds it
   */
  public XlaOp constant(PrimitiveType type, long value) {
    return graph.wrap(Constants.of(type, value));
  }

  /**
   * {@return a scalar of any type, from a double}
   *
   * @param type its type
   * @param value a number, which a float or complex type rounds; for any other type it must be
   *     whole, in range, and below 2<sup>53</sup> in magnitude
   */
  public XlaOp constant(PrimitiveType type, double value) {
    return graph.wrap(Constants.of(type, value));
  }

  /**
   * {@return an array whose elements are their own indices along a dimension}
   *
   * @param shape its shape
   * @param dimension which dimension
   */
  public XlaOp iota(Shape shape, int dimension) {
    return graph.emit(new Iota(shape, dimension));
  }

  /**
   * {@return the vector 0, 1, 2 and so on}
   *
   * @param type its elements' type
   * @param size its length
   */
  public XlaOp iota(PrimitiveType type, long size) {
    return iota(Shape.of(type, size), 0);
  }

  /**
   * {@return a tuple}
   *
   * @param elements any values
   */
  public XlaOp tuple(XlaOp... elements) {
    return graph.emit(new Tuple(), elements);
  }

  /**
   * {@return a tuple}
   *
   * @param elements any values
   */
  public XlaOp tuple(List<XlaOp> elements) {
    return graph.emit(new Tuple(), elements);
  }

  /**
   * {@return random floats from a normal distribution} They are fresh each time the operation runs,
   * and repeat under {@link RunOptions#withSeed}.
   *
   * @param mean a scalar of the result's type
   * @param deviation the standard deviation, a scalar of the same type
   * @param shape the result's shape
   */
  public XlaOp rngNormal(XlaOp mean, XlaOp deviation, Shape shape) {
    return graph.emit(new Rng(Rng.Distribution.NORMAL, shape), mean, deviation);
  }

  /**
   * {@return random numbers, uniform in a half-open range} They are fresh each time the operation
   * runs, and repeat under {@link RunOptions#withSeed}.
   *
   * @param low the least value, a scalar of the result's type
   * @param high the bound that all values are below, a scalar of the same type
   * @param shape the result's shape
   */
  public XlaOp rngUniform(XlaOp low, XlaOp high, Shape shape) {
    return graph.emit(new Rng(Rng.Distribution.UNIFORM, shape), low, high);
  }

  /**
   * {@return a tuple of a generator's next state and its random bits} The same state always gives
   * the same bits.
   *
   * @param algorithm which generator
   * @param state its state, a vector of U64
   * @param shape the shape of the bits
   */
  public XlaOp rngBitGenerator(RandomAlgorithm algorithm, XlaOp state, Shape shape) {
    return graph.emit(new RngBitGenerator(algorithm, shape), state);
  }

  /**
   * {@return the computation of a value} It has all the parameters and all the side effects made so
   * far. The builder can go on afterwards.
   *
   * @param result the value; a tuple for several
   */
  public XlaComputation build(XlaOp result) {
    return new XlaComputation(graph.build(result));
  }

  // Operations on lists of arrays

  /**
   * {@return arrays joined along a dimension}
   *
   * @param arrays one or more arrays that differ only in that dimension
   * @param dimension which dimension
   */
  public XlaOp concatenate(List<XlaOp> arrays, int dimension) {
    return graph.emit(new Concatenate(dimension), arrays);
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
    return graph.emit(
        new Reduce(Axes.of(dimensions), reducer.ir()),
        Structures.paired("reduce", arrays, initials, "initial values"));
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
        new XlaComputation(ScalarLambdas.combiner(graph, "reducer", arrays, reducer)),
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
    return graph.emit(
        new ReduceWindow(window, reducer.ir()),
        Structures.paired("reduce-window", arrays, initials, "initial values"));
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
        new XlaComputation(ScalarLambdas.combiner(graph, "reducer", arrays, reducer)),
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
    return graph.emit(
        new Scatter(dimensions, combiner.ir()),
        Structures.scatterOperands(arrays, indices, updates));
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
        new XlaComputation(ScalarLambdas.combiner(graph, "combiner", arrays, combiner)),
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
    return graph.emit(new Sort(dimension, stable, comparator.ir()), arrays);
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
        new XlaComputation(ScalarLambdas.comparator(graph, arrays, comparator)),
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
    return graph.emit(
        new Sort(
            dimension, true, ScalarLambdas.ascending(graph.shapes(Arrays.asList(keys, values)))),
        keys,
        values);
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
    return Maps.apply(graph, arrays, function.ir(), Arrays.asList(staticOperands));
  }

  /**
   * {@return a function of scalars applied at every index}
   *
   * @param arrays arrays with the same dimensions, of any types
   * @param function a function of one element of each array that gives a scalar; it may use outer
   *     values
   */
  public XlaOp map(List<XlaOp> arrays, Function<List<XlaOp>, XlaOp> function) {
    return Maps.apply(graph, arrays, function);
  }

  // Calls, loops and branches

  /**
   * {@return the result of another computation}
   *
   * @param computation what to run
   * @param arguments a value for each of its parameters
   */
  public XlaOp call(XlaComputation computation, XlaOp... arguments) {
    return graph.emit(new Call(computation.ir()), arguments);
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
    return graph.emit(new While(condition.ir(), body.ir()), initial);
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
    return Closures.loop(graph, condition, body, initial);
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
    return whileLoop(
            state -> condition.apply(state.elements()),
            state -> tuple(body.apply(state.elements())),
            tuple(initial))
        .elements();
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
    return Closures.conditional(
        graph,
        PRED,
        predicate,
        List.of(trueComputation.ir(), falseComputation.ir()),
        Arrays.asList(trueOperand, falseOperand));
  }

  /**
   * {@return the result of one of two branches} Only that one runs. Both may use outer values.
   *
   * @param predicate a PRED scalar
   * @param onTrue builds what runs if the predicate holds
   * @param onFalse builds what runs if it does not, with a result of the same shape
   */
  public XlaOp conditional(XlaOp predicate, Supplier<XlaOp> onTrue, Supplier<XlaOp> onFalse) {
    return Closures.conditional(graph, PRED, predicate, List.of(onTrue, onFalse));
  }

  /**
   * {@return what the lambda builds} A backward pass computes it again, so that the values inside
   * it need no memory meanwhile. A part with side effects is stored as usual.
   *
   * @param part may use outer values
   */
  public XlaOp recompute(Supplier<XlaOp> part) {
    return Derivatives.recompute(graph, part);
  }

  /**
   * {@return the result of one of several computations} Only that one runs.
   *
   * @param index an S32 scalar; out of range, it selects the last branch
   * @param branches computations of one parameter, with results of one shape
   * @param operands the argument of each
   */
  public XlaOp conditional(XlaOp index, List<XlaComputation> branches, List<XlaOp> operands) {
    return Closures.conditional(
        graph, S32, index, branches.stream().map(XlaComputation::ir).toList(), operands);
  }

  /**
   * {@return the result of one of several branches} Only that one runs. All may use outer values.
   *
   * @param index an S32 scalar; out of range, it selects the last branch
   * @param branches each builds one branch, with results of one shape
   */
  public XlaOp conditional(XlaOp index, List<Supplier<XlaOp>> branches) {
    return Closures.conditional(graph, S32, index, branches);
  }

  // Custom calls, feeds and transfers

  /**
   * {@return a token that comes after all the given ones} With none, it is a fresh token.
   *
   * @param tokens any number of tokens
   */
  public XlaOp afterAll(XlaOp... tokens) {
    return graph.emit(new AfterAll(), tokens);
  }

  /**
   * {@return the result of a function of yours, {@code void target(void* out, void** in)}} It must
   * have no side effect.
   *
   * @param target the function's name, which is resolved when the program is compiled
   * @param operands its arguments, of any shapes
   * @param shape its result's shape
   */
  public XlaOp customCall(String target, List<XlaOp> operands, Shape shape) {
    return customCall(target, operands, shape, CustomCallOptions.defaults());
  }

  /**
   * {@return the result of a function of yours, called as the options say}
   *
   * @param target the function's name, which is resolved when the program is compiled
   * @param operands its arguments, of any shapes
   * @param shape its result's shape
   * @param options the calling convention, the attributes, the side effect, the layouts and the
   *     aliases
   */
  public XlaOp customCall(
      String target, List<XlaOp> operands, Shape shape, CustomCallOptions options) {
    return graph.emit(options.operation(target, shape), operands);
  }

  /**
   * {@return the next item of the caller's infeed queue}
   *
   * @param shape the item's shape
   */
  public XlaOp infeed(Shape shape) {
    return infeed(afterAll(), shape).getTupleElement(0);
  }

  /**
   * {@return a tuple of the next item of the caller's infeed queue and a token}
   *
   * @param token a token
   * @param shape the item's shape
   */
  public XlaOp infeed(XlaOp token, Shape shape) {
    return graph.emit(new Infeed(shape), token);
  }

  /**
   * {@return a token for putting an item in the caller's outfeed queue} The item is put there
   * whether or not the token is used.
   *
   * @param item the value to hand over
   */
  public XlaOp outfeed(XlaOp item) {
    return outfeed(item, afterAll());
  }

  /**
   * {@return a token for putting an item in the caller's outfeed queue, after another token}
   *
   * @param item the value to hand over
   * @param token a token
   */
  public XlaOp outfeed(XlaOp item, XlaOp token) {
    return graph.emit(new Outfeed(), item, token);
  }

  /**
   * {@return a token for sending an item to another computation: a Send and its SendDone} The item
   * is sent whether or not the token is used.
   *
   * @param item the value to hand over
   * @param channel the id that the sender and the receiver share
   */
  public XlaOp send(XlaOp item, long channel) {
    return sendDone(send(item, afterAll(), channel));
  }

  /**
   * {@return the context of a transfer that has been started, for {@link #sendDone}}
   *
   * @param item the value to hand over
   * @param token a token
   * @param channel the id that the sender and the receiver share
   */
  public XlaOp send(XlaOp item, XlaOp token, long channel) {
    return graph.emit(new Send(channel, false), item, token);
  }

  /**
   * {@return a token for the end of a transfer}
   *
   * @param context what {@link #send(XlaOp, XlaOp, long)} gave
   */
  public XlaOp sendDone(XlaOp context) {
    return graph.emit(Structures.sendDone(graph.origin(context)), context);
  }

  /**
   * {@return the next item that another computation sends: a Recv and its RecvDone}
   *
   * @param shape the item's shape
   * @param channel the id that the sender and the receiver share
   */
  public XlaOp recv(Shape shape, long channel) {
    return recvDone(recv(afterAll(), shape, channel)).getTupleElement(0);
  }

  /**
   * {@return the context of a reception that has been started, for {@link #recvDone}}
   *
   * @param token a token
   * @param shape the item's shape
   * @param channel the id that the sender and the receiver share
   */
  public XlaOp recv(XlaOp token, Shape shape, long channel) {
    return graph.emit(new Recv(shape, channel, false), token);
  }

  /**
   * {@return a tuple of the item that was received and a token}
   *
   * @param context what {@link #recv(XlaOp, Shape, long)} gave
   */
  public XlaOp recvDone(XlaOp context) {
    return graph.emit(Structures.recvDone(graph.origin(context)), context);
  }

  /** {@return the number of the replica that runs the program, as a U32 scalar} */
  public XlaOp replicaId() {
    return graph.emit(new ReplicaId());
  }

  Graph<XlaOp> graph() {
    return graph;
  }
}
