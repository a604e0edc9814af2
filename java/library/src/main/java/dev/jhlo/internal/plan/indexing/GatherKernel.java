package dev.jhlo.internal.plan.indexing;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_gather;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Copies runs of the first operand, from where the s32 or s64 index vectors in the second say. */
record GatherKernel(Addressing addressing, Shape result) implements Kernel {
  /** A task resolves its indices once for all its planes, so it takes at least this many. */
  private static final long LEAST_PLANES = 8;

  @Override
  public String opcode() {
    return "gather";
  }

  @Override
  public Shape infer(Operands operands) {
    return result;
  }

  @Override
  public void lower(Lowering lowering) {
    long itemCost = addressing.itemCost(result.type());
    long planes =
        Math.max(
            Tasks.unitsPerTask(addressing.planes(), addressing.items() * itemCost),
            Math.min(addressing.planes(), LEAST_PLANES));
    long items = Tasks.unitsPerTask(addressing.items(), planes * itemCost);
    MemorySegment descriptor = jhlo_gather.allocate(lowering.memory());
    addressing.write(
        jhlo_gather.addressing(descriptor), lowering.operandShape(1).type(), lowering.memory());
    jhlo_gather.element_bytes(descriptor, result.type().byteSize());
    jhlo_gather.planes_per_task(descriptor, planes);
    jhlo_gather.items_per_task(descriptor, items);
    lowering.launch(
        "gather",
        descriptor,
        Math.ceilDiv(addressing.planes(), planes) * Math.ceilDiv(addressing.items(), items),
        0,
        List.of(lowering.operand(0), lowering.operand(1), lowering.result(0)));
    lowering.describe(addressing.describe(), 0);
  }
}
