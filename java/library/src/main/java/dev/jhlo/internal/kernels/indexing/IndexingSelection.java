package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Rule;

/** Chooses kernels for Gather, Scatter, SelectAndScatter, scans and arg-max reductions. */
public record IndexingSelection(Target target) implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    Op op = instruction.op();
    if (op instanceof Gather gather) {
      return Gathers.select(instruction, gather);
    }
    if (op == Elementwise.SELECT) {
      return Gathers.fill(instruction, context);
    }
    if (op instanceof Scatter scatter) {
      return Scatters.select(instruction, scatter, context);
    }
    if (op instanceof SelectAndScatter selectAndScatter) {
      return SelectAndScatters.select(instruction, selectAndScatter);
    }
    if (op instanceof ReduceWindow reduction) {
      return Scans.select(instruction, reduction);
    }
    if (op instanceof Reduce reduce) {
      return instruction.operands().size() == 2
          ? Scatters.sumOfGathered(instruction, reduce, context)
          : ArgExtremes.select(instruction, reduce);
    }
    return instruction;
  }
}
