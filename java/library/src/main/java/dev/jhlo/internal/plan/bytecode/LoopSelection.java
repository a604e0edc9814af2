package dev.jhlo.internal.plan.bytecode;

import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.passes.Rule;
import dev.jhlo.internal.plan.Target;

/** Turns loops over scalars and tiny arrays into JVM bytecode. */
public record LoopSelection(Target target) implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return instruction;
  }
}
