package dev.jhlo.internal.fusion.group;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_locate;
import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * A contiguous dynamic slice that is read where it lies, as one layer's weights are in a scan. The
 * operands are the array and the one s64 start that varies. Distances are in elements.
 */
public record Locate(Shape shape, long offset, long limit, long stride) implements Kernel {
  /** Copying less than this costs little, and leaves the array free to be overwritten. */
  private static final long LEAST_BYTES = 128;

  public static boolean suits(Instruction view, IndexMap layout) {
    return view.op() instanceof DynamicSlice
        && view.shape().byteSize() >= LEAST_BYTES
        && layout.starts.size() == 1
        && layout.digits.size() == 1
        && layout.digits.getFirst().stride() == 1
        && Lookahead.isInMemory(view.operand(0));
  }

  @Override
  public String opcode() {
    return "dynamic-slice";
  }

  @Override
  public Shape infer(Operands operands) {
    return shape;
  }

  @Override
  public boolean isAlias() {
    return true;
  }

  @Override
  public void lower(Lowering lowering) {
    MemorySegment descriptor = jhlo_locate.allocate(lowering.memory());
    jhlo_locate.slot(descriptor, lowering.result(0).slot());
    jhlo_locate.offset_bytes(descriptor, offset * shape.type().byteSize());
    jhlo_locate.limit(descriptor, limit);
    jhlo_locate.stride_bytes(descriptor, stride * shape.type().byteSize());
    lowering.launch("locate", descriptor, 1, 0, List.of(lowering.operand(0), lowering.operand(1)));
    lowering.describe("in place", 0);
  }
}
