package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.chlo.Chlo;
import dev.jhlo.internal.formats.chlo.RaggedDot;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.TopK;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What each operation of the CHLO dialect is in the IR. */
final class ChloOperations {
  /** The elementwise ones that XLA takes by their names, from a composite or a custom call. */
  static final Set<String> IN_XLA =
      Set.of("acos", "acosh", "asin", "asinh", "atanh", "cosh", "erf", "mulhi", "sinh");

  private static final String BROADCASTING = "broadcast_";
  private static final Map<String, Chlo> DECOMPOSED = new HashMap<>();

  static {
    for (Chlo op : Chlo.values()) {
      DECOMPOSED.put(op.opcode(), op);
    }
  }

  private ChloOperations() {}

  static List<Instruction> translate(
      String kind, Operation operation, List<Instruction> operands, RegionScope scope) {
    Fields fields = operation.fields();
    if (kind.startsWith(BROADCASTING)) {
      return List.of(
          elementwise(
              kind.substring(BROADCASTING.length()), operation, broadcast(operation, operands)));
    }
    return switch (kind) {
      case "constant" -> List.of(fields.dense("value").instruction());
      case "constant_like" ->
          List.of(
              constantLike(
                  fields, operands.size() == 1 ? operands.getFirst().shape() : operation.type(0)));
      case "ragged_dot" -> List.of(raggedDot(operation, operands));
      case "scan" -> ControlFlow.scan(operation, operands, scope);
      case "top_k" -> Emit.elements(Instruction.of(new TopK(fields.integer("k"), true), operands));
      default -> List.of(elementwise(kind, operation, operands));
    };
  }

  private static Instruction elementwise(
      String kind, Operation operation, List<Instruction> operands) {
    Chlo decomposed = DECOMPOSED.get(kind);
    if (decomposed != null) {
      return decomposed.apply(operands);
    }
    if (kind.equals("compare")) {
      return MlirOperations.compare(operation.fields(), operands);
    }
    Op op = MlirOperations.elementwise(kind);
    if (op == null) {
      throw MlirOperations.unknown(operation);
    }
    return Instruction.of(op, operands);
  }

  /** Aligns the operands' last dimensions, as NumPy does, unless an attribute says otherwise. */
  private static List<Instruction> broadcast(Operation operation, List<Instruction> operands) {
    long[] sizes = operation.type(0).dimensions();
    for (Instruction operand : operands) {
      // A symbolic size is that of the operands, counted from the end.
      for (int i = 1; i <= Math.min(operand.shape().rank(), sizes.length); i++) {
        if (MlirTypes.isSymbolic(operation.type(0), sizes.length - i)) {
          sizes[sizes.length - i] =
              Math.max(
                  sizes[sizes.length - i], operand.shape().dimension(operand.shape().rank() - i));
        }
      }
    }
    var matched = new ArrayList<Instruction>();
    for (Instruction operand : operands) {
      int rank = operand.shape().rank();
      List<Integer> axes =
          rank < sizes.length && operation.fields().has("broadcast_dimensions")
              ? operation.fields().axes("broadcast_dimensions")
              : Axes.range(sizes.length - rank, sizes.length);
      matched.add(Emit.broadcast(operand, sizes, axes));
    }
    return matched;
  }

  private static Instruction constantLike(Fields fields, Shape shape) {
    if (fields.get("value") instanceof Value.Scalar(PrimitiveType type, long bits)) {
      return Emit.fill(Instruction.of(Constant.ofBits(type, bits)), shape.dimensions());
    }
    throw fields.mustBe("value", "a real number");
  }

  private static Instruction raggedDot(Operation operation, List<Instruction> operands) {
    Fields numbers = operation.fields().fields("ragged_dot_dimension_numbers");
    List<Integer> ragged = numbers.axes("lhs_ragged_dimensions");
    if (operands.size() != 3 || ragged.size() != 1) {
      throw operation.refusal("needs 3 operands and 1 ragged dimension");
    }
    return new RaggedDot(
            Geometry.dot(numbers),
            ragged.getFirst(),
            numbers.axesIfAny("rhs_group_dimensions"),
            operation.type(0).type())
        .apply(operands.get(0), operands.get(1), operands.get(2));
  }
}
