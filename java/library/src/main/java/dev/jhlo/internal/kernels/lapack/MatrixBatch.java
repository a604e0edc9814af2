package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Arrays seen as batches of matrices in their last two dimensions. */
final class MatrixBatch {
  private MatrixBatch() {}

  static long rows(Instruction matrices) {
    return matrices.shape().dimension(matrices.shape().rank() - 2);
  }

  static long columns(Instruction matrices) {
    return matrices.shape().dimension(matrices.shape().rank() - 1);
  }

  static long[] batch(Shape matrices) {
    return Arrays.copyOf(matrices.dimensions(), matrices.rank() - 2);
  }

  static long count(Instruction matrices) {
    return Axes.product(batch(matrices.shape()));
  }

  /** The shape with an array of those sizes for each of the matrices. */
  static Shape each(Shape matrices, PrimitiveType type, long... sizes) {
    return Shape.of(type, Axes.array(Axes.concat(Axes.list(batch(matrices)), Axes.list(sizes))));
  }

  /** Also the way from row-major to LAPACK's column-major, and back. */
  static Instruction transpose(Instruction matrices) {
    int rank = matrices.shape().rank();
    List<Integer> permutation = Axes.range(0, rank);
    Collections.swap(permutation, rank - 2, rank - 1);
    return Emit.transpose(matrices, permutation);
  }

  /** In f32 if it holds narrower floats, for which LAPACK has no routines. */
  static Instruction widen(Instruction array) {
    boolean narrow = array.type().isFloat() && array.type().byteSize() < 4;
    return narrow ? Emit.convert(array, PrimitiveType.F32) : array;
  }

  /** Real operations for each multiplication and addition of the type. */
  static double flopsPerTerm(PrimitiveType type) {
    return type.isComplex() ? 8 : 2;
  }
}
