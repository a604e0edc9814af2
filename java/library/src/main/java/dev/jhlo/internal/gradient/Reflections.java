package dev.jhlo.internal.gradient;

import static dev.jhlo.internal.ir.Compare.Direction.EQ;
import static dev.jhlo.internal.ir.Compare.Direction.GT;
import static dev.jhlo.internal.ir.Compare.Direction.LE;
import static dev.jhlo.internal.ir.Compare.Direction.LT;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Term;

/**
 * The product of Householder reflectors, as geqrf leaves them: I - V T V*, with V their vectors and
 * T triangular.
 *
 * @param packed has the vectors below its diagonal
 */
record Reflections(Matrix packed, Instruction scales) {
  private long count() {
    return scales.shape().dimension(scales.shape().rank() - 1);
  }

  private Matrix vectors() {
    Matrix below = packed.columns(0, count()).part(GT);
    return below.plus(below.identity());
  }

  /** T V* times a matrix. No scale is divided by, as any may be zero. */
  private Matrix weighted(Matrix others) {
    Matrix v = vectors();
    Matrix overlaps = v.adjoint().times(v).part(LT);
    Matrix product = v.adjoint().times(others);
    return overlaps
        .scaled(overlaps.spread(scales, false))
        .solve(product.scaled(product.spread(scales, false)), true, false, true, false);
  }

  /** The first columns of the product. */
  Matrix columns(long columns) {
    Matrix identity = packed.columns(0, 0).padded(packed.rows(), columns).identity();
    return identity.minus(vectors().times(weighted(identity)));
  }

  /**
   * The cotangent of Q from those of the vectors and scales, all as in {@link Factors}. They are
   * the LU factors of I - Q. Where a scale is zero they do not vary with Q, or else they jump.
   */
  Matrix ofProduct(Matrix ofPacked, Instruction ofScales) {
    long k = count();
    Matrix identity = packed.columns(0, k).identity();
    var upper = new Term(weighted(identity).part(LE).padded(packed.rows(), k).value());
    Term singular = identity.where(EQ).and(upper.is(0));
    Matrix factors =
        packed.columns(0, k).part(GT).plus(new Matrix(upper.except(singular, 1).value()));
    Matrix ofUpper = identity.scaled(identity.spread(ofScales, true).except(singular, 0));
    return Factors.lu(factors, ofPacked.columns(0, k).part(GT).plus(ofUpper)).scaled(-1);
  }
}
