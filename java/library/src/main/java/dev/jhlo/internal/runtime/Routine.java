package dev.jhlo.internal.runtime;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.jhlo.bindings.jhlo_step;
import dev.jhlo.internal.memory.Block;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Step;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps in the form that runs. Routines are immutable; all that changes is in the frame. */
sealed interface Routine {
  void run(Frame frame);

  /** A buffer whose place is settled. */
  record Address(int slot, long offset) {
    Address(Buffer buffer) {
      this(buffer.slot(), buffer.slotOffset());
    }

    long in(Frame frame) {
      return frame.slot(slot) + offset;
    }
  }

  /** Routines one after the other. */
  record Sequence(List<Routine> parts) implements Routine {
    @Override
    public void run(Frame frame) {
      for (int i = 0; i < parts.size(); i++) {
        parts.get(i).run(frame);
      }
    }
  }

  /** Launches that one downcall runs, with the sum of their bytes and flops. */
  record Launches(MemorySegment table, List<Step> steps, long work) implements Routine {
    /** How long a loop may stay in C before it looks for a cancellation. */
    private static final long BATCH_NANOSECONDS = 1_000_000;

    @Override
    public void run(Frame frame) {
      frame.checkCancelled();
      Profiler profiler = frame.profiler;
      if (profiler == null) {
        frame.execute(table, steps.size(), 1, work);
        return;
      }
      for (int i = 0; i < steps.size(); i++) {
        MemorySegment step = jhlo_step.asSlice(table, i);
        long start = System.nanoTime();
        frame.execute(step, 1, 1, steps.get(i).label().work());
        profiler.record(steps.get(i), System.nanoTime() - start);
      }
    }

    void repeat(Frame frame, long count) {
      for (long done = 0, batch = 1; done < count; ) {
        frame.checkCancelled();
        long start = System.nanoTime();
        long repeats = Math.min(batch, count - done);
        frame.execute(table, steps.size(), repeats, work);
        done += repeats;
        batch =
            System.nanoTime() - start < BATCH_NANOSECONDS ? 4 * repeats : Math.ceilDiv(repeats, 2);
      }
    }
  }

  /** A step in Java. */
  record InJava(Step.InJava step, List<Address> buffers) implements Routine {
    @Override
    public void run(Frame frame) {
      frame.checkCancelled();
      for (int i = 0; i < buffers.size(); i++) {
        frame.addresses[i] = buffers.get(i).in(frame);
      }
      Profiler profiler = frame.profiler;
      long start = profiler == null ? 0 : System.nanoTime();
      step.action().run(frame.addresses, frame);
      if (profiler != null) {
        profiler.record(step, System.nanoTime() - start);
      }
    }
  }

  /** As {@link Step.Swap}. */
  record Swap(int currentSlot, int nextSlot, Address home, Address spare, long bytes) {}

  /** As {@link Step.Loop}. */
  record Loop(
      Routine condition, @Nullable Address predicate, long trips, Routine body, List<Swap> swaps)
      implements Routine {
    @Override
    public void run(Frame frame) {
      if (predicate == null
          && swaps.isEmpty()
          && frame.profiler == null
          && body instanceof Launches launches) {
        launches.repeat(frame, trips);
        return;
      }
      for (int i = 0; i < swaps.size(); i++) {
        Swap swap = swaps.get(i);
        frame.setSlot(swap.currentSlot, swap.home.in(frame));
        frame.setSlot(swap.nextSlot, swap.spare.in(frame));
      }
      for (long trip = 0; goesOn(frame, trip); trip++) {
        body.run(frame);
        for (int i = 0; i < swaps.size(); i++) {
          Swap swap = swaps.get(i);
          long written = frame.slot(swap.nextSlot);
          frame.setSlot(swap.nextSlot, frame.slot(swap.currentSlot));
          frame.setSlot(swap.currentSlot, written);
        }
      }
      for (int i = 0; i < swaps.size(); i++) {
        Swap swap = swaps.get(i);
        if (frame.slot(swap.currentSlot) != swap.home.in(frame)) {
          MemorySegment.copy(
              Block.EVERYTHING,
              swap.spare.in(frame),
              Block.EVERYTHING,
              swap.home.in(frame),
              swap.bytes);
        }
      }
    }

    private boolean goesOn(Frame frame, long trip) {
      frame.checkCancelled();
      if (predicate == null) {
        return trip < trips;
      }
      condition.run(frame);
      return Block.EVERYTHING.get(JAVA_BYTE, predicate.in(frame)) != 0;
    }
  }

  /** As {@link Step.Branch}. */
  record Branch(Address selector, boolean byPredicate, List<Routine> branches) implements Routine {
    @Override
    public void run(Frame frame) {
      long address = selector.in(frame);
      int index =
          byPredicate
              ? (Block.EVERYTHING.get(JAVA_BYTE, address) != 0 ? 0 : 1)
              : Block.EVERYTHING.get(JAVA_INT, address);
      branches.get(index < 0 || index >= branches.size() ? branches.size() - 1 : index).run(frame);
    }
  }
}
