package dev.jhlo.internal.schedule;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Extent;
import dev.jhlo.internal.plan.JavaAction;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.plan.Lowering;
import dev.jhlo.internal.plan.Step;
import dev.jhlo.internal.plan.Target;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives one kernel its buffers, and collects its steps. */
final class KernelLowering implements Lowering {
  private final Sequencer sequencer;
  private final Job job;
  private final List<Buffer> operands;
  private final @Nullable Fused fused;
  private final Step.Label label;

  private record Fused(Shape productShape, Epilogue epilogue, String description) {}

  KernelLowering(Sequencer sequencer, Job job, Kernel kernel) {
    this.sequencer = sequencer;
    this.job = job;
    this.fused = null;
    this.label = Sequencer.label(job.id, job.inputs, kernel.opcode(), job.instruction.shape());
    this.operands = new ArrayList<>();
    for (Placement.Piece input : job.inputs) {
      operands.add(input.buffer());
    }
    for (int result = 0; result < job.results.size(); result++) {
      int source = job.overwrites[result];
      if (source >= 0) {
        operands.set(source, sequencer.takeOrCopy(job, result, source));
      }
    }
    for (int result = 0; result < job.results.size(); result++) {
      if (job.overwrites[result] < 0) {
        placeFreely(kernel, result);
      }
    }
  }

  private KernelLowering(KernelLowering plain, Fused fused) {
    this.sequencer = plain.sequencer;
    this.job = plain.job;
    this.operands = plain.operands;
    this.label = plain.label;
    this.fused = fused;
  }

  /** Writing over a dead operand saves memory, and finds it in cache. */
  private void placeFreely(Kernel kernel, int result) {
    Placement value = job.results.get(result);
    if (kernel.isAlias()) {
      var part = new Extent(value.shape.byteSize(), operands.getFirst().extent());
      value.place(new Buffer(sequencer.planner.inNewSlot(part), 0), false);
      return;
    }
    for (int i = 0; i < job.inputs.size(); i++) {
      Placement.Piece input = job.inputs.get(i);
      if (input.shape().byteSize() == value.shape.byteSize()
          && job.canTake(i)
          && sequencer.gainsByTaking(value, input)
          && kernel.mayOverwrite(result, i)) {
        sequencer.take(value, input);
        return;
      }
    }
    sequencer.allocate(value);
  }

  @Override
  public Target target() {
    return sequencer.planner.target;
  }

  @Override
  public Shape operandShape(int index) {
    return job.inputs.get(index).shape();
  }

  @Override
  public Shape resultShape(int index) {
    return fused != null ? fused.productShape : job.results.get(index).shape;
  }

  @Override
  public Buffer operand(int index) {
    return operands.get(index);
  }

  @Override
  public Buffer result(int index) {
    return job.results.get(index).buffer();
  }

  @Override
  public Buffer temporary(long bytes) {
    return new Buffer(sequencer.planner.extent(bytes), 0);
  }

  @Override
  public SegmentAllocator memory() {
    return sequencer.planner.memory;
  }

  @Override
  public void retain(Object resource) {
    sequencer.planner.memory.retain(resource);
  }

  @Override
  public void launch(
      String kernel,
      MemorySegment descriptor,
      long tasks,
      long workspaceBytes,
      List<Buffer> buffers) {
    Limits.MEMORY.check(workspaceBytes, "a kernel's working memory, in bytes,");
    sequencer.planner.use(buffers);
    sequencer
        .steps()
        .add(
            new Step.Launch(
                target().isa().function(kernel),
                descriptor,
                tasks,
                workspaceBytes,
                List.copyOf(buffers),
                label,
                List.of()));
  }

  @Override
  public void copy(Buffer from, Buffer to, long bytes) {
    sequencer.planner.copy(from, to, bytes, label, sequencer.steps());
  }

  @Override
  public void inJava(JavaAction action, List<Buffer> buffers) {
    sequencer.planner.use(buffers);
    sequencer.steps().add(new Step.InJava(action, List.copyOf(buffers), label));
  }

  @Override
  public void describe(String detail, long flops, List<Step> inner) {
    List<Step> steps = sequencer.steps();
    Step last = steps.isEmpty() ? null : steps.getLast();
    if (last instanceof Step.Launch launch) {
      boolean withEpilogue =
          fused != null && launch.buffers().size() >= fused.epilogue.buffers().size();
      String text =
          fused != null && withEpilogue ? String.join(" then ", detail, fused.description) : detail;
      steps.set(steps.size() - 1, launch.described(label.with(text, flops), inner));
    } else if (last instanceof Step.InJava inJava) {
      steps.set(
          steps.size() - 1,
          new Step.InJava(inJava.action(), inJava.buffers(), label.with(detail, flops)));
    }
  }

  @Override
  public @Nullable Epilogue epilogue() {
    return fused == null ? null : fused.epilogue;
  }

  @Override
  public Lowering withEpilogue(Shape productShape, Epilogue epilogue, String description) {
    return new KernelLowering(this, new Fused(productShape, epilogue, description));
  }
}
