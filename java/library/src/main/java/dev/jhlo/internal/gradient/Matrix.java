package dev.jhlo.internal.gradient;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.internal.rewrite.Term;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.TriangularSolveOptions;
import java.util.Collections;
import java.util.List;

/** A batch of matrices in a formula. */
record Matrix(Instruction value) {
  private int rank() {
    return value.shape().rank();
  }

  long rows() {
    return value.shape().dimension(rank() - 2);
  }

  long columns() {
    return value.shape().dimension(rank() - 1);
  }

  Matrix rows(long from, long to) {
    return new Matrix(Emit.slice(value, rank() - 2, from, to));
  }

  Matrix columns(long from, long to) {
    return new Matrix(Emit.slice(value, rank() - 1, from, to));
  }

  /** With zeros below and to the right. */
  Matrix padded(long rows, long columns) {
    Instruction tall = Along.pad(value, rank() - 2, new PadDimension(0, rows - rows(), 0));
    return new Matrix(Along.pad(tall, rank() - 1, new PadDimension(0, columns - columns(), 0)));
  }

  Matrix beside(Matrix right) {
    return new Matrix(Emit.concatenate(rank() - 1, List.of(value, right.value)));
  }

  Matrix transpose() {
    List<Integer> order = Axes.range(0, rank());
    Collections.swap(order, rank() - 2, rank() - 1);
    return new Matrix(Emit.transpose(value, order));
  }

  Matrix conjugate() {
    return new Matrix(ElementwisePullbacks.conjugate(new Term(value)).value());
  }

  Matrix adjoint() {
    return transpose().conjugate();
  }

  Matrix times(Matrix right) {
    DotDimensions numbers = DotDimensions.contracting(rank() - 1, rank() - 2);
    for (int axis = 0; axis < rank() - 2; axis++) {
      numbers = numbers.withBatch(axis, axis);
    }
    return new Matrix(Instruction.of(new Dot(numbers, value.type()), value, right.value));
  }

  Matrix plus(Matrix other) {
    return new Matrix(Emit.add(value, other.value));
  }

  Matrix minus(Matrix other) {
    return new Matrix(Emit.subtract(value, other.value));
  }

  Matrix scaled(double factor) {
    return scaled(new Term(value).constant(factor));
  }

  /** Element by element. */
  Matrix scaled(Term factors) {
    return new Matrix(Emit.multiply(value, Emit.convert(factors.value(), value.type())));
  }

  /** A vector for each matrix, as each of its rows, or else as each of its columns. */
  Term spread(Instruction vectors, boolean asRows) {
    List<Integer> axes = Axes.concat(Axes.range(0, rank() - 2), List.of(rank() - (asRows ? 1 : 2)));
    return new Term(Emit.broadcast(vectors, value.shape().dimensions(), axes));
  }

  /** Whether each element's row stands in that relation to its column. */
  Term where(Direction relation) {
    Shape indices = value.shape().withType(PrimitiveType.S32);
    return new Term(
        Emit.compare(Emit.iota(indices, rank() - 2), relation, Emit.iota(indices, rank() - 1)));
  }

  /** The elements {@link #where} that holds, and zeros. */
  Matrix part(Direction relation) {
    return new Matrix(Emit.select(where(relation).value(), value, Emit.scalar(value.type(), 0)));
  }

  Matrix identity() {
    return new Matrix(where(Direction.EQ).convert(value.type()).value());
  }

  /** The inverse of a triangle of this, or of its adjoint, times the others from either side. */
  Matrix solve(Matrix others, boolean left, boolean lower, boolean unit, boolean adjoint) {
    var options =
        new TriangularSolveOptions(
            left,
            lower,
            unit,
            adjoint
                ? TriangularSolveOptions.Transpose.ADJOINT
                : TriangularSolveOptions.Transpose.NO_TRANSPOSE);
    return new Matrix(Instruction.of(new TriangularSolve(options), value, others.value));
  }
}
