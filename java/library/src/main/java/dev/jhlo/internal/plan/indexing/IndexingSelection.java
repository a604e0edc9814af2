package dev.jhlo.internal.plan.indexing;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.passes.Rule;
import dev.jhlo.internal.plan.Target;

/** Chooses kernels for Gather, Scatter, SelectAndScatter, scans and arg-max reductions. */
public record IndexingSelection(Target target) implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return instruction;
  }
}
