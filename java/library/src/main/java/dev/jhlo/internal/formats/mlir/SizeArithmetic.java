package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetDimensionSize;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out the integers that a module with symbolic sizes computes from its arguments' sizes, as
 * it is translated. So each operation that takes sizes as operands finds them constant.
 */
final class SizeArithmetic {
  /** The padding of an array of the greatest usual rank. */
  private static final int MOST_ELEMENTS = 128;

  private SizeArithmetic() {}

  /** The instruction as a constant, if it is a few integers made from constants; or else itself. */
  static Instruction fold(Instruction instruction) {
    Shape shape = instruction.shape();
    if (instruction.op() instanceof GetDimensionSize(int axis)
        && !instruction.operand(0).shape().isDynamic(axis)) {
      return Emit.scalar(PrimitiveType.S32, instruction.operand(0).shape().dimension(axis));
    }
    var operands = new ArrayList<long[]>();
    for (Instruction operand : instruction.operands()) {
      if (!(operand.op() instanceof Constant constant) || !suits(operand.shape())) {
        return instruction;
      }
      var values = new long[(int) operand.shape().elementCount()];
      for (int i = 0; i < values.length; i++) {
        values[i] = constant.bits(i);
      }
      operands.add(values);
    }
    long[] values = operands.isEmpty() || !suits(shape) ? null : evaluate(instruction, operands);
    return values == null ? instruction : Instruction.of(Constant.of(shape, values));
  }

  /** Sizes are signed. Unsigned integers, which wrap and compare otherwise, are left to the run. */
  private static boolean suits(Shape shape) {
    return shape.isArray()
        && !shape.isDynamic()
        && shape.elementCount() <= MOST_ELEMENTS
        && (shape.type() == PrimitiveType.S32
            || shape.type() == PrimitiveType.S64
            || shape.type() == PrimitiveType.PRED);
  }

  private static long @Nullable [] evaluate(Instruction instruction, List<long[]> operands) {
    Op op = instruction.op();
    long[] first = operands.getFirst();
    var values = new long[(int) instruction.shape().elementCount()];
    if (op instanceof Reshape
        || op instanceof Convert
        || (op instanceof Concatenate joined && joined.axis() == 0)) {
      int filled = 0;
      for (long[] operand : operands) {
        System.arraycopy(operand, 0, values, filled, operand.length);
        filled += operand.length;
      }
      return values;
    }
    if (op instanceof Broadcast && first.length == 1) {
      Arrays.fill(values, first[0]);
      return values;
    }
    if (op instanceof Slice slice && slice.strides().equals(List.of(1L))) {
      return Arrays.copyOfRange(
          first, slice.starts().getFirst().intValue(), slice.limits().getFirst().intValue());
    }
    for (int i = 0;
        i < values.length && (op instanceof Elementwise || op instanceof Compare);
        i++) {
      Long value =
          apply(
              instruction,
              first[i],
              operands.get(Math.min(1, operands.size() - 1))[i],
              operands.getLast()[i]);
      if (value == null) {
        return null;
      }
      values[i] = value;
    }
    return op instanceof Elementwise || op instanceof Compare ? values : null;
  }

  private static @Nullable Long apply(Instruction instruction, long a, long b, long c) {
    if (instruction.op() instanceof Compare compare) {
      boolean holds =
          switch (compare.direction()) {
            case EQ -> a == b;
            case NE -> a != b;
            case LT -> a < b;
            case LE -> a <= b;
            case GT -> a > b;
            case GE -> a >= b;
          };
      return holds ? 1L : 0L;
    }
    return switch ((Elementwise) instruction.op()) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> b == 0 ? -1 : a / b;
      case REMAINDER -> b == 0 ? a : a % b;
      case MAXIMUM -> Math.max(a, b);
      case MINIMUM -> Math.min(a, b);
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case SIGN -> (long) Long.signum(a);
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case NOT -> instruction.type() == PrimitiveType.PRED ? 1 - a : ~a;
      case SELECT -> a != 0 ? b : c;
      case CLAMP -> Math.min(Math.max(a, b), c);
      default -> null;
    };
  }

  static @Nullable Constant constant(Instruction sizes) {
    return sizes.op() instanceof Constant whole ? whole : Combiners.uniformValue(sizes);
  }

  /** The value of an operand that gives sizes. */
  static Value.Dense known(Operation operation, String name, Instruction sizes) {
    Constant constant = constant(sizes);
    if (constant == null || sizes.type().isFloat()) {
      throw operation.refusal(
          "its "
              + name
              + " must follow from the sizes of the arguments, but depends on their values");
    }
    return new Value.Dense(sizes.shape(), constant);
  }
}
