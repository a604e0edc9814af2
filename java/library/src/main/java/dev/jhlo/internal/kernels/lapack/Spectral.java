package dev.jhlo.internal.kernels.lapack;

import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.internal.kernels.lapack.Calls.leading;
import static dev.jhlo.internal.kernels.lapack.MatrixBatch.transpose;
import static dev.jhlo.internal.kernels.lapack.Orthogonal.blockedWork;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.kernels.lapack.Calls.Argument;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * LAPACK's routines for eigenvalues and singular values. They iterate, so a matrix that is not
 * finite never reaches them. Workspaces are LAPACK's documented least, with room for blocks.
 */
final class Spectral {
  private Spectral() {}

  /** Also heevd. */
  static List<Instruction> syevd(CheckedCall site) {
    Instruction a = site.squareMatrices(1);
    PrimitiveType type = site.type();
    long n = MatrixBatch.rows(a);
    char mode = site.letter("mode", "NV");
    char half = site.letter("uplo", "LU");
    Calls calls = start(site, a);
    calls.guard(
        half == 'L' ? Kernels.JHLO_LAPACK_GUARD_LOWER() : Kernels.JHLO_LAPACK_GUARD_UPPER());
    Argument matrix = calls.updated(transpose(a));
    Argument values = calls.output(type.realType(), n);
    Argument status = calls.output(S32);
    long square = mode == 'V' ? n * n : 0;
    var arguments = new ArrayList<Object>(List.of(mode, half, n, matrix, leading(n), values));
    addWork(arguments, calls, type, (type.isComplex() ? 1 : 2) * square + 6 * n + blockedWork(n));
    if (type.isComplex()) {
      addWork(arguments, calls, type.realType(), 2 * square + 5 * n + 1);
    }
    addWork(arguments, calls, S32, 5 * n + 3);
    arguments.add(status);
    calls.call(site.routine(), arguments.toArray());
    calls.finish(3.0 * n * n * n);
    return List.of(transpose(calls.result(matrix)), calls.result(values), calls.result(status));
  }

  /** gesdd and gesvd. */
  static List<Instruction> svd(CheckedCall site) {
    Instruction a = site.matrices(1);
    PrimitiveType type = site.type();
    long m = MatrixBatch.rows(a);
    long n = MatrixBatch.columns(a);
    long least = Math.min(m, n);
    long most = Math.max(m, n);
    char mode = site.letter("mode", "ASN");
    boolean vectors = mode != 'N';
    long leftCount = !vectors ? 0 : mode == 'A' ? m : least;
    long rightCount = !vectors ? 0 : mode == 'A' ? n : least;
    Calls calls = start(site, a);
    Argument matrix = calls.updated(transpose(a));
    Argument values = calls.output(type.realType(), least);
    Argument left = calls.output(type, leftCount, m);
    Argument right = calls.output(type, n, rightCount);
    Argument status = calls.output(S32);

    boolean divides = site.routine().equals("gesdd");
    long square = vectors ? least * least : 0;
    var arguments = new ArrayList<Object>(divides ? List.of(mode) : List.of(mode, mode));
    Collections.addAll(arguments, m, n, matrix, leading(m), values);
    Collections.addAll(arguments, left, leading(m), right, leading(rightCount));
    long squares = divides && !type.isComplex() ? 4 : 2;
    addWork(arguments, calls, type, squares * square + 10 * least + blockedWork(m + n));
    if (type.isComplex()) {
      long products = divides && vectors ? Math.max(5 * square, 2 * (most * least + square)) : 0;
      arguments.add(calls.workspace(type.realType(), products + 7 * least));
    }
    if (divides) {
      arguments.add(calls.workspace(S32, 8 * least));
    }
    arguments.add(status);
    calls.call(site.routine(), arguments.toArray());
    calls.finish(6.0 * most * least * least);
    return List.of(
        transpose(calls.result(matrix)),
        calls.result(values),
        vectors ? transpose(calls.result(left)) : unused(site, 2),
        vectors ? transpose(calls.result(right)) : unused(site, 3),
        calls.result(status));
  }

  static List<Instruction> geev(CheckedCall site) {
    Instruction a = site.squareMatrices(1);
    PrimitiveType type = site.type();
    long n = MatrixBatch.rows(a);
    char[] modes = {site.letter("compute_left", "NV"), site.letter("compute_right", "NV")};
    Calls calls = start(site, a);
    Argument matrix = calls.updated(transpose(a));
    var arguments = new ArrayList<Object>(List.of(modes[0], modes[1], n, matrix, leading(n)));
    List<Argument> values = eigenvalues(calls, type, n);
    arguments.addAll(values);
    var vectors = new ArrayList<Argument>();
    for (char mode : modes) {
      vectors.add(calls.output(type, n, mode == 'V' ? n : 0));
      Collections.addAll(arguments, vectors.getLast(), leading(n));
    }
    addWork(arguments, calls, type, 4 * n + blockedWork(4 * n));
    if (type.isComplex()) {
      arguments.add(calls.workspace(type.realType(), 2 * n));
    }
    Argument status = calls.output(S32);
    arguments.add(status);
    calls.call("geev", arguments.toArray());
    calls.finish(13.0 * n * n * n);

    var results = new ArrayList<Instruction>();
    for (Argument part : values) {
      results.add(calls.result(part));
    }
    for (int side = 0; side < modes.length; side++) {
      if (modes[side] == 'N') {
        results.add(unused(site, results.size()));
      } else {
        Instruction found = transpose(calls.result(vectors.get(side)));
        results.add(type.isComplex() ? found : unpackPairs(found, results.get(1)));
      }
    }
    results.add(calls.result(status));
    return results;
  }

  static List<Instruction> gees(CheckedCall site) {
    Instruction a = site.squareMatrices(1);
    PrimitiveType type = site.type();
    long n = MatrixBatch.rows(a);
    char mode = site.letter("mode", "NV");
    char sort = site.letter("sort", "N");
    Calls calls = start(site, a);
    Argument matrix = calls.updated(transpose(a));
    Argument vectors = calls.output(type, n, n);
    List<Argument> values = eigenvalues(calls, type, n);
    Argument selected = calls.output(S32);
    Argument status = calls.output(S32);
    Argument unread = calls.workspace(S32, n);
    var arguments = new ArrayList<Object>(List.of(mode, sort, unread, n, matrix, leading(n)));
    arguments.add(selected);
    arguments.addAll(values);
    Collections.addAll(arguments, vectors, leading(n));
    addWork(arguments, calls, type, 3 * n + blockedWork(2 * n));
    if (type.isComplex()) {
      arguments.add(calls.workspace(type.realType(), n));
    }
    Collections.addAll(arguments, unread, status);
    calls.call("gees", arguments.toArray());
    calls.finish(12.0 * n * n * n);

    var results = new ArrayList<Instruction>();
    Collections.addAll(results, transpose(calls.result(matrix)), transpose(calls.result(vectors)));
    for (Argument part : values) {
      results.add(calls.result(part));
    }
    Collections.addAll(results, calls.result(selected), calls.result(status));
    return results;
  }

  private static Calls start(CheckedCall site, Instruction a) {
    // These routines reckon with the number of elements, in 32 bits.
    site.require(
        (double) MatrixBatch.rows(a) * MatrixBatch.columns(a) <= Integer.MAX_VALUE,
        "%s is too large for LAPACK's 32-bit sizes",
        a.shape());
    var calls = new Calls(site.routine(), a.shape());
    calls.guard(Kernels.JHLO_LAPACK_GUARD_ALL());
    return calls;
  }

  private static void addWork(List<Object> arguments, Calls calls, PrimitiveType type, long size) {
    Collections.addAll(arguments, calls.workspace(type, size), size);
  }

  /** For a real matrix, the real parts and the imaginary parts. */
  private static List<Argument> eigenvalues(Calls calls, PrimitiveType type, long n) {
    Argument first = calls.output(type, n);
    return type.isComplex() ? List.of(first) : List.of(first, calls.output(type, n));
  }

  /** Zeros for a result that the routine was asked not to compute. */
  private static Instruction unused(CheckedCall site, int index) {
    Shape stated = site.statedResult(index);
    site.require(stated.isArray(), "result %s must be an array, but is %s", index, stated);
    return Emit.full(stated, 0);
  }

  /**
   * The complex eigenvectors of real matrices. Those of a conjugate pair of eigenvalues share two
   * columns: the real part, and the imaginary part for the eigenvalue above the real axis.
   */
  private static Instruction unpackPairs(Instruction columns, Instruction imaginaryParts) {
    int rank = columns.shape().rank();
    Instruction zero = Emit.scalar(columns.type(), 0);
    Instruction sides =
        Emit.broadcast(
            imaginaryParts,
            columns.shape().dimensions(),
            Axes.concat(Axes.range(0, rank - 2), List.of(rank - 1)));
    Instruction above = Emit.compare(sides, Direction.GT, zero);
    Instruction below = Emit.compare(sides, Direction.LT, zero);
    Instruction negated = Emit.apply(Elementwise.NEGATE, columns);
    return Emit.apply(
        Elementwise.COMPLEX,
        Emit.select(below, shiftRight(columns, 1), columns),
        Emit.select(above, shiftRight(columns, -1), Emit.select(below, negated, zero)));
  }

  private static Instruction shiftRight(Instruction matrices, long columns) {
    var padding =
        new ArrayList<>(
            Collections.nCopies(matrices.shape().rank() - 1, new PadDimension(0, 0, 0)));
    padding.add(new PadDimension(columns, -columns, 0));
    return Emit.pad(matrices, Emit.scalar(matrices.type(), 0), padding);
  }
}
