package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.ScatterDimensions;
import java.util.Arrays;
import java.util.List;

/**
 * The dimension numbers of a gather or a scatter, in terms that fit both. The <em>slices</em> are a
 * gather's result or a scatter's updates.
 *
 * @param windowAxes the slices' dimensions that run within one slice
 * @param collapsedAxes the operand's dimensions that a slice is one element wide in, and omits
 * @param indexedAxes the operand's dimension for each element of an index vector
 */
public record Indexing(
    List<Integer> windowAxes,
    List<Integer> collapsedAxes,
    List<Integer> indexedAxes,
    int indexVectorAxis,
    List<Integer> operandBatchAxes,
    List<Integer> indicesBatchAxes) {
  public static Indexing of(GatherDimensions numbers) {
    return new Indexing(
        numbers.offsetDimensions(),
        numbers.collapsedSliceDimensions(),
        numbers.startIndexMap(),
        numbers.indexVectorDimension(),
        numbers.operandBatchingDimensions(),
        numbers.indicesBatchingDimensions());
  }

  public static Indexing of(ScatterDimensions numbers) {
    return new Indexing(
        numbers.updateWindowDimensions(),
        numbers.insertedWindowDimensions(),
        numbers.scatterToOperandDimensions(),
        numbers.indexVectorDimension(),
        numbers.operandBatchingDimensions(),
        numbers.indicesBatchingDimensions());
  }

  public GatherDimensions forGather() {
    return new GatherDimensions(
        windowAxes,
        collapsedAxes,
        indexedAxes,
        indexVectorAxis,
        operandBatchAxes,
        indicesBatchAxes);
  }

  public ScatterDimensions forScatter() {
    return new ScatterDimensions(
        windowAxes,
        collapsedAxes,
        indexedAxes,
        indexVectorAxis,
        operandBatchAxes,
        indicesBatchAxes);
  }

  /** The operand's dimensions that the window axes run along, in their order. */
  public List<Integer> keptAxes(Shape operand) {
    return Axes.others(operand.rank(), Axes.concat(collapsedAxes, operandBatchAxes));
  }

  /** The dimensions of the indices that count the slices. */
  public List<Integer> positionAxes(Shape indices) {
    return Axes.others(indices.rank(), List.of(indexVectorAxis));
  }

  /** The slices' dimensions, given the sizes along the window axes. */
  long[] sliceSizes(Shape indices, long[] window) {
    long[] positions = Axes.sizes(indices, positionAxes(indices));
    var sizes = new long[positions.length + window.length];
    int nextWindow = 0;
    for (int axis = 0; axis < sizes.length; axis++) {
      sizes[axis] = windowAxes.contains(axis) ? window[nextWindow++] : positions[axis - nextWindow];
    }
    return sizes;
  }

  void check(Operands operands, Shape operand, Shape indices) {
    operands.require(
        indices.type().isInteger(), "the indices must be integers, but are %s", indices);
    operands.require(
        indexVectorAxis >= 0 && indexVectorAxis <= indices.rank(),
        "the index vector dimension %s must lie in [0, %s] for %s",
        indexVectorAxis,
        indices.rank(),
        indices);
    long length = indexVectorAxis == indices.rank() ? 1 : indices.dimension(indexVectorAxis);
    operands.require(
        indexedAxes.size() == length,
        "%s holds index vectors of %s, but they are mapped to dimensions %s",
        indices,
        length,
        indexedAxes);
    operands.requireAxes(
        Axes.concat(indexedAxes, operandBatchAxes),
        operand.rank(),
        "the indexed and batching dimensions");
    operands.requireAxes(
        Axes.concat(collapsedAxes, operandBatchAxes),
        operand.rank(),
        "the collapsed and batching dimensions");
    operands.requireAscending(windowAxes, "the window dimensions");
    operands.requireAscending(collapsedAxes, "the collapsed dimensions");
    operands.requireAscending(operandBatchAxes, "the operand's batching dimensions");
    int kept = keptAxes(operand).size();
    operands.require(
        windowAxes.size() == kept,
        "%s keeps %s dimensions in a slice, but the window dimensions are %s",
        operand,
        kept,
        windowAxes);
    operands.requireAxes(windowAxes, kept + positionAxes(indices).size(), "the window dimensions");
    operands.requireAxes(indicesBatchAxes, indices.rank(), "the indices' batching dimensions");
    operands.require(
        !indicesBatchAxes.contains(indexVectorAxis),
        "the index vector dimension %s cannot be a batching dimension",
        indexVectorAxis);
    operands.require(
        Arrays.equals(Axes.sizes(operand, operandBatchAxes), Axes.sizes(indices, indicesBatchAxes)),
        "batching dimensions %s of %s do not match dimensions %s of %s",
        operandBatchAxes,
        operand,
        indicesBatchAxes,
        indices);
  }
}
