package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.op.TriangularSolveOptions;
import java.util.ArrayList;
import java.util.List;

/**
 * The custom calls that JAX made of LAPACK before its typed ones, named like {@code lapack_sgetrf}.
 * Their first operands are scalars: flags, and sizes that the shapes repeat. Their last results are
 * LAPACK's status and its workspace.
 */
record OlderCalls(Instruction instruction, CustomCall call) {
  /** The call's replacement, or the instruction itself if its target is not one of these. */
  static Instruction select(Instruction instruction, CustomCall call) {
    String target = call.target();
    int letter = target.indexOf('_') + 1;
    if (!(target.startsWith("lapack_") || target.startsWith("blas_"))
        || letter == target.length()
        || "sdcz".indexOf(target.charAt(letter)) < 0) {
      return instruction;
    }
    var site = new OlderCalls(instruction, call);
    return switch (target.substring(letter + 1)) {
      case "potrf" -> site.value(CholeskyFactor.of(site.square(3, 4), site.flag(0) != 0));
      case "getrf" -> site.value(LuFactor.of(site.matrices(3, 4)));
      case "geqrf" -> site.value(Orthogonal.factor(site.matrices(4, 5)));
      case "orgqr", "ungqr" ->
          site.value(
              List.of(BuiltInCalls.multiplyOut(site.matrices(5, 7), instruction.operand(6), call)));
      case "trsm" -> site.value(List.of(site.solve()));
      default -> instruction;
    };
  }

  private Instruction solve() {
    Instruction a = square(8, 10);
    Instruction b = Emit.multiply(instruction.operand(9), instruction.operand(7));
    long transposed = flag(2);
    var transpose =
        transposed == 0
            ? TriangularSolveOptions.Transpose.NO_TRANSPOSE
            : transposed == 1
                ? TriangularSolveOptions.Transpose.TRANSPOSE
                : TriangularSolveOptions.Transpose.ADJOINT;
    return Instruction.of(
        new TriangularSolve(
            new TriangularSolveOptions(flag(0) != 0, flag(1) != 0, flag(3) != 0, transpose)),
        a,
        b);
  }

  private long flag(int operand) {
    if (instruction.operand(operand).op() instanceof Constant flag
        && flag.shape().equals(Shape.of(PrimitiveType.S32))) {
      return flag.bits(0);
    }
    throw refusal("operand " + operand + " must be a constant s32");
  }

  private Instruction matrices(int operand, int count) {
    if (instruction.operands().size() != count) {
      throw refusal("takes " + count + " operands, but got " + instruction.operands().size());
    }
    Shape shape = instruction.operand(operand).shape();
    PrimitiveType part = shape.type().realType();
    if (!shape.isArray() || shape.rank() < 2 || !part.isFloat() || part.byteSize() < 4) {
      throw refusal(
          "operand " + operand + " must be matrices of f32, f64, c64 or c128, but is " + shape);
    }
    return instruction.operand(operand);
  }

  private Instruction square(int operand, int count) {
    Instruction a = matrices(operand, count);
    if (MatrixBatch.rows(a) != MatrixBatch.columns(a)) {
      throw refusal("needs square matrices, but got " + a.shape());
    }
    return a;
  }

  /** The results, and zeros for those that follow them. */
  private Instruction value(List<Instruction> results) {
    List<Shape> stated = Tuples.leaves(call.shape());
    var all = new ArrayList<>(results);
    while (all.size() < stated.size() && stated.get(all.size()).isArray()) {
      all.add(Emit.full(stated.get(all.size()), 0));
    }
    if (!Emit.shapes(all).equals(stated)) {
      throw refusal(
          "gives "
              + Emit.shapes(results)
              + " for these operands, but the call states "
              + call.shape());
    }
    return Tuples.assemble(call.shape(), all.iterator());
  }

  private IllegalArgumentException refusal(String message) {
    return new IllegalArgumentException("custom-call: " + call.target() + ": " + message);
  }
}
