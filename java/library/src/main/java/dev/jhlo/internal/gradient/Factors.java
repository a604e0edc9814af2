package dev.jhlo.internal.gradient;

import static dev.jhlo.internal.ir.Compare.Direction.EQ;
import static dev.jhlo.internal.ir.Compare.Direction.GE;
import static dev.jhlo.internal.ir.Compare.Direction.GT;
import static dev.jhlo.internal.ir.Compare.Direction.LE;
import static dev.jhlo.internal.ir.Compare.Direction.LT;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Term;
import org.jspecify.annotations.Nullable;

/**
 * The cotangent of a matrix from those of its factors. The formulas are written with adjoints, as
 * in the literature, so a {@link Matrix} cotangent here is the conjugate of the package's.
 */
final class Factors {
  private Factors() {}

  /** Takes and gives the package's cotangents, and reads only the factor's triangle of them. */
  static Instruction cholesky(Instruction factor, boolean lower, Instruction cotangent) {
    Matrix g = new Matrix(cotangent).conjugate();
    Matrix l = (lower ? new Matrix(factor) : new Matrix(factor).adjoint()).part(GE);
    Matrix inner = l.adjoint().times((lower ? g : g.adjoint()).part(GE));
    Matrix halved = inner.part(GT).plus(inner.part(EQ).scaled(0.5));
    Matrix whole = l.solve(l.solve(halved, true, true, false, true), false, true, false, false);
    return ofTriangle(whole, lower).conjugate().value();
  }

  /** For an operation that reads one triangle, and takes the other to be its mirror image. */
  static Matrix ofTriangle(Matrix whole, boolean lower) {
    Matrix both = whole.plus(whole.adjoint());
    return both.part(lower ? GT : LT).plus(both.part(EQ).scaled(0.5));
  }

  /** For LU without pivots, with both factors and both cotangents in one matrix each. */
  static Matrix lu(Matrix packed, Matrix g) {
    long m = packed.rows();
    long n = packed.columns();
    long k = Math.min(m, n);
    Matrix below = packed.columns(0, k).part(GT).padded(m, m);
    Matrix l = below.plus(below.identity());
    Matrix above = packed.rows(0, k).part(LE).padded(n, n);
    Matrix u = above.plus(above.identity().minus(above.rows(0, k).identity().padded(n, n)));
    Matrix inner = l.adjoint().times(g).part(GT).plus(g.times(u.adjoint()).part(LE));
    return u.solve(l.solve(inner, true, true, true, true), false, false, false, true);
  }

  /** For the reduced QR. */
  static Matrix qr(Matrix q, Matrix r, Matrix ofQ, Matrix ofR) {
    long k = r.rows();
    long n = r.columns();
    if (n > k) {
      // The columns beyond the square are only multiplied by the adjoint of Q.
      Matrix ofRest = ofR.columns(k, n);
      Matrix through = q.times(r.columns(k, n)).times(ofRest.adjoint());
      return qr(q, r.columns(0, k), ofQ.plus(through), ofR.columns(0, k)).beside(q.times(ofRest));
    }
    Matrix inner = r.times(ofR.adjoint()).minus(ofQ.adjoint().times(q));
    Matrix half = inner.part(GT).plus(inner.part(EQ).scaled(0.5));
    return r.solve(ofQ.plus(q.times(half.plus(half.adjoint()))), false, false, false, true);
  }

  /** For the whole Hermitian matrix. */
  static Matrix eigh(
      Matrix vectors, Instruction values, @Nullable Matrix ofVectors, Instruction ofValues) {
    Matrix inner = vectors.identity().scaled(vectors.spread(ofValues, true));
    if (ofVectors != null) {
      Term gaps = vectors.spread(values, true).minus(vectors.spread(values, false));
      inner = inner.plus(vectors.adjoint().times(ofVectors).scaled(reciprocal(vectors, gaps)));
    }
    return vectors.times(inner).times(vectors.adjoint());
  }

  /** For u diag(s) v*, where u and v may have more columns than there are values. */
  static Matrix svd(
      Matrix wholeU,
      Instruction s,
      Matrix wholeV,
      @Nullable Matrix ofU,
      Instruction ofS,
      @Nullable Matrix ofV) {
    long k = Math.min(wholeU.rows(), wholeV.rows());
    Matrix u = wholeU.columns(0, k);
    Matrix v = wholeV.columns(0, k);
    Matrix square = u.rows(0, k);
    Matrix result = u.times(square.identity().scaled(square.spread(ofS, true))).times(v.adjoint());
    if (ofU != null) {
      result = result.plus(throughVectors(wholeU, s, v, ofU));
    }
    return ofV == null ? result : result.plus(throughVectors(wholeV, s, u, ofV).adjoint());
  }

  private static Matrix throughVectors(Matrix whole, Instruction s, Matrix v, Matrix ofWhole) {
    long k = v.columns();
    long all = whole.columns();
    Matrix u = whole.columns(0, k);
    Matrix g = ofWhole.columns(0, k);
    if (all > k) {
      // The other columns move only so as to stay orthogonal to these.
      g = g.minus(whole.columns(k, all).times(ofWhole.columns(k, all).adjoint().times(u)));
    }
    Matrix inner = u.adjoint().times(g);
    Matrix skew = inner.minus(inner.adjoint());
    Term right = inner.spread(s, true);
    Term left = inner.spread(s, false);
    var values = new Term(s);
    Instruction inverse = values.except(values.is(0), 1).under(1).except(values.is(0), 0).value();
    Term weights =
        inner
            .where(EQ)
            .select(
                inner.spread(inverse, true).times(0.25),
                right.times(reciprocal(inner, right.minus(left).times(right.plus(left)))));
    Matrix result = u.times(skew.scaled(weights));
    if (u.rows() > k) {
      Matrix outside = g.minus(u.times(inner));
      result = result.plus(outside.scaled(outside.spread(inverse, true)));
    }
    return result.times(v.adjoint());
  }

  /** The reciprocals off the diagonal, and zeros on it. */
  private static Term reciprocal(Matrix square, Term gaps) {
    Term diagonal = square.where(EQ);
    return gaps.except(diagonal, 1).under(1).except(diagonal, 0);
  }
}
