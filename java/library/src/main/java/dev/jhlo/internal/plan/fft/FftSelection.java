package dev.jhlo.internal.plan.fft;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.passes.Rule;
import dev.jhlo.internal.plan.Target;

/** Chooses kernels for Fft. */
public record FftSelection(Target target) implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return instruction;
  }
}
