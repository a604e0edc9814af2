package dev.jhlo.internal.kernels.loops;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.Loops;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A scalar that goes from its first value to its last by equal steps, one for each trip of a loop.
 * Both are within the range of s32, so nothing between them wraps. A pred is 0 or 1 throughout.
 */
record Progression(long first, long last) {
  /** Those in the body of a loop that has this many trips, which an s32 holds. */
  static Map<Instruction, Progression> in(Instruction loop, long trips) {
    Computation body = ((While) loop.op()).body();
    var found = new HashMap<Instruction, Progression>();
    for (Instruction instruction : body.instructions()) {
      if (!isIndex(instruction)) {
        continue;
      }
      int element = Loops.stateIndex(instruction);
      Progression made =
          element >= 0
              ? ofCounter(loop.operand(0).operand(element), body, element, trips)
              : ofResult(instruction, found);
      if (made != null && isSmall(made.first) && isSmall(made.last)) {
        found.put(instruction, made);
      }
    }
    return found;
  }

  private static boolean isIndex(Instruction value) {
    return value.shape().isArray()
        && value.shape().elementCount() == 1
        && (value.type() == PrimitiveType.S32
            || value.type() == PrimitiveType.S64
            || value.type() == PrimitiveType.PRED);
  }

  private static boolean isSmall(long value) {
    return value == (int) value;
  }

  private static @Nullable Progression ofCounter(
      Instruction initial, Computation body, int element, long trips) {
    Instruction next = body.root().operand(element);
    return initial.op() instanceof Constant start
            && isSum(next)
            && Loops.stateIndex(next.operand(0)) == element
            && next.operand(1).op() instanceof Constant step
            && isSmall(start.bits(0))
            && isSmall(step.bits(0))
        ? new Progression(start.bits(0), start.bits(0) + (trips - 1) * step.bits(0))
        : null;
  }

  private static boolean isSum(Instruction value) {
    return value.op() == Elementwise.ADD && value.type() != PrimitiveType.PRED;
  }

  private static @Nullable Progression ofResult(
      Instruction instruction, Map<Instruction, Progression> found) {
    Op op = instruction.op();
    if (op instanceof Constant constant) {
      return new Progression(constant.bits(0), constant.bits(0));
    }
    var operands = new ArrayList<Progression>();
    for (Instruction operand : instruction.operands()) {
      Progression known = found.get(operand);
      if (known == null) {
        return null;
      }
      operands.add(known);
    }
    if (op instanceof Compare compare) {
      return ofOrder(compare.direction(), operands.getFirst().minus(operands.getLast()));
    }
    if (instruction.type() == PrimitiveType.PRED) {
      return null;
    }
    if (op instanceof Convert || op instanceof Reshape) {
      return operands.getFirst();
    }
    return op instanceof Elementwise elementwise ? ofArithmetic(elementwise, operands) : null;
  }

  private static @Nullable Progression ofArithmetic(Elementwise op, List<Progression> operands) {
    Progression a = operands.getFirst();
    Progression b = operands.getLast();
    return switch (op) {
      case ADD -> new Progression(a.first + b.first, a.last + b.last);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY ->
          a.isConstant() || b.isConstant()
              ? new Progression(a.first * b.first, a.last * b.last)
              : null;
      case SELECT -> a.first != 0 ? operands.get(1) : b;
      case MAXIMUM -> a.isAtMost(b) ? b : b.isAtMost(a) ? a : null;
      case MINIMUM -> a.isAtMost(b) ? a : b.isAtMost(a) ? b : null;
      default -> null;
    };
  }

  /** A comparison of the difference with zero, if it comes out the same on every trip. */
  private static @Nullable Progression ofOrder(
      Compare.Direction direction, Progression difference) {
    boolean below = direction == Compare.Direction.LT || direction == Compare.Direction.GE;
    if (!below && direction != Compare.Direction.LE && direction != Compare.Direction.GT) {
      return null;
    }
    long bound = below ? 0 : 1;
    if ((difference.first < bound) != (difference.last < bound)) {
      return null;
    }
    boolean wantsLess = direction == Compare.Direction.LT || direction == Compare.Direction.LE;
    long holds = (difference.first < bound) == wantsLess ? 1 : 0;
    return new Progression(holds, holds);
  }

  private Progression minus(Progression other) {
    return new Progression(first - other.first, last - other.last);
  }

  private boolean isAtMost(Progression other) {
    return first <= other.first && last <= other.last;
  }

  boolean isConstant() {
    return first == last;
  }

  /** Compared field by field, because a record's first equals takes a cold JVM milliseconds. */
  boolean sameAs(Progression other) {
    return first == other.first && last == other.last;
  }
}
