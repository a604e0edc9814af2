package dev.jhlo.internal.runtime;

import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Step;
import dev.jhlo.internal.plan.StepTables;
import dev.jhlo.internal.runtime.Routine.Address;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;

/** Turns a plan's steps into routines, with neighbouring launches in one table for C to run. */
final class RoutineLinker {
  /**
   * After about this many bytes and flops, some milliseconds' worth, Java looks for a cancellation.
   */
  private static final long DOWNCALL_WORK = 1L << 27;

  private final SegmentAllocator memory;
  private int maxBuffers;

  RoutineLinker(SegmentAllocator memory) {
    this.memory = memory;
  }

  /** The most buffers that any step linked so far has. */
  int maxBuffers() {
    return maxBuffers;
  }

  Routine link(List<Step> steps) {
    var routines = new ArrayList<Routine>();
    for (int start = 0, end; start < steps.size(); start = end) {
      end = start;
      for (long work = 0;
          end < steps.size()
              && work < DOWNCALL_WORK
              && steps.get(end) instanceof Step.Launch launch;
          end++) {
        work += launch.label().work();
      }
      routines.add(end > start ? launches(steps.subList(start, end)) : link(steps.get(end++)));
    }
    return routines.size() == 1 ? routines.getFirst() : new Routine.Sequence(List.copyOf(routines));
  }

  private Routine link(Step step) {
    return switch (step) {
      case Step.Launch _ -> launches(List.of(step));
      case Step.InJava inJava -> new Routine.InJava(inJava, addresses(inJava.buffers()));
      case Step.Loop loop -> loop(loop);
      case Step.Branch branch ->
          new Routine.Branch(
              new Address(branch.selector()),
              branch.byPredicate(),
              branch.branches().stream().map(this::link).toList());
    };
  }

  private Routine loop(Step.Loop loop) {
    var swaps = new ArrayList<Routine.Swap>();
    for (Step.Swap swap : loop.swaps()) {
      swaps.add(
          new Routine.Swap(
              swap.currentSlot(),
              swap.nextSlot(),
              new Address(swap.home()),
              new Address(swap.spare()),
              swap.bytes()));
    }
    Buffer predicate = loop.predicate();
    return new Routine.Loop(
        link(loop.condition()),
        predicate == null ? null : new Address(predicate),
        loop.trips(),
        link(loop.body()),
        List.copyOf(swaps));
  }

  private List<Address> addresses(List<Buffer> buffers) {
    maxBuffers = Math.max(maxBuffers, buffers.size());
    var addresses = new ArrayList<Address>();
    for (Buffer buffer : buffers) {
      addresses.add(new Address(buffer));
    }
    return List.copyOf(addresses);
  }

  private Routine launches(List<Step> steps) {
    long work = 0;
    for (Step step : steps) {
      work += step.label().work();
    }
    maxBuffers = Math.max(maxBuffers, StepTables.mostBuffers(steps));
    return new Routine.Launches(StepTables.write(steps, memory), List.copyOf(steps), work);
  }
}
