package dev.jhlo.internal.kernels.host;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.plan.Collective;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Run;
import java.util.List;

/**
 * A collective on one array. The result of a gather has room for the largest group, and in a
 * smaller one the rest is zeros.
 */
record Exchange(String opcode, Collective collective, Shape shape) implements Kernel {
  @Override
  public Shape infer(Operands operands) {
    return shape;
  }

  @Override
  public boolean hasSideEffect() {
    return true;
  }

  @Override
  public void lower(Lowering lowering) {
    lowering.inJava(this::run, List.of(lowering.operand(0), lowering.result(0)));
    lowering.describe(collective.description(), 0);
  }

  private void run(long[] addresses, Run run) {
    long target = addresses[1];
    run.surroundings().exchange(collective, addresses[0], target, run);
    if (collective.pattern() == Collective.Pattern.GATHER) {
      long used = collective.members(run.surroundings().replica()).size() * collective.blockBytes();
      Block.EVERYTHING.asSlice(target + used, shape.byteSize() - used).fill((byte) 0);
    }
  }
}
