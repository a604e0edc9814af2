package dev.jhlo.op;

import java.util.List;
import java.util.stream.Stream;

/**
 * Which dimensions of a product's operands pair up. The result has the batch dimensions, then the
 * left operand's remaining dimensions, then the right operand's.
 *
 * @param lhsContracting the left operand's dimensions that are summed over
 * @param rhsContracting their partners in the right operand
 * @param lhsBatch the left operand's batch dimensions
 * @param rhsBatch their partners in the right operand
 */
public record DotDimensions(
    List<Integer> lhsContracting,
    List<Integer> rhsContracting,
    List<Integer> lhsBatch,
    List<Integer> rhsBatch) {
  /** Copies the lists. */
  public DotDimensions {
    lhsContracting = List.copyOf(lhsContracting);
    rhsContracting = List.copyOf(rhsContracting);
    lhsBatch = List.copyOf(lhsBatch);
    rhsBatch = List.copyOf(rhsBatch);
  }

  /**
   * {@return a product over one pair of dimensions, with no batch}
   *
   * @param lhs the left operand's dimension
   * @param rhs the right operand's dimension
   */
  public static DotDimensions contracting(int lhs, int rhs) {
    return new DotDimensions(List.of(lhs), List.of(rhs), List.of(), List.of());
  }

  /** {@return the product that pairs no dimensions: each element times each} */
  public static DotDimensions outer() {
    return new DotDimensions(List.of(), List.of(), List.of(), List.of());
  }

  /**
   * {@return this product, summed over one more pair of dimensions}
   *
   * @param lhs the left operand's dimension
   * @param rhs the right operand's dimension
   */
  public DotDimensions withContracting(int lhs, int rhs) {
    return new DotDimensions(
        plus(lhsContracting, lhs), plus(rhsContracting, rhs), lhsBatch, rhsBatch);
  }

  /**
   * {@return this product with one more batch dimension} A batch of matrix products is {@code
   * contracting(2, 1).withBatch(0, 0)}.
   *
   * @param lhs the left operand's dimension
   * @param rhs the right operand's dimension
   */
  public DotDimensions withBatch(int lhs, int rhs) {
    return new DotDimensions(
        lhsContracting, rhsContracting, plus(lhsBatch, lhs), plus(rhsBatch, rhs));
  }

  private static List<Integer> plus(List<Integer> dimensions, int last) {
    return Stream.concat(dimensions.stream(), Stream.of(last)).toList();
  }
}
