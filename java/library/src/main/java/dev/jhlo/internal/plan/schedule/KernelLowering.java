package dev.jhlo.internal.plan.schedule;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Extent;
import dev.jhlo.internal.plan.HostAction;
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
  private final Region region;
  private final Unit unit;
  private final List<Buffer> operands;
  private final @Nullable Fused fused;
  private final Step.Label label;

  private record Fused(Shape productShape, Epilogue epilogue, String description) {}

  KernelLowering(Region region, Unit unit, Kernel kernel) {
    this.region = region;
    this.unit = unit;
    this.fused = null;
    this.label = Region.label(unit.id, unit.inputs, kernel.opcode(), unit.instruction.shape());
    this.operands = new ArrayList<>();
    for (Value.Piece input : unit.inputs) {
      operands.add(input.buffer());
    }
    for (int result = 0; result < unit.results.size(); result++) {
      int source = unit.overwrites[result];
      if (source >= 0) {
        operands.set(source, region.takeOrCopy(unit, result, source));
      }
    }
    for (int result = 0; result < unit.results.size(); result++) {
      if (unit.overwrites[result] < 0) {
        placeFreely(kernel, result);
      }
    }
  }

  private KernelLowering(KernelLowering plain, Fused fused) {
    this.region = plain.region;
    this.unit = plain.unit;
    this.operands = plain.operands;
    this.label = plain.label;
    this.fused = fused;
  }

  /** Writing over a dead operand saves memory, and finds it in cache. */
  private void placeFreely(Kernel kernel, int result) {
    Value value = unit.results.get(result);
    if (kernel.isAlias()) {
      var part = new Extent(value.shape.byteSize(), operands.getFirst().extent());
      value.place(new Buffer(region.planner.inNewSlot(part), 0), false);
      return;
    }
    for (int i = 0; i < unit.inputs.size(); i++) {
      Value.Piece input = unit.inputs.get(i);
      if (input.shape().byteSize() == value.shape.byteSize()
          && unit.canTake(i)
          && region.gainsByTaking(value, input)
          && kernel.mayOverwrite(result, i)) {
        region.take(value, input);
        return;
      }
    }
    region.allocate(value);
  }

  @Override
  public Target target() {
    return region.planner.target;
  }

  @Override
  public Shape operandShape(int index) {
    return unit.inputs.get(index).shape();
  }

  @Override
  public Shape resultShape(int index) {
    return fused != null ? fused.productShape : unit.results.get(index).shape;
  }

  @Override
  public Buffer operand(int index) {
    return operands.get(index);
  }

  @Override
  public Buffer result(int index) {
    return unit.results.get(index).buffer();
  }

  @Override
  public Buffer temporary(long bytes) {
    return new Buffer(region.planner.extent(bytes), 0);
  }

  @Override
  public SegmentAllocator memory() {
    return region.planner.memory;
  }

  @Override
  public void retain(Object resource) {
    region.planner.memory.retain(resource);
  }

  @Override
  public void launch(
      String kernel,
      MemorySegment descriptor,
      long tasks,
      long workspaceBytes,
      List<Buffer> buffers) {
    Limits.MEMORY.check(workspaceBytes, "a kernel's working memory, in bytes,");
    region.planner.use(buffers);
    region
        .steps()
        .add(
            new Step.Launch(
                target().isa().function(kernel),
                descriptor,
                tasks,
                workspaceBytes,
                List.copyOf(buffers),
                label));
  }

  @Override
  public void copy(Buffer from, Buffer to, long bytes) {
    region.planner.copy(from, to, bytes, label, region.steps());
  }

  @Override
  public void host(HostAction action, List<Buffer> buffers) {
    region.planner.use(buffers);
    region.steps().add(new Step.Host(action, List.copyOf(buffers), label));
  }

  @Override
  public void describe(String detail, long flops) {
    List<Step> steps = region.steps();
    Step last = steps.isEmpty() ? null : steps.getLast();
    if (last instanceof Step.Launch launch) {
      boolean withEpilogue =
          fused != null && launch.buffers().size() >= fused.epilogue.buffers().size();
      String text =
          fused != null && withEpilogue ? String.join(" then ", detail, fused.description) : detail;
      steps.set(
          steps.size() - 1,
          new Step.Launch(
              launch.kernel(),
              launch.descriptor(),
              launch.tasks(),
              launch.workspaceBytes(),
              launch.buffers(),
              label.with(text, flops)));
    } else if (last instanceof Step.Host host) {
      steps.set(
          steps.size() - 1,
          new Step.Host(host.action(), host.buffers(), label.with(detail, flops)));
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
