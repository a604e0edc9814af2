package dev.jhlo.internal.fusion;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.plan.TableLoop;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The C loop that computes a node, and the nodes that are its operands. Where one loop does two
 * operations, it saves a pass over the tile.
 *
 * @param immediates s32 scalars that follow the operands
 */
record LoopChoice(String function, List<Node> operands, List<Integer> immediates) {
  LoopChoice(String operation, PrimitiveType type, Node... operands) {
    this(String.join(".", operation, type.toString()), List.of(operands), List.of());
  }

  /**
   * Chooses the loop.
   *
   * @param absorbable says whether nothing but this node needs an operand, at the same level
   */
  static LoopChoice of(Node node, Predicate<Node> absorbable) {
    Instruction instruction = node.instruction;
    PrimitiveType type = instruction.operands().getLast().type();
    var operands = new Node[node.operands.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = node.operand(i);
    }
    Op op = instruction.op();
    if (op instanceof Compare compare) {
      return compare(compare, type, operands[0], operands[1]);
    }
    if (op instanceof TableLoop table) {
      int count = Math.toIntExact(instruction.operand(1).shape().elementCount());
      return new LoopChoice(table.loop(), List.of(operands), List.of(count));
    }
    if (op instanceof Convert) {
      return convert(operands[0], type, instruction.type(), absorbable);
    }
    if (op instanceof ReducePrecision precision) {
      return new LoopChoice(
          "reduce-precision.".concat(type.toString()),
          List.of(operands),
          List.of(precision.exponentBits(), precision.mantissaBits()));
    }
    LoopChoice combined = null;
    if (type == PrimitiveType.F32 || type == PrimitiveType.F64) {
      combined = new Activations(type, absorbable).endingIn(node);
      combined = combined != null ? combined : combine(PAIRS, op, type, operands, absorbable);
    } else if (type.isInteger()) {
      boolean wide = type == PrimitiveType.U32 || type == PrimitiveType.U64;
      combined = wide ? combineBits(node, type, absorbable) : null;
      combined =
          combined != null ? combined : combine(INTEGER_PAIRS, op, type, operands, absorbable);
    }
    return combined != null ? combined : new LoopChoice(op.opcode(), type, operands);
  }

  private static LoopChoice convert(
      Node operand, PrimitiveType from, PrimitiveType to, Predicate<Node> absorbable) {
    boolean andBack =
        to == PrimitiveType.F32
            && (from == PrimitiveType.F16 || from == PrimitiveType.BF16)
            && operand.kind == Node.Kind.APPLY
            && operand.instruction.op() instanceof Convert
            && operand.instruction.type() == from
            && operand.instruction.operand(0).type() == to
            && absorbable.test(operand);
    return andBack
        ? new LoopChoice("round-to-".concat(from.toString()), to, operand.operand(0))
        : new LoopChoice("convert.".concat(from.toString()), to, operand);
  }

  private static LoopChoice compare(Compare compare, PrimitiveType type, Node a, Node b) {
    Compare.Direction direction = compare.direction();
    boolean swapped = direction == Compare.Direction.GT || direction == Compare.Direction.GE;
    String relation =
        !swapped
            ? direction.name().toLowerCase(Locale.ROOT)
            : direction == Compare.Direction.GT ? "lt" : "le";
    String prefix = compare.totalOrder() && type.isFloat() ? "compare-total-" : "compare-";
    return new LoopChoice(prefix.concat(relation), type, swapped ? b : a, swapped ? a : b);
  }

  /**
   * A loop for {@code outer(inner(a, b), c)}, or for {@code outer(c, inner(a, b))} if inner is on
   * side 1.
   */
  private record Pair(Elementwise outer, int side, Elementwise inner, String loop) {}

  /** The fused multiplications come first, since they save arithmetic too. */
  private static final List<Pair> PAIRS =
      List.of(
          new Pair(Elementwise.ADD, 0, Elementwise.MULTIPLY, "multiply-add"),
          new Pair(Elementwise.ADD, 1, Elementwise.MULTIPLY, "multiply-add"),
          new Pair(Elementwise.SUBTRACT, 0, Elementwise.MULTIPLY, "multiply-subtract"),
          new Pair(Elementwise.SUBTRACT, 1, Elementwise.MULTIPLY, "negate-multiply-add"),
          new Pair(Elementwise.ADD, 0, Elementwise.ADD, "add-add"),
          new Pair(Elementwise.ADD, 1, Elementwise.ADD, "add-add"),
          new Pair(Elementwise.MULTIPLY, 0, Elementwise.MULTIPLY, "multiply-multiply"),
          new Pair(Elementwise.MULTIPLY, 1, Elementwise.MULTIPLY, "multiply-multiply"),
          new Pair(Elementwise.MULTIPLY, 0, Elementwise.ADD, "add-multiply"),
          new Pair(Elementwise.MULTIPLY, 1, Elementwise.ADD, "add-multiply"),
          new Pair(Elementwise.MULTIPLY, 0, Elementwise.SUBTRACT, "subtract-multiply"),
          new Pair(Elementwise.MULTIPLY, 1, Elementwise.SUBTRACT, "subtract-multiply"),
          new Pair(Elementwise.MAXIMUM, 0, Elementwise.ADD, "add-maximum"),
          new Pair(Elementwise.MAXIMUM, 1, Elementwise.ADD, "add-maximum"),
          new Pair(Elementwise.EXP, 0, Elementwise.SUBTRACT, "subtract-exponential"));

  private static final List<Pair> INTEGER_PAIRS = PAIRS.subList(0, 2);

  private static @Nullable LoopChoice combine(
      List<Pair> pairs, Op op, PrimitiveType type, Node[] operands, Predicate<Node> absorbable) {
    for (Pair pair : pairs) {
      if (pair.outer != op
          || !applies(operands[pair.side], pair.inner, type)
          || !absorbable.test(operands[pair.side])) {
        continue;
      }
      Node inner = operands[pair.side];
      return operands.length == 1
          ? new LoopChoice(pair.loop, type, inner.operand(0), inner.operand(1))
          : new LoopChoice(
              pair.loop, type, inner.operand(0), inner.operand(1), operands[1 - pair.side]);
    }
    return null;
  }

  /** The rotations that hashes and counter-based generators consist of. */
  private static @Nullable LoopChoice combineBits(
      Node node, PrimitiveType type, Predicate<Node> absorbable) {
    for (int side = 0; side < 2 && node.instruction.op() == Elementwise.XOR; side++) {
      Node shift = absorbable.test(node.operand(side)) ? rotation(node.operand(side), type) : null;
      if (shift != null) {
        return new LoopChoice(
            "rotate-left-xor", type, shift.operand(0), shift.operand(1), node.operand(1 - side));
      }
    }
    Node shift = rotation(node, type);
    return shift == null
        ? null
        : new LoopChoice("rotate-left", type, shift.operand(0), shift.operand(1));
  }

  /** The left shift, if the node is {@code x << k | x >>> (width - k)} for a constant k. */
  static @Nullable Node rotation(Node node, PrimitiveType type) {
    for (int side = 0; side < 2 && applies(node, Elementwise.OR, type); side++) {
      Node left = node.operand(side);
      Node right = node.operand(1 - side);
      if (applies(left, Elementwise.SHIFT_LEFT, type)
          && applies(right, Elementwise.SHIFT_RIGHT_LOGICAL, type)
          && left.operand(0).equals(right.operand(0))
          && count(left) > 0
          && count(right) > 0
          && count(left) + count(right) == 8L * type.byteSize()) {
        return left;
      }
    }
    return null;
  }

  /** The constant count of a shift, or -1. */
  static long count(Node shift) {
    Node count = shift.operand(1);
    return count.map.padding == null
            && count.instruction.shape().rank() == 0
            && count.instruction.op() instanceof Constant constant
        ? constant.bits(0)
        : -1;
  }

  static boolean applies(Node node, Elementwise op, PrimitiveType type) {
    return node.kind == Node.Kind.APPLY
        && node.instruction.op() == op
        && node.instruction.type() == type;
  }
}
