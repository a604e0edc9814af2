package dev.jhlo.internal.kernels.host;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.ValueLayout;
import java.util.List;

/** The number of the replica that runs it, among several. */
record OwnReplica() implements Kernel {
  @Override
  public String opcode() {
    return "replica-id";
  }

  @Override
  public Shape infer(Operands operands) {
    return Shape.of(PrimitiveType.U32);
  }

  @Override
  public boolean isFoldable() {
    return false;
  }

  @Override
  public void lower(Lowering lowering) {
    lowering.inJava(
        (addresses, run) ->
            Block.EVERYTHING.set(ValueLayout.JAVA_INT, addresses[0], run.surroundings().replica()),
        List.of(lowering.result(0)));
  }
}
