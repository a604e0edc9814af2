package dev.jhlo.internal.plan;

import dev.jhlo.bindings.jhlo_buffer;
import dev.jhlo.bindings.jhlo_step;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.List;

/** Writes the launches of a finished plan as the {@code jhlo_step}s that C runs. */
public final class StepTables {
  private StepTables() {}

  /** Takes steps that are all launches. */
  public static MemorySegment write(List<Step> launches, SegmentAllocator memory) {
    MemorySegment table = jhlo_step.allocateArray(launches.size(), memory);
    for (int i = 0; i < launches.size(); i++) {
      var launch = (Step.Launch) launches.get(i);
      MemorySegment buffers = jhlo_buffer.allocateArray(launch.buffers().size(), memory);
      for (int j = 0; j < launch.buffers().size(); j++) {
        MemorySegment buffer = jhlo_buffer.asSlice(buffers, j);
        jhlo_buffer.slot(buffer, launch.buffers().get(j).slot());
        jhlo_buffer.offset(buffer, launch.buffers().get(j).slotOffset());
      }
      MemorySegment step = jhlo_step.asSlice(table, i);
      jhlo_step.kernel(step, launch.kernel());
      jhlo_step.descriptor(step, launch.descriptor());
      jhlo_step.buffers(step, buffers);
      jhlo_step.buffer_count(step, launch.buffers().size());
      jhlo_step.tasks(step, launch.tasks());
      jhlo_step.workspace_bytes(step, launch.workspaceBytes());
    }
    return table;
  }

  /** How many addresses a frame must have room for, to run those launches. */
  public static int mostBuffers(List<Step> launches) {
    int most = 0;
    for (Step step : launches) {
      most = Math.max(most, ((Step.Launch) step).buffers().size());
    }
    return most;
  }
}
