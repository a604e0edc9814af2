package dev.jhlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.GetDimensionSize;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.SetDimensionSize;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The operations that move elements and compute none. */
abstract sealed class MovementOperations extends NumberOperations permits ReductionOperations {
  MovementOperations(Graph graph, Scope scope, Instruction instruction) {
    super(graph, scope, instruction);
  }

  /**
   * {@return this array repeated along new dimensions, which come before its own}
   *
   * @param sizes the sizes of the new dimensions
   */
  public XlaOp broadcast(long... sizes) {
    List<Long> all = Axes.concat(Axes.list(sizes), Axes.list(shape().dimensions()));
    return apply(new Broadcast(all, Axes.range(sizes.length, all.size())));
  }

  /**
   * {@return this array repeated to fill a larger one} Its dimensions of size 1 are stretched too.
   *
   * @param sizes the result's sizes
   * @param broadcastDimensions the result's dimension for each of this array's
   */
  public XlaOp broadcastInDim(long[] sizes, int... broadcastDimensions) {
    return graph.wrap(Emit.broadcast(graph.use(this), sizes, Axes.of(broadcastDimensions)));
  }

  /**
   * {@return this array with a run of dimensions merged into one}
   *
   * @param dimensions consecutive dimensions, ascending
   */
  public XlaOp collapse(int... dimensions) {
    int first = dimensions.length == 0 ? 0 : dimensions[0];
    List<Integer> axes = Axes.of(dimensions);
    require(
        shape().isArray()
            && first >= 0
            && first <= shape().rank() - axes.size()
            && axes.equals(Axes.range(first, first + axes.size())),
        "collapse: expected consecutive ascending dimensions of %s, but got %s",
        shape(),
        axes);
    List<Long> sizes = Axes.list(shape().dimensions());
    if (!axes.isEmpty()) {
      sizes.subList(first, first + axes.size()).clear();
      sizes.add(first, Axes.product(Axes.sizes(shape(), axes)));
    }
    return apply(new Reshape(sizes));
  }

  /**
   * {@return the same elements in the same row-major order, with other dimensions}
   *
   * @param sizes the result's sizes
   */
  public XlaOp reshape(long... sizes) {
    return apply(new Reshape(Axes.list(sizes)));
  }

  /**
   * {@return the elements read in another order of dimensions, and laid out with new sizes}
   *
   * @param dimensions all the dimensions, from the slowest-varying in the reading to the fastest
   * @param sizes the result's sizes
   */
  public XlaOp reshape(int[] dimensions, long[] sizes) {
    return transpose(dimensions).reshape(sizes);
  }

  /**
   * {@return this array with its dimensions reordered}
   *
   * @param permutation this array's dimension for each of the result's
   */
  public XlaOp transpose(int... permutation) {
    return apply(new Transpose(Axes.of(permutation)));
  }

  /**
   * {@return this array with its elements in reverse order along some dimensions}
   *
   * @param dimensions the dimensions to reverse
   */
  public XlaOp rev(int... dimensions) {
    return apply(new Reverse(Axes.of(dimensions)));
  }

  /**
   * {@return a box of elements}
   *
   * @param starts the first index in each dimension
   * @param limits the index after the last in each dimension
   */
  public XlaOp slice(long[] starts, long[] limits) {
    var strides = new long[starts.length];
    Arrays.fill(strides, 1);
    return slice(starts, limits, strides);
  }

  /**
   * {@return evenly spaced elements of a box}
   *
   * @param starts the first index in each dimension
   * @param limits the index after the last in each dimension
   * @param strides the distance from one element to the next in each dimension
   */
  public XlaOp slice(long[] starts, long[] limits, long[] strides) {
    return apply(new Slice(Axes.list(starts), Axes.list(limits), Axes.list(strides)));
  }

  /**
   * {@return a box of elements whose place is computed} Each start is clamped so that the box fits.
   *
   * @param startIndices one integer scalar for each dimension, all of one type
   * @param sizes the box's sizes
   */
  public XlaOp dynamicSlice(List<XlaOp> startIndices, long... sizes) {
    return graph.emit(
        new DynamicSlice(Axes.list(sizes)), Axes.concat(List.of(self()), startIndices));
  }

  /**
   * {@return a box of elements whose place is a computed vector} Each start is clamped so that the
   * box fits.
   *
   * @param startIndices a vector with one integer for each dimension; a scalar will do for rank 1
   * @param sizes the box's sizes
   */
  public XlaOp dynamicSlice(XlaOp startIndices, long... sizes) {
    return dynamicSlice(scalarsOf("dynamic-slice", startIndices), sizes);
  }

  /**
   * {@return this array with another written over part of it} Each start is clamped so that the
   * update fits.
   *
   * @param update an array of this one's rank and type, no larger in any dimension
   * @param startIndices one integer scalar for each dimension, all of one type
   */
  public XlaOp dynamicUpdateSlice(XlaOp update, List<XlaOp> startIndices) {
    return graph.emit(new DynamicUpdateSlice(), Axes.concat(List.of(self(), update), startIndices));
  }

  /**
   * {@return this array with another written over part of it, at a place that is a vector} Each
   * start is clamped so that the update fits.
   *
   * @param update an array of this one's rank and type, no larger in any dimension
   * @param startIndices a vector with one integer for each dimension; a scalar will do for rank 1
   */
  public XlaOp dynamicUpdateSlice(XlaOp update, XlaOp startIndices) {
    return dynamicUpdateSlice(update, scalarsOf("dynamic-update-slice", startIndices));
  }

  /**
   * {@return this array surrounded and interleaved with a value}
   *
   * @param value a scalar of this array's type
   * @param padding the padding of each dimension
   */
  public XlaOp pad(XlaOp value, PadDimension... padding) {
    return graph.emit(new Pad(List.of(padding)), this, value);
  }

  /**
   * {@return slices of this array, from starts that another lists} Each start is clamped so that
   * its slice fits.
   *
   * @param indices an array of integers that holds the starts
   * @param dimensions how the indices and the slices map to the result
   * @param sliceSizes a slice's size in each of this array's dimensions
   */
  public XlaOp gather(XlaOp indices, GatherDimensions dimensions, long... sliceSizes) {
    return graph.emit(new Gather(dimensions, Axes.list(sliceSizes)), this, indices);
  }

  /**
   * {@return the size that a dimension has when the program runs, as an S32 scalar}
   *
   * @param dimension which dimension
   */
  public XlaOp getDimensionSize(int dimension) {
    return apply(new GetDimensionSize(dimension));
  }

  /**
   * {@return this array with a dimension made dynamic} The elements from the size up to the bound
   * are padding, which later operations ignore.
   *
   * @param size an S32 scalar, which is clamped between 0 and the dimension's bound
   * @param dimension which dimension
   */
  public XlaOp setDimensionSize(XlaOp size, int dimension) {
    return graph.emit(new SetDimensionSize(dimension), this, size);
  }

  private List<XlaOp> scalarsOf(String opcode, XlaOp vector) {
    int rank = shape().rank();
    Shape given = vector.shape();
    require(
        given.isArray() && given.rank() <= 1 && given.elementCount() == rank && !given.isDynamic(),
        "%s: %s needs a vector of %s start indices, but got %s",
        opcode,
        shape(),
        rank,
        given);
    if (given.rank() == 0) {
      return List.of(vector);
    }
    var scalars = new ArrayList<XlaOp>();
    for (long i = 0; i < rank; i++) {
      scalars.add(vector.slice(new long[] {i}, new long[] {i + 1}).reshape());
    }
    return scalars;
  }
}
