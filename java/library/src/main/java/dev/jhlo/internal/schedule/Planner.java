package dev.jhlo.internal.schedule;

import dev.jhlo.array.Shape;
import dev.jhlo.bindings.jhlo_copy;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.machine.Machine;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Extent;
import dev.jhlo.internal.plan.Plan;
import dev.jhlo.internal.plan.PlanMemory;
import dev.jhlo.internal.plan.Step;
import dev.jhlo.internal.plan.Target;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the plan of a fused computation, and holds what all its sequencers share. */
public final class Planner {

  final Target target;
  final PlanMemory memory;
  private final List<Extent> extents = new ArrayList<>();
  private final Map<Constant, Buffer> constants;
  private int slots = Plan.FIRST_ARGUMENT_SLOT;
  private int time;
  private int ids;

  private Planner(Target target, PlanMemory memory, Map<Constant, Buffer> constants) {
    this.constants = constants;
    this.target = target;
    this.memory = memory;
  }

  /** Takes, for each donated parameter, the leaf of the result that has its memory, or -1. */
  public static Plan plan(
      Computation computation, Map<Integer, Integer> donations, Target target, PlanMemory memory) {
    return new Planner(target, memory, new HashMap<>()).plan(computation, donations);
  }

  /** A plan of its own, for one thread, which shares this one's constants. */
  Plan planWithinTask(Computation computation) {
    return new Planner(target.serial(), memory, constants).plan(computation, Map.of());
  }

  private Plan plan(Computation computation, Map<Integer, Integer> donations) {
    var parameters = new ArrayList<Placement>();
    var donated = new HashMap<Integer, Extent>();
    for (int i = 0; i < computation.parameterShapes().size(); i++) {
      for (Shape shape : Tuples.leaves(computation.parameterShapes().get(i))) {
        Extent extent = inNewSlot(new Extent(shape.byteSize()));
        parameters.add(
            Placement.given(shape, new Buffer(extent, 0), donations.getOrDefault(i, -1) >= 0));
        donated.put(donations.getOrDefault(i, -1), extent);
      }
    }
    var destinations = new ArrayList<@Nullable Extent>();
    for (Shape shape : Tuples.leaves(computation.resultShape())) {
      destinations.add(
          donated.getOrDefault(destinations.size(), inNewSlot(new Extent(shape.byteSize()))));
    }
    var sequencer = new Sequencer(this, computation, parameters, destinations);
    sequencer.deliver();
    return new Plan(sequencer.steps(), slots, ScratchLayout.place(extents), memory);
  }

  /** Places an extent at the address in a slot of its own. */
  Extent inNewSlot(Extent extent) {
    return extent.placeAt(slots++, 0);
  }

  /** An extent that goes in scratch memory unless it is given another home. */
  Extent extent(long bytes) {
    var extent = new Extent(bytes);
    extents.add(extent);
    return extent;
  }

  Buffer constant(Constant constant) {
    Buffer buffer = constants.get(constant);
    if (buffer == null) {
      MemorySegment data = constant.data();
      if (data.isNative()) {
        memory.retain(data);
      } else {
        data = memory.allocate(data.byteSize(), data.byteSize() < 64 ? 16 : 64).copyFrom(data);
      }
      buffer =
          new Buffer(new Extent(data.byteSize()).placeAt(Plan.ABSOLUTE_SLOT, data.address()), 0);
      constants.put(constant, buffer);
    }
    return buffer;
  }

  int nextId() {
    return ids++;
  }

  int now() {
    return time;
  }

  /** Notes that the buffers are in use at one new moment. */
  void use(List<Buffer> buffers) {
    time++;
    for (Buffer buffer : buffers) {
      buffer.extent().touch(time);
    }
  }

  /** Appends a copy between buffers that do not overlap. */
  void copy(Buffer from, Buffer to, long bytes, Step.Label within, List<Step> steps) {
    if (bytes == 0) {
      return;
    }
    MemorySegment descriptor = jhlo_copy.allocate(memory);
    jhlo_copy.bytes(descriptor, bytes);
    long tasks = target.partitioner().tasks(Machine.cyclesToMove(2.0 * bytes), bytes);
    long taskBytes = Math.ceilDiv(bytes, tasks * 64) * 64;
    jhlo_copy.task_bytes(descriptor, taskBytes);
    List<Buffer> buffers = List.of(from, to);
    use(buffers);
    var label =
        new Step.Label(within.id(), within.sources(), "copy", within.shape(), "", 0, 2 * bytes);
    steps.add(
        new Step.Launch(
            target.isa().function("copy"),
            descriptor,
            Math.ceilDiv(bytes, taskBytes),
            0,
            buffers,
            label,
            List.of()));
  }
}
