package dev.jhlo.internal.ir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The associative and commutative operations that reductions and scatters have kernels for. */
public final class Combiners {
  private static final Set<Elementwise> KNOWN =
      Set.of(
          Elementwise.ADD,
          Elementwise.MULTIPLY,
          Elementwise.MAXIMUM,
          Elementwise.MINIMUM,
          Elementwise.AND,
          Elementwise.OR,
          Elementwise.XOR);

  private Combiners() {}

  /** The computation that applies the operation to two scalars. */
  public static Computation of(Elementwise op, PrimitiveType type) {
    List<Instruction> parameters =
        List.of(Emit.parameter(0, Shape.of(type)), Emit.parameter(1, Shape.of(type)));
    return Computation.of(op.opcode(), parameters, List.of(), Instruction.of(op, parameters));
  }

  /**
   * The operation that the computation applies to its two parameters, or null if it does anything
   * else. On pred the answer is AND, OR or XOR. Complex numbers have ADD and MULTIPLY alone.
   */
  public static @Nullable Elementwise recognize(Computation computation) {
    Instruction root = computation.root();
    if (!(root.op() instanceof Elementwise op)
        || !KNOWN.contains(op)
        || computation.parameters().size() != 2
        || !root.operands().containsAll(computation.parameters())
        || !computation.effects().isEmpty()) {
      return null;
    }
    if (root.type() == PrimitiveType.PRED) {
      return op == Elementwise.ADD || op == Elementwise.MAXIMUM
          ? Elementwise.OR
          : op == Elementwise.MULTIPLY || op == Elementwise.MINIMUM ? Elementwise.AND : op;
    }
    return root.type().isComplex() && op != Elementwise.ADD && op != Elementwise.MULTIPLY
        ? null
        : op;
  }

  /** The value that changes nothing it is combined with. For a sum that is +0, which changes -0. */
  public static Constant identity(Elementwise op, PrimitiveType type) {
    int bits = NarrowTypes.isNibble(type) ? 4 : 8 * type.byteSize();
    return switch (op) {
      case ADD, OR, XOR -> Constant.of(type, 0);
      case MULTIPLY -> Constant.of(type, 1);
      case AND -> Constant.of(type, -1);
      case MAXIMUM ->
          type.isFloat()
              ? Constant.of(type, Double.NEGATIVE_INFINITY)
              : Constant.of(type, type.isSigned() ? 1L << (bits - 1) : 0);
      case MINIMUM ->
          type.isFloat()
              ? Constant.of(type, Double.POSITIVE_INFINITY)
              : Constant.of(type, type.isSigned() ? (1L << (bits - 1)) - 1 : -1);
      default -> throw new IllegalArgumentException(op.opcode() + " has no identity");
    };
  }

  /** The scalar that a constant, or a broadcast of one, has everywhere; otherwise null. */
  public static @Nullable Constant uniformValue(Instruction instruction) {
    Instruction source =
        instruction.op() instanceof Broadcast ? instruction.operand(0) : instruction;
    return source.op() instanceof Constant constant && source.shape().rank() == 0 ? constant : null;
  }
}
