package dev.jhlo.tensor;

import dev.jhlo.XlaOp;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.op.TriangularSolveOptions;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Linear algebra on matrices of 32-bit or 64-bit floats, real or complex. Axes before the last two
 * are a batch. Nothing throws while a program runs: a matrix that is singular, or not positive
 * definite where it must be, gives infinities or NaN. A right-hand side with one axis is a vector.
 */
public final class Linalg {
  private Linalg() {}

  /**
   * The factors of {@code a[rows] = lower upper}.
   *
   * @param rows the S32 number of the row that comes first, and so on
   * @param lower with ones on its diagonal
   * @param upper triangular
   */
  public record Lu(Tensor rows, Tensor lower, Tensor upper) {}

  /**
   * The reduced factors of {@code a = q r}.
   *
   * @param q with orthonormal columns
   * @param r upper triangular
   */
  public record Qr(Tensor q, Tensor r) {}

  /**
   * The eigenvalues and eigenvectors of a Hermitian matrix.
   *
   * @param values real and ascending
   * @param vectors one in each column
   */
  public record Eigh(Tensor values, Tensor vectors) {}

  /**
   * The reduced factors of {@code a = u diag(s) vh}.
   *
   * @param u with orthonormal columns
   * @param s real and descending
   * @param vh with orthonormal rows
   */
  public record Svd(Tensor u, Tensor s, Tensor vh) {}

  /**
   * {@return the {@code x} of {@code a x = b}}
   *
   * @param a square
   * @param b with as many rows
   */
  public static Tensor solve(Tensor a, Tensor b) {
    return Trace.call(
        "solve",
        () ->
            onColumns(
                square(a),
                b,
                columns -> {
                  Lu lu = lu(a);
                  long[] batch = Sizes.leading(columns, 2);
                  Tensor rows =
                      lu.rows.expandDims(-1).broadcastTo(Sizes.join(batch, a.size(-1), 1));
                  return solveTriangular(
                      lu.upper,
                      solveTriangular(lu.lower, columns.takeAlongAxis(rows, -2), true),
                      false);
                }),
        a,
        b);
  }

  /**
   * {@return the {@code x} of {@code a x = b}, by substitution}
   *
   * @param a square, of which one triangle is read
   * @param b with as many rows
   * @param lower whether that is the lower one
   */
  public static Tensor solveTriangular(Tensor a, Tensor b, boolean lower) {
    var options =
        new TriangularSolveOptions(
            true, lower, false, TriangularSolveOptions.Transpose.NO_TRANSPOSE);
    return Trace.call(
        "solveTriangular",
        () ->
            onColumns(
                square(a),
                b,
                columns -> {
                  Tensor matrices =
                      a.broadcastTo(Sizes.join(Sizes.leading(columns, 2), a.size(-1), a.size(-1)));
                  return new Tensor(matrices.op().triangularSolve(columns.op(), options));
                }),
        a,
        b);
  }

  /**
   * {@return the {@code x} that brings {@code a x} nearest to {@code b}, and the shortest if there
   * are several} As in NumPy, singular values that rounding could explain count as zero.
   *
   * @param a of any shape and rank
   * @param b with as many rows
   */
  public static Tensor leastSquares(Tensor a, Tensor b) {
    return Trace.call(
        "leastSquares",
        () ->
            onColumns(
                a,
                b,
                columns -> {
                  Svd svd = svd(a);
                  double rounding =
                      svd.s.type() == PrimitiveType.F64 ? Math.ulp(1.0) : Math.ulp(1f);
                  Tensor noise =
                      svd.s
                          .get(Index.ellipsis(), Index.range(0, 1))
                          .mul(rounding * Math.max(a.size(-1), a.size(-2)));
                  Tensor inverse =
                      Tensor.where(
                          svd.s.le(noise).not(), Tensor.full(svd.s.type(), 1).div(svd.s), 0);
                  Tensor scaled =
                      adjoint(svd.u).matmul(columns).mul(inverse.asType(a.type()).expandDims(-1));
                  return adjoint(svd.vh).matmul(scaled);
                }),
        a,
        b);
  }

  /** Applies a solver to right-hand sides that are matrices with the whole batch. */
  private static Tensor onColumns(Tensor a, Tensor b, UnaryOperator<Tensor> solver) {
    Operators.requireSameType(a, b);
    Tensor columns = b.rank() == 1 ? b.expandDims(1) : b;
    long[] batch = Sizes.broadcast(Sizes.leading(a, 2), Sizes.leading(columns, 2));
    Trace.require(
        a.size(-2) == columns.size(-2),
        "the left has %s rows, but the right has %s",
        a.size(-2),
        columns.size(-2));
    Tensor x =
        solver.apply(columns.broadcastTo(Sizes.join(batch, columns.size(-2), columns.size(-1))));
    return b.rank() == 1 ? x.squeeze(-1) : x;
  }

  /**
   * {@return the inverse}
   *
   * @param a square
   */
  public static Tensor inverse(Tensor a) {
    return Trace.call("inverse", () -> solve(a, Tensor.eye(a.type(), square(a).size(-1))), a);
  }

  /**
   * {@return the determinant}
   *
   * @param a square
   */
  public static Tensor determinant(Tensor a) {
    return Trace.call(
        "determinant",
        () -> {
          List<Tensor> factored = Lapack.getrf(square(a));
          Tensor pivots = factored.get(0).diagonal();
          return Tensor.where(
                  factored.get(1).eq(Tensor.arange(a.size(-1)).add(1)), pivots, pivots.neg())
              .prod(-1);
        },
        a);
  }

  /**
   * {@return the lower triangular {@code l} of {@code a = l l*}}
   *
   * @param a Hermitian and positive definite; its two triangles are averaged
   */
  public static Tensor cholesky(Tensor a) {
    return Trace.call("cholesky", () -> new Tensor(hermitian(a).op().cholesky(true)), a);
  }

  /**
   * {@return the LU factors, with rows exchanged for the largest pivots}
   *
   * @param a of any shape
   */
  public static Lu lu(Tensor a) {
    return Trace.call(
        "lu",
        () -> {
          List<Tensor> factored = Lapack.getrf(a);
          long least = Math.min(a.size(-2), a.size(-1));
          Tensor left = Arranging.slice(factored.get(0), 0, least, -1);
          Tensor diagonal = Tensor.arange(a.size(-2)).expandDims(1).eq(Tensor.arange(least));
          Tensor lower = Tensor.where(diagonal.not(), left.tril(), 1);
          return new Lu(
              Lapack.rows(factored.get(1), a.size(-2)),
              lower,
              Arranging.slice(factored.get(0), 0, least, -2).triu());
        },
        a);
  }

  /**
   * {@return the QR factors}
   *
   * @param a of any shape
   */
  public static Qr qr(Tensor a) {
    return Trace.call("qr", () -> Lapack.qr(a), a);
  }

  /**
   * {@return the eigenvalues and eigenvectors}
   *
   * @param a Hermitian; its two triangles are averaged
   */
  public static Eigh eigh(Tensor a) {
    return Trace.call("eigh", () -> Lapack.eigh(hermitian(a)), a);
  }

  /**
   * {@return the singular value decomposition}
   *
   * @param a of any shape
   */
  public static Svd svd(Tensor a) {
    return Trace.call("svd", () -> Lapack.svd(a), a);
  }

  private static Tensor square(Tensor a) {
    Operators.requireInexact(a);
    Trace.require(
        a.rank() >= 2 && a.size(-2) == a.size(-1), "%s is not square in its last two axes", a);
    return a;
  }

  private static Tensor hermitian(Tensor a) {
    return square(a).mul(0.5).add(adjoint(a).mul(0.5));
  }

  private static Tensor adjoint(Tensor a) {
    XlaOp turned = a.swapAxes(-1, -2).op();
    return new Tensor(a.type().isComplex() ? turned.real().complex(turned.imag().neg()) : turned);
  }
}
