package dev.jhlo.internal.plan;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;
import java.util.List;
import java.util.Locale;

/** The operations that only the compiler makes, and that only fusions run. */
public sealed interface FusionOp extends Op.Internal {
  /**
   * The operand with each dimension rotated, as periodic stencils read their neighbours.
   *
   * @param firsts for each dimension, the operand's index that comes first
   */
  record Roll(List<Long> firsts) implements FusionOp {}

  /**
   * A concatenation of parts of one shape, which a single fusion computes side by side. They share
   * what they read, and are interleaved as they are stored.
   */
  record Join(int axis) implements FusionOp {
    /** How many elements after its predecessor's each part begins. */
    public static long partStep(Shape part, int axis) {
      return Axes.strides(part.dimensions())[axis] * part.dimension(axis);
    }

    @Override
    public Shape infer(Operands operands) {
      return new Concatenate(axis).infer(operands);
    }
  }

  /**
   * The first operand with the second written into it in place, from the clamped s64 starts that
   * follow and with its elements {@code spacing} apart.
   */
  record Update(List<Long> spacing) implements FusionOp {}

  /**
   * Reduces the middle dimension of an array {@code [outer, reduced, inner]}, in any order.
   *
   * @param combiner one that {@code Combiners} knows
   * @param initial a value that may be combined in any number of times
   */
  record Reduction(Elementwise combiner, Constant initial) implements FusionOp {
    @Override
    public String opcode() {
      return "reduce-".concat(combiner.opcode());
    }

    @Override
    public Shape infer(Operands operands) {
      Shape array = operands.onlyArray();
      return Shape.of(array.type(), array.dimension(0), array.dimension(2));
    }
  }

  /**
   * An elementwise function of the first operand that may read any element of the second, the
   * table. It fuses as other elementwise instructions do, while the table stays whole in memory.
   *
   * @param opcode an operation of the {@link Catalogue}
   */
  record TableLoop(String opcode) implements FusionOp {
    public static final long MAX_TABLE_ELEMENTS = Integer.MAX_VALUE;

    @Override
    public Shape infer(Operands operands) {
      operands.requireCount(2);
      return operands.array(0).withType(operands.array(1).type());
    }
  }

  @Override
  default String opcode() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  @Override
  default Shape infer(Operands operands) {
    return operands.array(0);
  }
}
