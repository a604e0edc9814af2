package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_addressing;
import dev.jhlo.bindings.jhlo_scatter;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Partitioner;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Combines updates into the first operand, in place. The next are the indices and the updates.
 *
 * @param loop the name of the C loop that combines
 * @param source if not null, the updates are gathered from the third operand as they are needed
 */
record ScatterKernel(
    Addressing addressing, StartIndices.Decoding decoding, String loop, @Nullable Source source)
    implements Kernel {
  /**
   * A gather by the indices in a fourth operand.
   *
   * @param scaled whether each run is multiplied by its element of a fifth operand
   */
  record Source(Addressing addressing, StartIndices.Decoding decoding, boolean scaled) {}

  @Override
  public String opcode() {
    return "scatter";
  }

  @Override
  public Shape infer(Operands operands) {
    return operands.array(0);
  }

  @Override
  public int overwrites(int result) {
    return 0;
  }

  @Override
  public void lower(Lowering lowering) {
    Shape operand = lowering.operandShape(0);
    Machine machine = lowering.target().machine();
    Partitioner partitioner = lowering.target().partitioner();
    double cycles = addressing.cycles(operand.type());
    long planes = partitioner.piecesPerTask(cycles, addressing.planes());
    long batchItems = addressing.itemsPerBatch();
    long batches = Math.ceilDiv(addressing.items(), batchItems);
    long items =
        batchItems * partitioner.piecesPerTask(cycles * planes / addressing.planes(), batches);
    long blocks =
        Math.ceilDiv(addressing.planes(), planes) * Math.ceilDiv(addressing.items(), items);
    // Each share of the operand reads all the indices. That costs more than runs shorter than a
    // line do, unless most of those miss the core's own caches.
    long shares =
        blocks == 1 && addressing.aligned() ? partitioner.tasks(cycles, machine.threads()) : 1;
    long reached = operand.byteSize() + (source == null ? 0 : lowering.operandShape(2).byteSize());
    boolean cheap =
        addressing.run() * operand.type().byteSize() < Machine.CACHE_LINE_BYTES
            && reached / 4 < machine.caches().level2();

    SegmentAllocator memory = lowering.memory();
    MemorySegment descriptor = jhlo_scatter.allocate(memory);
    addressing.write(jhlo_scatter.addressing(descriptor), decoding, memory);
    var buffers =
        new ArrayList<Buffer>(
            List.of(lowering.result(0), lowering.operand(1), lowering.operand(2)));
    if (source != null) {
      MemorySegment struct = jhlo_addressing.allocate(memory);
      source.addressing.write(struct, source.decoding, memory);
      jhlo_scatter.source(descriptor, struct);
      buffers.add(lowering.operand(3));
      if (source.scaled) {
        jhlo_scatter.scaled(descriptor, 1);
        buffers.add(lowering.operand(4));
      }
    }
    jhlo_scatter.combine(descriptor, lowering.target().isa().function(loop));
    jhlo_scatter.element_bytes(descriptor, operand.type().byteSize());
    jhlo_scatter.operand_elements(descriptor, operand.elementCount());
    jhlo_scatter.planes_per_task(descriptor, planes);
    jhlo_scatter.items_per_task(descriptor, items);
    jhlo_scatter.shares(descriptor, shares);
    jhlo_scatter.only_if_clustered(descriptor, cheap ? 1 : 0);
    lowering.launch("scatter", descriptor, blocks * shares, 0, buffers);
    lowering.describe(
        loop + ", " + addressing.describe() + (source == null ? "" : ", gathered"), 0);
  }
}
