package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import java.util.ArrayList;
import java.util.List;

/**
 * The custom calls that XLA expands by itself, which TensorFlow's exports use. They are operations
 * on values, so their layouts mean nothing.
 */
final class BuiltInCalls {
  private final Instruction instruction;
  private final CustomCall call;

  private BuiltInCalls(Instruction instruction, CustomCall call) {
    this.instruction = instruction;
    this.call = call;
  }

  /** The call's replacement, or the instruction itself if its target is not one of these. */
  static Instruction select(Instruction instruction, CustomCall call) {
    var site = new BuiltInCalls(instruction, call);
    return switch (call.target()) {
      case "Qr" -> site.value(Orthogonal.factor(site.matrices(1)));
      case "ProductOfElementaryHouseholderReflectors" -> site.value(site.reflectorProduct());
      case "Eigh" -> site.value(site.eigh());
      default -> OlderCalls.select(instruction, call);
    };
  }

  private List<Instruction> reflectorProduct() {
    return List.of(multiplyOut(matrices(2), MatrixBatch.widen(instruction.operand(1)), call));
  }

  /** The product of the reflectors in some matrices, with their scales checked. */
  static Instruction multiplyOut(Instruction a, Instruction tau, CustomCall call) {
    Shape scales = tau.shape();
    long count = scales.isArray() && scales.rank() > 0 ? scales.dimension(scales.rank() - 1) : 0;
    Shape expected = MatrixBatch.each(a.shape(), a.type(), count);
    var checks = new Operands(call, List.of(a.shape(), scales));
    checks.require(
        scales.equals(expected),
        "%s: operand 1 must be %s, but is %s",
        call.target(),
        expected,
        scales);
    checks.require(
        MatrixBatch.rows(a) >= MatrixBatch.columns(a) && MatrixBatch.columns(a) >= count,
        "%s: needs rows >= columns >= reflectors, but got %s and %s",
        call.target(),
        a.shape(),
        scales);
    return Orthogonal.multiplyOut(a, tau, count);
  }

  private List<Instruction> eigh() {
    Instruction a = matrices(1);
    require(
        MatrixBatch.rows(a) == MatrixBatch.columns(a),
        "needs square matrices, but got %s",
        instruction.operand(0).shape());
    String[] fields = call.opaque().split(",", -1);
    String form = "its backend_config must be \"lower,sort,sweeps,tolerance\", but is \"%s\"";
    require(fields.length == 4, form, call.opaque());
    try {
      return Jacobi.decompose(
          a,
          Integer.parseInt(fields[0].strip()) != 0,
          Integer.parseInt(fields[1].strip()) != 0,
          Math.clamp(Long.parseLong(fields[2].strip()), 0, Integer.MAX_VALUE),
          Float.parseFloat(fields[3]));
    } catch (NumberFormatException e) {
      throw refusal(form, call.opaque());
    }
  }

  /** The first of that many operands, in a type that LAPACK has. */
  private Instruction matrices(int operandCount) {
    int count = instruction.operands().size();
    require(count == operandCount, "takes %s operands, but got %s", operandCount, count);
    Shape shape = instruction.operand(0).shape();
    require(
        shape.isArray() && shape.rank() >= 2 && shape.type().realType().isFloat(),
        "operand 0 must be matrices of floats or complex numbers, but is %s",
        shape);
    return MatrixBatch.widen(instruction.operand(0));
  }

  private Instruction value(List<Instruction> wide) {
    PrimitiveType type = instruction.operand(0).type();
    var results = new ArrayList<Instruction>();
    for (Instruction result : wide) {
      results.add(type.isComplex() ? result : Emit.convert(result, type));
    }
    Instruction value = Emit.oneOrTuple(results);
    require(
        value.shape().equals(call.shape()),
        "gives %s for these operands, but the call states %s",
        value.shape(),
        call.shape());
    return value;
  }

  private void require(boolean condition, String message, Object... arguments) {
    if (!condition) {
      throw refusal(message, arguments);
    }
  }

  private IllegalArgumentException refusal(String message, Object... arguments) {
    return new Operands(call, Emit.shapes(instruction.operands()))
        .refusal(call.target() + ": " + message, arguments);
  }
}
