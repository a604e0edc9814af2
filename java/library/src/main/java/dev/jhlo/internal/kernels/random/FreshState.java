package dev.jhlo.internal.kernels.random;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.plan.JavaAction;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Run;
import java.lang.foreign.ValueLayout;
import java.util.List;

/** A generator's state, drawn from the run's random stream each time it is reached. */
record FreshState() implements Kernel, JavaAction {
  @Override
  public String opcode() {
    return "rng-state";
  }

  @Override
  public Shape infer(Operands operands) {
    return Shape.of(PrimitiveType.U64, 2);
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }

  @Override
  public void lower(Lowering lowering) {
    lowering.inJava(this, List.of(lowering.result(0)));
  }

  @Override
  public void run(long[] addresses, Run run) {
    Block.EVERYTHING.set(ValueLayout.JAVA_LONG, addresses[0], run.nextRandom());
    Block.EVERYTHING.set(ValueLayout.JAVA_LONG, addresses[0] + Long.BYTES, run.nextRandom());
  }
}
