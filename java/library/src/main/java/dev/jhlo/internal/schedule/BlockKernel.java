package dev.jhlo.internal.schedule;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_block_run;
import dev.jhlo.bindings.jhlo_block_total;
import dev.jhlo.bindings.jhlo_blocks;
import dev.jhlo.internal.ir.BlockMap;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Catalogue;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Plan;
import dev.jhlo.internal.plan.Step;
import dev.jhlo.internal.plan.StepTables;
import dev.jhlo.internal.plan.VectorLoop;
import dev.jhlo.internal.plan.Workspace;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Launches a {@link BlockMap}. Each body gets a plan of its own, in the workspace of a task. */
record BlockKernel(BlockMap map, Planner planner) implements Kernel {
  @Override
  public String opcode() {
    return map.opcode();
  }

  @Override
  public Shape infer(Operands operands) {
    return map.infer(operands);
  }

  @Override
  public void lower(Lowering lowering) {
    SegmentAllocator memory = lowering.memory();
    Computation first = map.runs().getFirst().body();
    int operands = first.parameters().size();
    var buffers = new ArrayList<Buffer>();
    var bytes = new long[operands + first.resultShape().elements().size()];
    for (int i = 0; i < bytes.length; i++) {
      buffers.add(i < operands ? lowering.operand(i) : lowering.result(i - operands));
      Shape shape = i < operands ? lowering.operandShape(i) : lowering.resultShape(i - operands);
      bytes[i] = shape.type().byteSize();
    }
    var plans = new ArrayList<Plan>();
    for (Computation body : map.computations()) {
      plans.add(planner.planWithinTask(body));
    }

    long allParts = map.outerSize() * map.parts();
    long tasks = lowering.target().partitioner().tasks((double) map.cycles(), allParts);
    MemorySegment descriptor = jhlo_blocks.allocate(memory);
    jhlo_blocks.buffer_count(descriptor, bytes.length);
    jhlo_blocks.inner_size(descriptor, map.innerSize());
    jhlo_blocks.parts(descriptor, map.parts());
    jhlo_blocks.all_parts(descriptor, allParts);
    jhlo_blocks.tasks(descriptor, tasks);
    describeOuterAxes(descriptor, bytes, memory);
    describeRuns(descriptor, plans, bytes, memory);
    Workspace workspace = layOut(descriptor, plans);
    describeTotals(descriptor, operands, workspace, lowering);
    lowering.launch("blocks", descriptor, tasks, workspace.bytes(), buffers);

    long flops = 0;
    int longest = 0;
    for (int i = 0; i < plans.size(); i++) {
      long count = map.runs().get(i).count();
      longest = count > map.runs().get(longest).count() ? i : longest;
      for (Step step : plans.get(i).steps()) {
        flops += map.outerSize() * count * step.label().flops();
      }
    }
    String detail = map.outerSize() + "x" + map.innerSize();
    lowering.describe(detail, flops, plans.get(longest).steps());
  }

  private void describeOuterAxes(MemorySegment descriptor, long[] bytes, SegmentAllocator memory) {
    List<BlockMap.OuterAxis> axes = map.outer().reversed();
    var sizes = new long[axes.size()];
    var strides = new long[axes.size() * bytes.length];
    long slabs = 1;
    for (int i = 0; i < sizes.length; slabs *= sizes[i++]) {
      sizes[i] = axes.get(i).size();
      List<Long> moves = axes.get(i).strides();
      for (int b = 0; b < bytes.length; b++) {
        long elements = b < moves.size() ? moves.get(b) : slabs * map.slab(b - moves.size());
        strides[i * bytes.length + b] = elements * bytes[b];
      }
    }
    jhlo_blocks.outer_count(descriptor, sizes.length);
    jhlo_blocks.outer_sizes(descriptor, memory.allocateFrom(ValueLayout.JAVA_LONG, sizes));
    jhlo_blocks.outer_strides(descriptor, memory.allocateFrom(ValueLayout.JAVA_LONG, strides));
  }

  private void describeRuns(
      MemorySegment descriptor, List<Plan> plans, long[] bytes, SegmentAllocator memory) {
    MemorySegment table = jhlo_block_run.allocateArray(plans.size(), memory);
    var offsets = new long[bytes.length];
    var strides = new long[bytes.length];
    long before = 0;
    for (int i = 0; i < plans.size(); i++) {
      BlockMap.Run run = map.runs().get(i);
      for (int b = 0; b < bytes.length; b++) {
        int result = b - run.offsets().size();
        if (result < 0) {
          offsets[b] = run.offsets().get(b) * bytes[b];
          strides[b] = run.strides().get(b) * bytes[b];
        } else if (!map.combiners().containsKey(result)) {
          offsets[b] += before * strides[b];
          strides[b] = run.result(result).byteSize();
        }
      }
      before = run.count();
      MemorySegment entry = jhlo_block_run.asSlice(table, i);
      jhlo_block_run.count(entry, run.count());
      jhlo_block_run.offsets(entry, memory.allocateFrom(ValueLayout.JAVA_LONG, offsets));
      jhlo_block_run.strides(entry, memory.allocateFrom(ValueLayout.JAVA_LONG, strides));
      jhlo_block_run.steps(entry, StepTables.write(plans.get(i).steps(), memory));
      jhlo_block_run.step_count(entry, plans.get(i).steps().size());
    }
    jhlo_blocks.runs(descriptor, table);
  }

  /** Makes room for whichever plan needs the most. */
  private static Workspace layOut(MemorySegment descriptor, List<Plan> plans) {
    long ofSteps = 0;
    long scratch = 0;
    long slots = 0;
    long addresses = 0;
    for (Plan plan : plans) {
      scratch = Math.max(scratch, plan.scratchBytes());
      slots = Math.max(slots, plan.slotCount());
      addresses = Math.max(addresses, StepTables.mostBuffers(plan.steps()));
      for (Step step : plan.steps()) {
        ofSteps = Math.max(ofSteps, ((Step.Launch) step).workspaceBytes());
      }
    }
    var workspace = new Workspace();
    workspace.add(ofSteps);
    jhlo_blocks.scratch(descriptor, workspace.add(scratch));
    jhlo_blocks.slots(descriptor, workspace.add(slots * Long.BYTES));
    jhlo_blocks.addresses(descriptor, workspace.add(addresses * Long.BYTES));
    return workspace;
  }

  private void describeTotals(
      MemorySegment descriptor, int operands, Workspace workspace, Lowering lowering) {
    InstructionSet isa = lowering.target().isa();
    MemorySegment table = jhlo_block_total.allocateArray(map.combiners().size(), lowering.memory());
    long count = 0;
    for (Map.Entry<Integer, Elementwise> total : map.combiners().entrySet()) {
      Shape shape = map.runs().getFirst().result(total.getKey());
      VectorLoop combine = Catalogue.loop(total.getValue().opcode(), shape.type(), isa);
      MemorySegment entry = jhlo_block_total.asSlice(table, count++);
      jhlo_block_total.buffer(entry, (long) operands + total.getKey());
      jhlo_block_total.combine(entry, isa.function(combine.name()));
      jhlo_block_total.elements(entry, shape.elementCount());
      jhlo_block_total.bytes(entry, shape.byteSize());
      jhlo_block_total.workspace(entry, workspace.add(shape.byteSize()));
    }
    jhlo_blocks.totals(descriptor, table);
    jhlo_blocks.total_count(descriptor, count);
  }
}
