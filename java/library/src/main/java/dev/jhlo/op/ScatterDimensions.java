package dev.jhlo.op;

import java.util.List;

/**
 * How a scatter's indices and updates map to its operands.
 *
 * @param updateWindowDimensions the updates' dimensions that run within a window, ascending
 * @param insertedWindowDimensions the operand's dimensions whose window size is 1 and which the
 *     updates omit, ascending
 * @param scatterToOperandDimensions for each element of an index vector, the operand's dimension
 *     that it indexes
 * @param indexVectorDimension the dimension of the indices that holds the index vectors; their rank
 *     if each is a scalar
 * @param operandBatchingDimensions the operand's dimensions that run in step with the indices,
 *     ascending
 * @param indicesBatchingDimensions their partners in the indices
 */
public record ScatterDimensions(
    List<Integer> updateWindowDimensions,
    List<Integer> insertedWindowDimensions,
    List<Integer> scatterToOperandDimensions,
    int indexVectorDimension,
    List<Integer> operandBatchingDimensions,
    List<Integer> indicesBatchingDimensions) {
  /** Copies the lists. */
  public ScatterDimensions {
    updateWindowDimensions = List.copyOf(updateWindowDimensions);
    insertedWindowDimensions = List.copyOf(insertedWindowDimensions);
    scatterToOperandDimensions = List.copyOf(scatterToOperandDimensions);
    operandBatchingDimensions = List.copyOf(operandBatchingDimensions);
    indicesBatchingDimensions = List.copyOf(indicesBatchingDimensions);
  }

  /**
   * Makes dimension numbers with no batching dimensions.
   *
   * @param updateWindowDimensions the updates' dimensions that run within a window
   * @param insertedWindowDimensions the operand's dimensions that the updates omit
   * @param scatterToOperandDimensions the operand's dimension for each element of an index vector
   * @param indexVectorDimension the dimension of the indices that holds the index vectors
   */
  public ScatterDimensions(
      List<Integer> updateWindowDimensions,
      List<Integer> insertedWindowDimensions,
      List<Integer> scatterToOperandDimensions,
      int indexVectorDimension) {
    this(
        updateWindowDimensions,
        insertedWindowDimensions,
        scatterToOperandDimensions,
        indexVectorDimension,
        List.of(),
        List.of());
  }
}
