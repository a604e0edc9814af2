package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.kernels.lapack.Calls.Argument;
import dev.jhlo.op.TriangularSolveOptions;
import dev.jhlo.op.TriangularSolveOptions.Transpose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The custom calls that JAX makes of LAPACK, named like {@code lapack_sgetrf_ffi}. */
final class LapackCalls {
  private static final String PREFIX = "lapack_";
  private static final List<PrimitiveType> TYPES =
      List.of(PrimitiveType.F32, PrimitiveType.F64, PrimitiveType.C64, PrimitiveType.C128);

  private LapackCalls() {}

  /** The call's replacement, or the instruction itself if its target is not one of these. */
  static Instruction select(Instruction instruction, CustomCall call) {
    String target = call.target();
    if (!target.startsWith(PREFIX) || !target.endsWith("_ffi")) {
      return instruction;
    }
    for (PrimitiveType type : TYPES) {
      if (target.charAt(PREFIX.length()) == Calls.letter(type)) {
        var site = new CheckedCall(instruction, call, type);
        List<Instruction> results = results(site);
        if (results != null) {
          return site.value(results);
        }
      }
    }
    return instruction;
  }

  private static @Nullable List<Instruction> results(CheckedCall site) {
    boolean complex = site.type().isComplex();
    return switch (site.routine()) {
      case "potrf" -> CholeskyFactor.of(site.squareMatrices(1), site.letter("uplo", "LU") == 'L');
      case "getrf" -> LuFactor.of(site.matrices(1));
      case "trsm" -> trsm(site);
      case "gtsv" -> gtsv(site);
      case "geqrf" -> Orthogonal.factor(site.matrices(1));
      case "geqp3" -> Orthogonal.geqp3(site);
      case "gehrd" -> Orthogonal.gehrd(site);
      case "orgqr" -> complex ? null : Orthogonal.orgqr(site);
      case "ungqr" -> complex ? Orthogonal.orgqr(site) : null;
      case "ormqr" -> complex ? null : Orthogonal.ormqr(site);
      case "unmqr" -> complex ? Orthogonal.ormqr(site) : null;
      case "sytrd" -> complex ? null : Orthogonal.sytrd(site);
      case "hetrd" -> complex ? Orthogonal.sytrd(site) : null;
      case "syevd" -> complex ? null : Spectral.syevd(site);
      case "heevd" -> complex ? Spectral.syevd(site) : null;
      case "gesdd", "gesvd" -> Spectral.svd(site);
      case "geev" -> Spectral.geev(site);
      case "gees" -> Spectral.gees(site);
      default -> null;
    };
  }

  private static List<Instruction> trsm(CheckedCall site) {
    // Older versions of JAX pass a third operand, by which the solution is multiplied.
    boolean scaled = site.operandCount() == 3;
    Instruction a = site.squareMatrices(scaled ? 3 : 2);
    boolean left = site.letter("side", "LR") == 'L';
    long order = MatrixBatch.rows(a);
    long rows = left ? order : site.sizeFromEnd(1, 2);
    long columns = left ? site.sizeFromEnd(1, 1) : order;
    Instruction b = site.operand(1, a, site.type(), rows, columns);
    Transpose transpose =
        switch (site.letter("trans_x", "NTC")) {
          case 'N' -> Transpose.NO_TRANSPOSE;
          case 'T' -> Transpose.TRANSPOSE;
          default -> Transpose.ADJOINT;
        };
    var options =
        new TriangularSolveOptions(
            left, site.letter("uplo", "LU") == 'L', site.letter("diag", "NU") == 'U', transpose);
    return List.of(Substitution.solve(a, scaled ? Emit.multiply(b, site.scalar(2)) : b, options));
  }

  private static List<Instruction> gtsv(CheckedCall site) {
    site.requireArrays(4);
    Instruction b = site.leadingMatrices(3);
    long n = MatrixBatch.rows(b);
    var calls = new Calls(site.routine(), b.shape());
    Argument below = calls.updated(site.operand(0, b, site.type(), n));
    Argument diagonal = calls.updated(site.operand(1, b, site.type(), n));
    Argument above = calls.updated(site.operand(2, b, site.type(), n));
    Argument x = calls.updated(MatrixBatch.transpose(b));
    Argument status = calls.output(PrimitiveType.S32);
    long sides = MatrixBatch.columns(b);
    calls.call("gtsv", n, sides, below.plus(1), diagonal, above, x, Calls.leading(n), status);
    calls.finish(8.0 * n * sides);
    return List.of(
        calls.result(below),
        calls.result(diagonal),
        calls.result(above),
        MatrixBatch.transpose(calls.result(x)),
        calls.result(status));
  }
}
