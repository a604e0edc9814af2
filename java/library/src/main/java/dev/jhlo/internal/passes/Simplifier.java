package dev.jhlo.internal.passes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.Inliner;
import dev.jhlo.internal.rewrite.Rewriter;
import dev.jhlo.internal.rewrite.Rule;
import java.util.List;

/** Applies the simplifications that keep every result, and merges equal instructions. */
public final class Simplifier implements Rule {
  /** Of one instruction in one sweep, so that two rules that undo each other cannot hang it. */
  private static final int MOST_REWRITES = 64;

  private final CommonSubexpressions known = new CommonSubexpressions();

  private Simplifier() {}

  /** One sweep, which may leave work for another. Gives the same object if nothing changed. */
  public static Computation simplify(Computation computation) {
    return Rewriter.rewriteAll(computation, new Simplifier());
  }

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    Instruction current = instruction;
    Instruction previous = null;
    for (int left = MOST_REWRITES;
        left > 0 && !current.equals(previous) && !(current.op() instanceof Parameter);
        left--) {
      previous = current;
      current = simplifyOnce(current, context);
      if (previous.operands().contains(current)) {
        return current;
      }
    }
    // Two computations' parameters look alike.
    return current.op() instanceof Parameter ? current : known.merge(current);
  }

  private static Instruction simplifyOnce(Instruction instruction, Context context) {
    Op op = instruction.op();
    Shape shape = instruction.shape();
    if (shape.isArray()
        && shape.elementCount() == 0
        && !instruction.hasSideEffect()
        && !(op instanceof Constant)) {
      return Instruction.of(new Constant(shape, Constant.allocate(shape)));
    }
    if (op instanceof GetTupleElement element) {
      return instruction.operand(0).op() instanceof Tuple
          ? instruction.operand(0).operand(element.index())
          : instruction;
    }
    if (op instanceof While) {
      return LoopRules.simplify(DeadState.freeze(instruction, context), context);
    }
    if (op instanceof Conditional conditional
        && instruction.operand(0).op() instanceof Constant selector) {
      int last = conditional.branches().size() - 1;
      long index =
          selector.shape().type() == PrimitiveType.PRED ? 1 - selector.bits(0) : selector.bits(0);
      int taken = index < 0 || index > last ? last : (int) index;
      return Inliner.splice(
          conditional.branches().get(taken), List.of(instruction.operand(taken + 1)), context);
    }
    return Elementwise.includes(instruction)
        ? ArithmeticRules.simplify(instruction)
        : MovementRules.simplify(instruction);
  }
}
