package dev.jhlo.op;

/**
 * Which system a triangular solve solves.
 *
 * @param leftSide true for {@code op(a) * x = b}, false for {@code x * op(a) = b}
 * @param lower whether the lower triangle of {@code a} is read, or the upper
 * @param unitDiagonal whether the diagonal of {@code a} is taken to be 1, and not read
 * @param transpose what {@code op} is
 */
public record TriangularSolveOptions(
    boolean leftSide, boolean lower, boolean unitDiagonal, Transpose transpose) {
  /** What is done to the triangular matrix first. */
  public enum Transpose {
    /** Nothing. */
    NO_TRANSPOSE,
    /** It is transposed. */
    TRANSPOSE,
    /** It is transposed and conjugated. */
    ADJOINT
  }
}
