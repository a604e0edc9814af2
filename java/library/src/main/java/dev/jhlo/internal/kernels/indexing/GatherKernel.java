package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_gather;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.FusionOp.TableLoop;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Partitioner;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * Copies runs of the first operand, from where the indices in the second say.
 *
 * @param fills whether slices that do not fit are not clamped, but made of a third, scalar operand
 */
record GatherKernel(
    Addressing addressing, StartIndices.Decoding decoding, Shape result, boolean fills)
    implements Kernel {
  /** Shorter runs would leave an epilogue's vectors part empty. */
  private static final long EPILOGUE_RUN = 32;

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

  /** Single elements, each at the place that its index names, are looked up within a fusion. */
  @Override
  public Instruction fusibleForm(Instruction instruction) {
    Instruction table = instruction.operand(0);
    Instruction indices = instruction.operand(1);
    long count = table.shape().elementCount();
    int bytes = result.type().byteSize();
    boolean plain =
        !fills
            && addressing.items() == result.elementCount()
            && addressing.itemsPerIndex() == 1
            && addressing.itemTerms().isEmpty()
            && decoding.stride() == 1
            && decoding.limit() == count - 1
            && (decoding.wrap() == 0 || decoding.wrap() == count);
    if (!plain || bytes > 8 || count > TableLoop.MAX_TABLE_ELEMENTS) {
      return instruction;
    }
    var loop = new TableLoop(decoding.wrap() == 0 ? "lookup" : "wrapping-lookup");
    return Instruction.of(loop, Emit.reshape(indices, result.dimensions()), table);
  }

  @Override
  public long epilogueColumns() {
    return addressing.run() >= EPILOGUE_RUN ? addressing.run() : 0;
  }

  @Override
  public void lower(Lowering lowering) {
    Partitioner partitioner = lowering.target().partitioner();
    double cycles = addressing.cycles(result.type());
    long planes =
        Math.max(
            partitioner.piecesPerTask(cycles, addressing.planes()),
            Math.min(addressing.planes(), LEAST_PLANES));
    long items =
        partitioner.piecesPerTask(cycles * planes / addressing.planes(), addressing.items());
    MemorySegment descriptor = jhlo_gather.allocate(lowering.memory());
    addressing.write(jhlo_gather.addressing(descriptor), decoding, lowering.memory());
    jhlo_gather.element_bytes(descriptor, result.type().byteSize());
    jhlo_gather.planes_per_task(descriptor, planes);
    jhlo_gather.items_per_task(descriptor, items);
    var buffers =
        new ArrayList<Buffer>(
            List.of(lowering.operand(0), lowering.operand(1), lowering.result(0)));
    if (fills) {
      jhlo_gather.fills(descriptor, 1);
      buffers.add(lowering.operand(2));
    }
    Lowering.Epilogue epilogue = lowering.epilogue();
    if (epilogue != null) {
      jhlo_gather.epilogue(descriptor, epilogue.descriptor());
      buffers.addAll(epilogue.buffers());
    }
    lowering.launch(
        "gather",
        descriptor,
        Math.ceilDiv(addressing.planes(), planes) * Math.ceilDiv(addressing.items(), items),
        epilogue == null ? 0 : epilogue.workspaceBytes(),
        buffers);
    lowering.describe(addressing.describe() + (fills ? ", filled" : ""), 0);
  }
}
