package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Rule;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses kernels for Dot and Convolution. Both become {@link LoopNest}; {@link Choice} picks the
 * kernel and the order of the result; {@link Blocking} cuts the work into tasks and blocks.
 */
public record ProductSelection(Target target) implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    if (instruction.op() instanceof Transpose(var permutation)) {
      return foldTranspose(instruction, permutation, context);
    }
    if (!(instruction.op() instanceof Dot || instruction.op() instanceof Convolution)) {
      return instruction;
    }
    if (instruction.shape().elementCount() == 0
        || instruction.operand(0).shape().elementCount() == 0
        || instruction.operand(1).shape().elementCount() == 0) {
      return Emit.full(instruction.shape(), 0);
    }
    Pairs pairs = Pairs.of(instruction, target);
    Instruction product = pairs != null ? pairs.dot() : instruction;
    List<Instruction> guard = pairs != null ? pairs.guard() : List.of();
    var multiplier = new Multiplier(target, context, pairs != null, guard);
    Instruction sum =
        product.op() instanceof Dot dot
            ? Dots.lower(product, dot, multiplier)
            : new Convolutions(product, multiplier).lower();
    return Emit.convert(sum, instruction.type());
  }

  /** Has a product write its result transposed, where that is cheaper than transposing it. */
  private Instruction foldTranspose(
      Instruction instruction, List<Integer> permutation, Context context) {
    Instruction operand = instruction.operand(0);
    if (!(operand.op() instanceof Product product)
        || context.uses(operand) != 1
        || !Arrays.equals(Axis.sizes(product.loops().kept()), operand.shape().dimensions())) {
      return instruction;
    }
    Instruction rhs = operand.operand(1);
    if (product.packed()) {
      if (!(rhs.op() instanceof Panels) || rhs.operand(0).op() instanceof Constant) {
        return instruction;
      }
      rhs = rhs.operand(0);
    }
    List<Instruction> guard = operand.operands().subList(2, operand.operands().size());
    var multiplier = new Multiplier(target, context, product.pairs(), guard);
    LoopNest loops = product.loops().permuted(permutation);
    Instruction lhs = Emit.convert(operand.operand(0), operand.type());
    rhs = Emit.convert(rhs, operand.type());
    Choice choice = multiplier.choose(loops, lhs, rhs);
    if (choice.isTransposed()) {
      return instruction;
    }
    return multiplier.multiply(lhs, rhs, choice, instruction.shape().dimensions());
  }
}
