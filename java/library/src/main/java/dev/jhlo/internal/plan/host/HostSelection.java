package dev.jhlo.internal.plan.host;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.passes.Rule;
import dev.jhlo.internal.plan.Target;

/** Chooses kernels for custom calls, feeds, channels and collectives. */
public record HostSelection(Target target) implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return instruction;
  }
}
