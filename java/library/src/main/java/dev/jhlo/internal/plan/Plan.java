package dev.jhlo.internal.plan;

import java.util.List;

/**
 * All that a run does. A frame's slots hold the null address, the scratch memory, the leaves of the
 * arguments, the leaves of the result, and then those that a run sets as it goes.
 */
public record Plan(List<Step> steps, int slotCount, long scratchBytes, PlanMemory memory) {
  /** Buffers in this slot are constants, whose offsets are their addresses. */
  public static final int ABSOLUTE_SLOT = 0;

  public static final int SCRATCH_SLOT = 1;
  public static final int FIRST_ARGUMENT_SLOT = 2;
}
