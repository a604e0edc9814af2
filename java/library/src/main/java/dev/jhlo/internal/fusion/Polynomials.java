package dev.jhlo.internal.fusion;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.plan.TableLoop;
import dev.jhlo.internal.rewrite.Rule;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds polynomials with constant coefficients that are written by Horner's rule, as special
 * functions are. One loop then does all the multiply-adds in registers.
 */
final class Polynomials {
  private static final int FEWEST_COEFFICIENTS = 4;

  /** A polynomial is copied each time it grows by a term, so its length is bounded. */
  private static final int MOST_COEFFICIENTS = 64;

  private final Instruction x;
  private final Rule.Context context;

  private Polynomials(Instruction x, Rule.Context context) {
    this.x = x;
    this.context = context;
  }

  /** The polynomial that ends in this sum or difference, or else the instruction itself. */
  static Instruction recognize(Instruction sum, Rule.Context context) {
    PrimitiveType type = sum.type();
    Instruction product = sum.operand(0);
    if ((type != PrimitiveType.F32 && type != PrimitiveType.F64)
        || product.op() != Elementwise.MULTIPLY) {
      return sum;
    }
    for (Instruction x : product.operands()) {
      List<Constant> found = new Polynomials(x, context).coefficients(sum, FEWEST_COEFFICIENTS);
      if (found != null
          && found.size() >= FEWEST_COEFFICIENTS
          && found.size() <= MOST_COEFFICIENTS) {
        return Instruction.of(new TableLoop(loop(type), type), x, table(found, type));
      }
    }
    return sum;
  }

  private static String loop(PrimitiveType type) {
    return "polynomial.".concat(type.toString());
  }

  /**
   * The highest first; null if the value is no polynomial in x.
   *
   * @param steps how far back to look. A longer chain has been recognized already.
   */
  private @Nullable List<Constant> coefficients(Instruction value, int steps) {
    var found = new ArrayList<Constant>();
    Constant constant = Combiners.uniformValue(value);
    if (constant != null) {
      found.add(constant);
      return found;
    }
    if (value.op() instanceof TableLoop known
        && known.loop().equals(loop(x.type()))
        && value.operand(0).equals(x)
        && value.operand(1).op() instanceof Constant table) {
      for (long i = 0; i < table.shape().elementCount(); i++) {
        found.add(table.element(i));
      }
      return found;
    }
    Constant last = addend(value);
    if (last == null || steps == 0) {
      return null;
    }
    List<Constant> higher = factor(value.operand(0), steps - 1);
    if (higher != null) {
      higher.add(last);
    }
    return higher;
  }

  /** The coefficients of what x was multiplied by to make the product. */
  private @Nullable List<Constant> factor(Instruction product, int steps) {
    if (product.equals(x)) {
      return new ArrayList<>(List.of(Constant.of(x.type(), 1)));
    }
    int side = product.operands().indexOf(x);
    if (product.op() != Elementwise.MULTIPLY || side < 0 || context.uses(product) != 1) {
      return null;
    }
    Instruction other = product.operand(1 - side);
    boolean shared = Combiners.uniformValue(other) == null && context.uses(other) != 1;
    return shared ? null : coefficients(other, steps);
  }

  /** The constant that the value adds to its first operand, or null. */
  private static @Nullable Constant addend(Instruction value) {
    boolean adds = value.op() == Elementwise.ADD;
    Constant constant =
        adds || value.op() == Elementwise.SUBTRACT
            ? Combiners.uniformValue(value.operand(1))
            : null;
    return constant == null || adds ? constant : Constant.of(value.type(), -constant.floatValue(0));
  }

  private static Instruction table(List<Constant> coefficients, PrimitiveType type) {
    Shape shape = Shape.of(type, coefficients.size());
    MemorySegment data = Constant.allocate(shape);
    for (int i = 0; i < coefficients.size(); i++) {
      data.asSlice((long) i * type.byteSize()).copyFrom(coefficients.get(i).data());
    }
    return Instruction.of(new Constant(shape, data));
  }
}
