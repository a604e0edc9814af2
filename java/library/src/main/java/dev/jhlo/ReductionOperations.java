package dev.jhlo;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.op.Padding;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/** The operations that combine or order the elements of one array by a function of scalars. */
abstract sealed class ReductionOperations extends MovementOperations permits AlgebraOperations {
  ReductionOperations(Graph graph, Scope scope, Instruction instruction) {
    super(graph, scope, instruction);
  }

  /**
   * {@return the elements combined along some dimensions, which the result lacks}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param dimensions the dimensions to reduce, in any order
   */
  public XlaOp reduce(XlaOp initial, XlaComputation reducer, int... dimensions) {
    return graph.emit(new Reduce(Axes.of(dimensions), reducer.ir()), this, initial);
  }

  /**
   * {@return the elements combined along some dimensions, which the result lacks}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param dimensions the dimensions to reduce, in any order
   */
  public XlaOp reduce(XlaOp initial, BinaryOperator<XlaOp> reducer, int... dimensions) {
    return reduce(
        initial, new XlaComputation(ScalarLambdas.binary("reducer", this, reducer)), dimensions);
  }

  /**
   * {@return the elements under each position of a window, combined}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param window the window along each dimension
   */
  public XlaOp reduceWindow(XlaOp initial, XlaComputation reducer, List<WindowDimension> window) {
    return graph.emit(new ReduceWindow(window, reducer.ir()), this, initial);
  }

  /**
   * {@return the elements under each position of a window, combined}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param window the window along each dimension
   */
  public XlaOp reduceWindow(
      XlaOp initial, BinaryOperator<XlaOp> reducer, List<WindowDimension> window) {
    return reduceWindow(
        initial, new XlaComputation(ScalarLambdas.binary("reducer", this, reducer)), window);
  }

  /**
   * {@return the elements under each position of a window, combined}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param sizes the window's size in each dimension
   * @param strides the window's step in each dimension
   * @param padding how the array is padded
   */
  public XlaOp reduceWindow(
      XlaOp initial, XlaComputation reducer, long[] sizes, long[] strides, Padding padding) {
    return reduceWindow(initial, reducer, window("reduce-window", sizes, strides, padding));
  }

  /**
   * {@return the elements under each position of a window, combined}
   *
   * @param initial a scalar of this array's type that the reducer leaves other values unchanged by
   * @param reducer an associative function of the accumulated scalar and the next
   * @param sizes the window's size in each dimension
   * @param strides the window's step in each dimension
   * @param padding how the array is padded
   */
  public XlaOp reduceWindow(
      XlaOp initial, BinaryOperator<XlaOp> reducer, long[] sizes, long[] strides, Padding padding) {
    return reduceWindow(initial, reducer, window("reduce-window", sizes, strides, padding));
  }

  /**
   * {@return an array of this shape into which each position of a window has combined its source
   * element, at the element that it selects here} It is the gradient of pooling.
   *
   * @param select a function of two elements, the earlier first, that says whether to keep the
   *     earlier
   * @param window the window along each dimension
   * @param source one element for each position of the window
   * @param initial the scalar that every element of the result starts as
   * @param scatter a function of the result's present element and the source's
   */
  public XlaOp selectAndScatter(
      XlaComputation select,
      List<WindowDimension> window,
      XlaOp source,
      XlaOp initial,
      XlaComputation scatter) {
    return graph.emit(
        new SelectAndScatter(window, select.ir(), scatter.ir()), this, source, initial);
  }

  /**
   * {@return an array of this shape into which each position of a window has combined its source
   * element, at the element that it selects here} It is the gradient of pooling.
   *
   * @param select a function of two elements, the earlier first, that says whether to keep the
   *     earlier
   * @param window the window along each dimension
   * @param source one element for each position of the window
   * @param initial the scalar that every element of the result starts as
   * @param scatter a function of the result's present element and the source's
   */
  public XlaOp selectAndScatter(
      BinaryOperator<XlaOp> select,
      List<WindowDimension> window,
      XlaOp source,
      XlaOp initial,
      BinaryOperator<XlaOp> scatter) {
    return selectAndScatter(
        new XlaComputation(ScalarLambdas.binary("selector", this, select)),
        window,
        source,
        initial,
        new XlaComputation(ScalarLambdas.binary("combiner", this, scatter)));
  }

  /**
   * {@return an array of this shape into which each position of a window has combined its source
   * element, at the element that it selects here} It is the gradient of pooling.
   *
   * @param select a function of two elements, the earlier first, that says whether to keep the
   *     earlier
   * @param sizes the window's size in each dimension
   * @param strides the window's step in each dimension
   * @param padding how the array is padded
   * @param source one element for each position of the window
   * @param initial the scalar that every element of the result starts as
   * @param scatter a function of the result's present element and the source's
   */
  public XlaOp selectAndScatter(
      XlaComputation select,
      long[] sizes,
      long[] strides,
      Padding padding,
      XlaOp source,
      XlaOp initial,
      XlaComputation scatter) {
    return selectAndScatter(
        select, window("select-and-scatter", sizes, strides, padding), source, initial, scatter);
  }

  /**
   * {@return an array of this shape into which each position of a window has combined its source
   * element, at the element that it selects here} It is the gradient of pooling.
   *
   * @param select a function of two elements, the earlier first, that says whether to keep the
   *     earlier
   * @param sizes the window's size in each dimension
   * @param strides the window's step in each dimension
   * @param padding how the array is padded
   * @param source one element for each position of the window
   * @param initial the scalar that every element of the result starts as
   * @param scatter a function of the result's present element and the source's
   */
  public XlaOp selectAndScatter(
      BinaryOperator<XlaOp> select,
      long[] sizes,
      long[] strides,
      Padding padding,
      XlaOp source,
      XlaOp initial,
      BinaryOperator<XlaOp> scatter) {
    return selectAndScatter(
        select, window("select-and-scatter", sizes, strides, padding), source, initial, scatter);
  }

  /**
   * {@return this array with windows of updates combined into it} A window that is partly outside
   * is skipped whole.
   *
   * @param indices an array of integers that holds the starts
   * @param updates the windows to combine into this array
   * @param combiner a function of the present element and the update
   * @param dimensions how the indices and the updates map to this array
   */
  public XlaOp scatter(
      XlaOp indices, XlaOp updates, XlaComputation combiner, ScatterDimensions dimensions) {
    return graph.emit(new Scatter(dimensions, combiner.ir()), this, indices, updates);
  }

  /**
   * {@return this array with windows of updates combined into it} A window that is partly outside
   * is skipped whole.
   *
   * @param indices an array of integers that holds the starts
   * @param updates the windows to combine into this array
   * @param combiner a function of the present element and the update
   * @param dimensions how the indices and the updates map to this array
   */
  public XlaOp scatter(
      XlaOp indices, XlaOp updates, BinaryOperator<XlaOp> combiner, ScatterDimensions dimensions) {
    return scatter(
        indices,
        updates,
        new XlaComputation(ScalarLambdas.binary("combiner", this, combiner)),
        dimensions);
  }

  /**
   * {@return this array in ascending order along its last dimension} Floats are in their total
   * order.
   */
  public XlaOp sort() {
    return sort(Math.max(shape().rank() - 1, 0));
  }

  /**
   * {@return this array in ascending order along a dimension} Floats are in their total order.
   *
   * @param dimension which dimension
   */
  public XlaOp sort(int dimension) {
    return sort(ScalarLambdas::ascending, dimension, false);
  }

  /**
   * {@return this array sorted along a dimension}
   *
   * @param comparator a function of two elements that says whether the first goes before the second
   * @param dimension which dimension
   * @param stable whether equal elements must keep their order
   */
  public XlaOp sort(XlaComputation comparator, int dimension, boolean stable) {
    return apply(new Sort(dimension, stable, comparator.ir()));
  }

  /**
   * {@return this array sorted along a dimension}
   *
   * @param comparator a function of two elements that says whether the first goes before the second
   * @param dimension which dimension
   * @param stable whether equal elements must keep their order
   */
  public XlaOp sort(BinaryOperator<XlaOp> comparator, int dimension, boolean stable) {
    return sort(
        new XlaComputation(ScalarLambdas.binary("comparator", this, comparator)),
        dimension,
        stable);
  }

  /**
   * {@return a tuple of the most extreme elements along the last dimension, in order, and their S32
   * indices} Floats are in their total order, and of equal elements the earlier comes first.
   *
   * @param k how many to take
   * @param largest true for the largest, false for the smallest
   */
  public XlaOp topK(long k, boolean largest) {
    return apply(new TopK(k, largest));
  }

  private List<WindowDimension> window(
      String opcode, long[] sizes, long[] strides, Padding padding) {
    int rank = shape().rank();
    require(
        sizes.length == rank && strides.length == rank,
        "%s: %s needs %s window sizes and strides, but got %s and %s",
        opcode,
        shape(),
        rank,
        sizes.length,
        strides.length);
    var window = new ArrayList<WindowDimension>();
    for (int i = 0; i < rank; i++) {
      window.add(padded(opcode, WindowDimension.of(sizes[i], strides[i]), i, padding));
    }
    return window;
  }

  /** The window with the padding that it needs along one of this array's dimensions. */
  final WindowDimension padded(String opcode, WindowDimension window, int axis, Padding padding) {
    require(
        window.stride() > 0, "%s: strides must be positive, but got %s", opcode, window.stride());
    // With a longer stride, how much SAME pads depends on the size.
    require(
        padding == Padding.VALID || !shape().isDynamic(axis) || window.stride() == 1,
        "%s: SAME padding of the dynamic dimension %s of %s needs a stride of 1, but got %s",
        opcode,
        axis,
        shape(),
        window.stride());
    return padding.applyTo(window, shape().dimension(axis));
  }
}
