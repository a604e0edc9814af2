package dev.jhlo.internal.plan;

import dev.jhlo.array.Shape;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that a plan does. */
public sealed interface Step {
  /**
   * A C kernel, as {@code jhlo_step} describes it.
   *
   * @param inner the steps that it runs on each block, for explanations
   */
  record Launch(
      MemorySegment kernel,
      MemorySegment descriptor,
      long tasks,
      long workspaceBytes,
      List<Buffer> buffers,
      Label label,
      List<Step> inner)
      implements Step {
    public Launch described(Label label, List<Step> inner) {
      return new Launch(kernel, descriptor, tasks, workspaceBytes, buffers, label, inner);
    }
  }

  /** Java code. */
  record InJava(JavaAction action, List<Buffer> buffers, Label label) implements Step {}

  /**
   * Runs the body for as long as the condition leaves true in the predicate; or, if that is null,
   * {@code trips} times.
   */
  record Loop(
      List<Step> condition,
      @Nullable Buffer predicate,
      long trips,
      List<Step> body,
      List<Swap> swaps,
      Label label)
      implements Step {}

  /** Runs the branch that a pred or an s32 selects, as a Conditional does. */
  record Branch(Buffer selector, boolean byPredicate, List<List<Step>> branches, Label label)
      implements Step {}

  /**
   * Loop state that cannot be updated in place, and so alternates between two buffers. The body
   * reads it through one slot and writes it through the other. It starts and ends at home.
   */
  record Swap(int currentSlot, int nextSlot, Buffer home, Buffer spare, long bytes) {}

  Label label();

  /**
   * What a step is, for explanations and profiles.
   *
   * @param id numbers the plan's operations; the steps of one operation share it
   * @param sources the ids of the operations whose results it reads
   * @param bytes the size of its operands and results
   */
  record Label(
      int id,
      List<Integer> sources,
      String name,
      Shape shape,
      String detail,
      long flops,
      long bytes) {
    /** A rough measure of how long the step takes. */
    public long work() {
      return bytes + flops;
    }

    public Label with(String detail, long flops) {
      return new Label(id, sources, name, shape, detail, flops, bytes);
    }

    @Override
    public String toString() {
      return shape + " " + name + (detail.isEmpty() ? "" : " " + detail);
    }
  }
}
