package dev.jhlo.op;

import java.util.List;

/**
 * How a gather's indices and slices map to its result.
 *
 * @param offsetDimensions the result's dimensions that run within a slice, ascending
 * @param collapsedSliceDimensions the operand's dimensions whose slice size is 1 and which the
 *     result omits, ascending
 * @param startIndexMap for each element of an index vector, the operand's dimension that it indexes
 * @param indexVectorDimension the dimension of the indices that holds the index vectors; their rank
 *     if each is a scalar
 * @param operandBatchingDimensions the operand's dimensions that run in step with the indices,
 *     ascending
 * @param indicesBatchingDimensions their partners in the indices
 */
public record GatherDimensions(
    List<Integer> offsetDimensions,
    List<Integer> collapsedSliceDimensions,
    List<Integer> startIndexMap,
    int indexVectorDimension,
    List<Integer> operandBatchingDimensions,
    List<Integer> indicesBatchingDimensions) {
  /** Copies the lists. */
  public GatherDimensions {
    offsetDimensions = List.copyOf(offsetDimensions);
    collapsedSliceDimensions = List.copyOf(collapsedSliceDimensions);
    startIndexMap = List.copyOf(startIndexMap);
    operandBatchingDimensions = List.copyOf(operandBatchingDimensions);
    indicesBatchingDimensions = List.copyOf(indicesBatchingDimensions);
  }

  /**
   * Makes dimension numbers with no batching dimensions.
   *
   * @param offsetDimensions the result's dimensions that run within a slice
   * @param collapsedSliceDimensions the operand's dimensions that the result omits
   * @param startIndexMap the operand's dimension for each element of an index vector
   * @param indexVectorDimension the dimension of the indices that holds the index vectors
   */
  public GatherDimensions(
      List<Integer> offsetDimensions,
      List<Integer> collapsedSliceDimensions,
      List<Integer> startIndexMap,
      int indexVectorDimension) {
    this(
        offsetDimensions,
        collapsedSliceDimensions,
        startIndexMap,
        indexVectorDimension,
        List.of(),
        List.of());
  }
}
