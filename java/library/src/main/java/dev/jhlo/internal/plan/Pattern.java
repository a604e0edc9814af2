package dev.jhlo.internal.plan;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression that one C loop computes. Commutative operations match in either order, and every
 * value has the type of the whole, unless it says otherwise.
 */
public sealed interface Pattern {
  /** Any value, the same wherever it stands. It becomes that operand of the loop. */
  record Argument(int index) implements Pattern {}

  /** An argument that is a constant, and neither zero nor NaN, which extremes must treat apart. */
  record Limit(int index) implements Pattern {}

  /** That constant. */
  record Exactly(double value) implements Pattern {}

  /** The width of the type less the second argument, where both are constants above 0. */
  record RestOfWidth() implements Pattern {}

  /** An operation whose result nothing outside the pattern needs, unless it is the whole. */
  record Applied(String opcode, @Nullable PrimitiveType type, List<Pattern> operands)
      implements Pattern {}

  /** The first argument with its bits rotated left by the second. */
  static Pattern rotation() {
    Pattern bits = new Argument(0);
    return bits.then(Elementwise.SHIFT_LEFT, new Argument(1))
        .then(Elementwise.OR, bits.then(Elementwise.SHIFT_RIGHT_LOGICAL, new RestOfWidth()));
  }

  /** The operation on this value and the others. */
  default Pattern then(Op op, Pattern... others) {
    return new Applied(op.opcode(), null, Axes.concat(List.of(this), List.of(others)));
  }

  default Pattern plus(Pattern other) {
    return then(Elementwise.ADD, other);
  }

  default Pattern minus(Pattern other) {
    return then(Elementwise.SUBTRACT, other);
  }

  default Pattern times(Pattern other) {
    return then(Elementwise.MULTIPLY, other);
  }

  default Pattern as(PrimitiveType type) {
    return new Applied("convert", type, List.of(this));
  }
}
