package dev.jhlo.internal.kernels.lapack;

import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.internal.kernels.lapack.Calls.leading;
import static dev.jhlo.internal.kernels.lapack.MatrixBatch.transpose;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.kernels.lapack.Calls.Argument;
import java.util.List;

/** LAPACK's routines that make or apply Householder reflectors. */
final class Orthogonal {
  private Orthogonal() {}

  /** The workspace with which LAPACK applies reflectors in blocks to that many rows or columns. */
  static long blockedWork(long lines) {
    return 32 * lines + 65 * 64;
  }

  /** The results of geqrf: R with the reflectors below it, and the reflectors' scales. */
  static List<Instruction> factor(Instruction a) {
    long m = MatrixBatch.rows(a);
    long n = MatrixBatch.columns(a);
    if (Reflectors.suits(a, Math.min(m, n))) {
      return Reflectors.factor(a);
    }
    var calls = new Calls("geqrf", a.shape());
    Argument matrix = calls.updated(transpose(a));
    Argument scales = calls.output(a.type(), Math.min(m, n));
    long size = blockedWork(n);
    Argument work = calls.workspace(a.type(), size);
    calls.call("geqrf", m, n, matrix, leading(m), scales, work, size, calls.workspace(S32, 1));
    calls.finish((double) m * n * Math.min(m, n));
    return List.of(transpose(calls.result(matrix)), calls.result(scales));
  }

  static List<Instruction> geqp3(CheckedCall site) {
    Instruction a = site.matrices(2);
    PrimitiveType type = site.type();
    long m = MatrixBatch.rows(a);
    long n = MatrixBatch.columns(a);
    var calls = new Calls(site.routine(), a.shape());
    Argument matrix = calls.updated(transpose(a));
    Argument order = calls.updated(site.operand(1, a, S32, n));
    Argument scales = calls.output(type, Math.min(m, n));
    long size = 2 * n + blockedWork(n + 1);
    Argument work = calls.workspace(type, size);
    Argument status = calls.workspace(S32, 1);
    if (type.isComplex()) {
      Argument norms = calls.workspace(type.realType(), 2 * n);
      calls.call("geqp3", m, n, matrix, leading(m), order, scales, work, size, norms, status);
    } else {
      calls.call("geqp3", m, n, matrix, leading(m), order, scales, work, size, status);
    }
    calls.finish((double) m * n * Math.min(m, n));
    return List.of(transpose(calls.result(matrix)), calls.result(order), calls.result(scales));
  }

  /** Also ungqr. */
  static List<Instruction> orgqr(CheckedCall site) {
    Instruction a = site.matrices(2);
    long m = MatrixBatch.rows(a);
    long n = MatrixBatch.columns(a);
    long k = site.sizeFromEnd(1, 1);
    site.require(
        m >= n && n >= k, "needs rows >= columns >= reflectors, but got %s, %s and %s", m, n, k);
    return List.of(multiplyOut(a, site.operand(1, a, site.type(), k), k));
  }

  /** The first columns of the product of {@code k} reflectors with the given scales. */
  static Instruction multiplyOut(Instruction a, Instruction given, long k) {
    String routine = a.type().isComplex() ? "ungqr" : "orgqr";
    if (Reflectors.suits(a, k)) {
      return Reflectors.multiplyOut(routine, a, given, k);
    }
    long m = MatrixBatch.rows(a);
    long n = MatrixBatch.columns(a);
    var calls = new Calls(routine, a.shape());
    Argument matrix = calls.updated(transpose(a));
    Argument scales = calls.input(given);
    long size = blockedWork(n);
    Argument work = calls.workspace(a.type(), size);
    calls.call(routine, m, n, k, matrix, leading(m), scales, work, size, calls.workspace(S32, 1));
    calls.finish((double) m * n * k);
    return transpose(calls.result(matrix));
  }

  /** Also unmqr. */
  static List<Instruction> ormqr(CheckedCall site) {
    Instruction a = site.matrices(3);
    PrimitiveType type = site.type();
    boolean left = site.integer("left") != 0;
    char operation = site.integer("transpose") == 0 ? 'N' : type.isComplex() ? 'C' : 'T';
    long order = MatrixBatch.rows(a);
    long k = site.sizeFromEnd(1, 1);
    site.require(
        k <= Math.min(order, MatrixBatch.columns(a)), "%s cannot hold %s reflectors", a.shape(), k);
    long m = left ? order : site.sizeFromEnd(2, 2);
    long n = left ? site.sizeFromEnd(2, 1) : order;
    var calls = new Calls(site.routine(), a.shape());
    // Some versions of LAPACK write to the reflectors' diagonal for a while.
    Argument reflectors = calls.updated(transpose(a));
    Argument scales = calls.input(site.operand(1, a, type, k));
    Argument product = calls.updated(transpose(site.operand(2, a, type, m, n)));
    long size = blockedWork(left ? n : m);
    calls.call(
        site.routine(),
        left ? 'L' : 'R',
        operation,
        m,
        n,
        k,
        reflectors,
        leading(order),
        scales,
        product,
        leading(m),
        calls.workspace(type, size),
        size,
        calls.workspace(S32, 1));
    calls.finish(2.0 * m * n * k);
    return List.of(transpose(calls.result(product)));
  }

  static List<Instruction> gehrd(CheckedCall site) {
    Instruction a = site.squareMatrices(1);
    long n = MatrixBatch.rows(a);
    long low = site.integer("low");
    long high = site.integer("high");
    site.require(
        low >= 1 && low <= leading(n) && high >= Math.min(low, n) && high <= n,
        "needs 1 <= low <= high <= %s, but got %s and %s",
        n,
        low,
        high);
    var calls = new Calls(site.routine(), a.shape());
    Argument matrix = calls.updated(transpose(a));
    Argument scales = calls.output(site.type(), Math.max(n - 1, 0));
    Argument status = calls.output(S32);
    long size = blockedWork(n);
    Argument work = calls.workspace(site.type(), size);
    calls.call("gehrd", n, low, high, matrix, leading(n), scales, work, size, status);
    calls.finish(2.0 * n * n * n);
    return List.of(transpose(calls.result(matrix)), calls.result(scales), calls.result(status));
  }

  /** Also hetrd. */
  static List<Instruction> sytrd(CheckedCall site) {
    Instruction a = site.squareMatrices(1);
    PrimitiveType type = site.type();
    long n = MatrixBatch.rows(a);
    var calls = new Calls(site.routine(), a.shape());
    Argument matrix = calls.updated(transpose(a));
    Argument diagonal = calls.output(type.realType(), n);
    Argument beside = calls.output(type.realType(), Math.max(n - 1, 0));
    Argument scales = calls.output(type, Math.max(n - 1, 0));
    Argument status = calls.output(S32);
    long size = blockedWork(n);
    Argument work = calls.workspace(type, size);
    char half = site.letter("uplo", "LU");
    calls.call(
        site.routine(), half, n, matrix, leading(n), diagonal, beside, scales, work, size, status);
    calls.finish((double) n * n * n);
    return List.of(
        transpose(calls.result(matrix)),
        calls.result(diagonal),
        calls.result(beside),
        calls.result(scales),
        calls.result(status));
  }
}
