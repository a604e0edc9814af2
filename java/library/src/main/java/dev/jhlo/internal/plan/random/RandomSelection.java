package dev.jhlo.internal.plan.random;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.passes.Rule;
import dev.jhlo.internal.plan.Target;

/** Chooses kernels for Rng and RngBitGenerator. */
public record RandomSelection(Target target) implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return instruction;
  }
}
