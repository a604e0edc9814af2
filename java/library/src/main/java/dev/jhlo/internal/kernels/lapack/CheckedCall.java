package dev.jhlo.internal.kernels.lapack;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Attribute;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.Tuples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A custom call of LAPACK, read with every check that keeps a program from misusing the routine.
 * Operands come out, and results go in, as the matrices that LAPACK sees, with ordinary indices.
 */
final class CheckedCall {
  private final Instruction instruction;
  private final CustomCall call;
  private final PrimitiveType type;
  private final Operands checks;
  private int batchRank;

  CheckedCall(Instruction instruction, CustomCall call, PrimitiveType type) {
    this.instruction = instruction;
    this.call = call;
    this.type = type;
    this.checks = new Operands(call, Emit.shapes(instruction.operands()));
  }

  PrimitiveType type() {
    return type;
  }

  /** The routine's name without the letter for the type. */
  String routine() {
    return call.target().substring("lapack_s".length(), call.target().length() - "_ffi".length());
  }

  void requireArrays(int count) {
    require(checks.count() == count, "takes %s operands, but got %s", count, checks.count());
    for (Shape operand : checks.all()) {
      require(operand.isArray(), "takes arrays, but got %s", operand);
    }
  }

  /** The first of that many operands, as the leading matrices. */
  Instruction matrices(int operandCount) {
    requireArrays(operandCount);
    return leadingMatrices(0);
  }

  Instruction squareMatrices(int operandCount) {
    Instruction a = matrices(operandCount);
    require(
        MatrixBatch.rows(a) == MatrixBatch.columns(a),
        "needs square matrices, but got %s",
        a.shape());
    return a;
  }

  /** The operand that settles the batch dimensions: matrices of any size. */
  Instruction leadingMatrices(int index) {
    Shape shape = checks.get(index);
    require(
        shape.type() == type && shape.rank() >= 2,
        "operand %s must be matrices of %s, but is %s",
        index,
        type,
        shape);
    batchRank = shape.rank() - 2;
    return operand(index, shape, true);
  }

  Instruction scalar(int index) {
    return operand(index, Shape.of(type), false);
  }

  /** An operand that has an array of that type and those sizes for each of the matrices. */
  Instruction operand(int index, Instruction matrices, PrimitiveType element, long... sizes) {
    return operand(index, MatrixBatch.each(matrices.shape(), element, sizes), sizes.length == 2);
  }

  /** A dimension of an operand, counted from the end, from 1. */
  long sizeFromEnd(int index, int position) {
    Shape shape = checks.get(index);
    require(shape.rank() >= position, "operand %s has too few dimensions: %s", index, shape);
    return shape.dimension(shape.rank() - position);
  }

  int operandCount() {
    return checks.count();
  }

  /** The shape that the call states for a result. */
  Shape statedResult(int index) {
    List<Shape> results = Tuples.leaves(call.shape());
    require(index < results.size(), "gives more results than %s", call.shape());
    return results.get(index);
  }

  /** An attribute that must be one of the letters. */
  char letter(String name, String letters) {
    long code = integer(name);
    require(
        code >= 'A' && code <= 'Z' && letters.indexOf((char) code) >= 0,
        "%s must be the code of one of the letters %s, but is %s",
        name,
        letters,
        code);
    return (char) code;
  }

  long integer(String name) {
    if (call.attributes().entries().get(name) instanceof Attribute.Scalar scalar
        && !scalar.type().isFloat()) {
      return scalar.bits();
    }
    throw checks.refusal("%s needs the integer or boolean attribute %s", call.target(), name);
  }

  void require(boolean condition, String message, Object... arguments) {
    if (!condition) {
      throw checks.refusal(call.target() + ": " + message, arguments);
    }
  }

  /** The call's value. Results with two dimensions beyond the batch's are matrices. */
  Instruction value(List<Instruction> results) {
    Shape expected = Emit.oneOrTuple(results).shape();
    require(
        Emit.shapes(results).equals(Tuples.leaves(call.shape())),
        "gives %s for these operands, but the call states %s",
        expected,
        call.shape());
    var placed = new ArrayList<Instruction>();
    for (int i = 0; i < results.size(); i++) {
      Instruction result = results.get(i);
      Shape shape = result.shape();
      List<Integer> stated = statedOrder(call.resultLayouts(), i, shape);
      placed.add(reinterpret(result, lapackOrder(shape, shape.rank() == batchRank + 2), stated));
    }
    return Tuples.assemble(call.shape(), placed.iterator());
  }

  private Instruction operand(int index, Shape expected, boolean isMatrix) {
    Shape shape = checks.get(index);
    require(shape.equals(expected), "operand %s must be %s, but is %s", index, expected, shape);
    List<Integer> stated = statedOrder(call.operandLayouts(), index, shape);
    return reinterpret(instruction.operand(index), stated, lapackOrder(shape, isMatrix));
  }

  /** The dimensions from the slowest-varying to the fastest. */
  private static List<Integer> statedOrder(List<List<Integer>> layouts, int index, Shape shape) {
    return layouts.isEmpty() ? Axes.range(0, shape.rank()) : layouts.get(index).reversed();
  }

  private static List<Integer> lapackOrder(Shape shape, boolean isMatrix) {
    List<Integer> order = Axes.range(0, shape.rank());
    if (isMatrix) {
      Collections.swap(order, shape.rank() - 2, shape.rank() - 1);
    }
    return order;
  }

  /** What is read in one order from memory that was written in another. JAX's orders are equal. */
  private static Instruction reinterpret(
      Instruction array, List<Integer> written, List<Integer> read) {
    if (written.equals(read)) {
      return array;
    }
    Instruction memory = Emit.transpose(array, written);
    return Emit.transpose(
        Emit.reshape(memory, Axes.sizes(array.shape(), read)), Axes.inverse(read));
  }
}
