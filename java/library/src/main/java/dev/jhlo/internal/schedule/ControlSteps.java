package dev.jhlo.internal.schedule;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.kernels.loops.TripCount;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Extent;
import dev.jhlo.internal.plan.Step;
import dev.jhlo.internal.schedule.Placement.Piece;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plans loops and conditionals, so that what they update stays where it is. */
final class ControlSteps {
  private ControlSteps() {}

  static Step loop(Sequencer outer, Job job, While op) {
    Planner planner = outer.planner;
    // Where each element of the state lives, and for those that change, how the loop refers to it.
    var homes = new ArrayList<Buffer>();
    var current = new ArrayList<@Nullable Extent>();
    for (int i = 0; i < job.inputs.size(); i++) {
      boolean changes = job.overwrites[i] >= 0;
      homes.add(changes ? outer.takeOrCopy(job, i, i) : job.inputs.get(i).buffer());
      current.add(changes ? new Extent(job.inputs.get(i).shape().byteSize()) : null);
    }
    planner.use(homes);
    int start = planner.now();

    long trips = TripCount.of(op);
    List<Step> condition = List.of();
    Buffer predicate = null;
    if (trips < 0) {
      var test =
          new Sequencer(
              planner,
              op.condition(),
              state(job, homes, current, false),
              Collections.singletonList(null));
      condition = test.steps();
      predicate = test.result(0);
      planner.use(List.of(predicate));
    }
    var body = new Sequencer(planner, op.body(), state(job, homes, current, true), current);
    Map<Integer, Extent> alternating = body.deliverState();

    var swaps = new ArrayList<Step.Swap>();
    var throughout = new ArrayList<>(homes);
    for (int i = 0; i < homes.size(); i++) {
      Extent state = current.get(i);
      Extent next = alternating.get(i);
      if (state != null && next != null) {
        var spare = new Buffer(planner.extent(state.bytes()), 0);
        spare.extent().touch(start);
        throughout.add(spare);
        swaps.add(
            new Step.Swap(
                slotFor(planner, state),
                slotFor(planner, next),
                homes.get(i),
                spare,
                state.bytes()));
      } else if (state != null) {
        state.mergeInto(homes.get(i).extent());
      }
    }
    planner.use(throughout);
    return new Step.Loop(
        condition,
        predicate,
        trips,
        body.steps(),
        swaps,
        Sequencer.label(job.id, job.inputs, "while", job.instruction.shape()));
  }

  private static int slotFor(Planner planner, Extent extent) {
    return new Buffer(planner.inNewSlot(extent), 0).slot();
  }

  private static List<Placement> state(
      Job job, List<Buffer> homes, List<@Nullable Extent> current, boolean writable) {
    var values = new ArrayList<Placement>();
    for (int i = 0; i < homes.size(); i++) {
      Extent changing = current.get(i);
      values.add(
          Placement.given(
              job.inputs.get(i).shape(),
              changing == null ? homes.get(i) : new Buffer(changing, 0),
              writable && changing != null));
    }
    return values;
  }

  static Step branch(Sequencer outer, Job job, Conditional op) {
    // The inputs that their branch may overwrite; a value that any branch sees twice is not one.
    var inputs = new ArrayList<List<Piece>>();
    var dying = new HashSet<Placement>();
    var shared = new HashSet<Placement>();
    int next = 1;
    for (Computation branch : op.branches()) {
      int first = next;
      next += branch.parameterShapes().getFirst().elements().size();
      inputs.add(job.inputs.subList(first, next));
      var seen = new HashSet<Placement>();
      for (int i = first; i < next; i++) {
        Placement value = job.inputs.get(i).value();
        (job.isLastReader(i) && seen.add(value) ? dying : shared).add(value);
      }
    }
    dying.removeAll(shared);

    var destinations = new ArrayList<@Nullable Extent>();
    var touched = new ArrayList<Buffer>();
    for (int i = 0; i < job.results.size(); i++) {
      Piece source = job.overwrites[i] < 0 ? null : job.inputs.get(job.overwrites[i]);
      boolean inPlace = source != null && source.value().writable && dying.contains(source.value());
      touched.add(
          source != null && inPlace
              ? outer.take(job.results.get(i), source)
              : outer.allocate(job.results.get(i)));
      destinations.add(touched.getLast().extent());
    }

    Piece selector = job.inputs.getFirst();
    outer.planner.use(List.of(selector.buffer()));
    var branches = new ArrayList<List<Step>>();
    for (int i = 0; i < inputs.size(); i++) {
      var parameters = new ArrayList<Placement>();
      for (Piece input : inputs.get(i)) {
        parameters.add(
            Placement.given(input.shape(), input.buffer(), dying.contains(input.value())));
      }
      var sequencer = new Sequencer(outer.planner, op.branches().get(i), parameters, destinations);
      sequencer.deliver();
      branches.add(sequencer.steps());
    }
    outer.planner.use(touched);
    return new Step.Branch(
        selector.buffer(),
        selector.shape().type() == PrimitiveType.PRED,
        branches,
        Sequencer.label(job.id, job.inputs, "conditional", job.instruction.shape()));
  }
}
