package dev.jhlo.internal.fusion;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.plan.FusionOp.TableLoop;
import dev.jhlo.internal.rewrite.Rule;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds polynomials with constant coefficients that are written by Horner's rule, as special
 * functions are. One loop then does all the multiply-adds in registers. They have any length, and
 * their coefficients become a table, so they are no {@code Pattern}.
 */
public final class Polynomials implements Rule {
  private static final String LOOP = "polynomial";
  private static final int FEWEST_COEFFICIENTS = 4;

  /** A polynomial is copied each time it grows by a term, so its length is bounded. */
  private static final int MOST_COEFFICIENTS = 64;

  @Override
  public Instruction apply(Instruction sum, Context context) {
    if (addend(sum) == null
        || (sum.type() != PrimitiveType.F32 && sum.type() != PrimitiveType.F64)) {
      return sum;
    }
    for (Instruction x : sum.operand(0).operands()) {
      List<Constant> found = coefficients(sum, x, context);
      if (found.size() >= FEWEST_COEFFICIENTS && found.size() <= MOST_COEFFICIENTS) {
        Shape shape = Shape.of(sum.type(), found.size());
        MemorySegment table = Constant.allocate(shape);
        for (int i = 0; i < found.size(); i++) {
          table.asSlice((long) i * sum.type().byteSize()).copyFrom(found.get(i).data());
        }
        return Instruction.of(new TableLoop(LOOP), x, Instruction.of(new Constant(shape, table)));
      }
    }
    return sum;
  }

  /** The highest first, or none. It looks only so far back: a longer one was found already. */
  private static List<Constant> coefficients(Instruction sum, Instruction x, Context context) {
    var found = new ArrayList<Constant>();
    Instruction value = sum;
    for (Constant last = addend(value); last != null; last = addend(value)) {
      found.addFirst(last);
      Instruction product = value.operand(0);
      if (product.equals(x)) {
        found.addFirst(Constant.of(x.type(), 1));
        return found;
      }
      int side = product.op() == Elementwise.MULTIPLY ? product.operands().indexOf(x) : -1;
      if (side < 0 || context.uses(product) != 1 || found.size() > FEWEST_COEFFICIENTS) {
        return List.of();
      }
      value = product.operand(1 - side);
      Constant highest = Combiners.uniformValue(value);
      if (highest != null) {
        found.addFirst(highest);
        return found;
      }
      if (context.uses(value) != 1) {
        return List.of();
      }
    }
    if (value.op().opcode().equals(LOOP)
        && value.operand(0).equals(x)
        && value.operand(1).op() instanceof Constant table) {
      for (int i = 0; i < table.shape().elementCount(); i++) {
        found.add(i, table.element(i));
      }
      return found;
    }
    return List.of();
  }

  /** The constant that a float adds to its first operand, or null. */
  private static @Nullable Constant addend(Instruction value) {
    boolean adds = value.op() == Elementwise.ADD;
    Constant constant =
        (adds || value.op() == Elementwise.SUBTRACT) && value.type().isFloat()
            ? Combiners.uniformValue(value.operand(1))
            : null;
    return constant == null || adds ? constant : Constant.of(value.type(), -constant.floatValue(0));
  }
}
