package dev.jhlo.internal.plan.schedule;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.plan.Buffer;
import dev.jhlo.internal.plan.Extent;
import dev.jhlo.internal.plan.Step;
import dev.jhlo.internal.plan.fusion.TripCount;
import dev.jhlo.internal.plan.schedule.Value.Piece;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plans loops and conditionals, so that what they update stays where it is. */
final class ControlFlow {
  private ControlFlow() {}

  static Step loop(Region outer, Unit unit, While op) {
    Planner planner = outer.planner;
    // Where each element of the state lives, and for those that change, how the loop refers to it.
    var homes = new ArrayList<Buffer>();
    var current = new ArrayList<@Nullable Extent>();
    for (int i = 0; i < unit.inputs.size(); i++) {
      boolean changes = unit.overwrites[i] >= 0;
      homes.add(changes ? outer.takeOrCopy(unit, i, i) : unit.inputs.get(i).buffer());
      current.add(changes ? new Extent(unit.inputs.get(i).shape().byteSize()) : null);
    }
    planner.use(homes);
    int start = planner.now();

    long trips = TripCount.of(op);
    List<Step> condition = List.of();
    Buffer predicate = null;
    if (trips < 0) {
      var test =
          new Region(
              planner,
              op.condition(),
              state(unit, homes, current, false),
              Collections.singletonList(null));
      condition = test.steps();
      predicate = test.result(0);
      planner.use(List.of(predicate));
    }
    var body = new Region(planner, op.body(), state(unit, homes, current, true), current);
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
        Region.label(unit.id, unit.inputs, "while", unit.instruction.shape()));
  }

  private static int slotFor(Planner planner, Extent extent) {
    return new Buffer(planner.inNewSlot(extent), 0).slot();
  }

  private static List<Value> state(
      Unit unit, List<Buffer> homes, List<@Nullable Extent> current, boolean writable) {
    var values = new ArrayList<Value>();
    for (int i = 0; i < homes.size(); i++) {
      Extent changing = current.get(i);
      values.add(
          Value.given(
              unit.inputs.get(i).shape(),
              changing == null ? homes.get(i) : new Buffer(changing, 0),
              writable && changing != null));
    }
    return values;
  }

  static Step branch(Region outer, Unit unit, Conditional op) {
    // The inputs that their branch may overwrite; a value that any branch sees twice is not one.
    var inputs = new ArrayList<List<Piece>>();
    var dying = new HashSet<Value>();
    var shared = new HashSet<Value>();
    int next = 1;
    for (Computation branch : op.branches()) {
      int first = next;
      next += branch.parameterShapes().getFirst().elements().size();
      inputs.add(unit.inputs.subList(first, next));
      var seen = new HashSet<Value>();
      for (int i = first; i < next; i++) {
        Value value = unit.inputs.get(i).value();
        (unit.isLastReader(i) && seen.add(value) ? dying : shared).add(value);
      }
    }
    dying.removeAll(shared);

    var destinations = new ArrayList<@Nullable Extent>();
    var touched = new ArrayList<Buffer>();
    for (int i = 0; i < unit.results.size(); i++) {
      Piece source = unit.overwrites[i] < 0 ? null : unit.inputs.get(unit.overwrites[i]);
      boolean inPlace = source != null && source.value().writable && dying.contains(source.value());
      touched.add(
          source != null && inPlace
              ? outer.take(unit.results.get(i), source)
              : outer.allocate(unit.results.get(i)));
      destinations.add(touched.getLast().extent());
    }

    Piece selector = unit.inputs.getFirst();
    outer.planner.use(List.of(selector.buffer()));
    var branches = new ArrayList<List<Step>>();
    for (int i = 0; i < inputs.size(); i++) {
      var parameters = new ArrayList<Value>();
      for (Piece input : inputs.get(i)) {
        parameters.add(Value.given(input.shape(), input.buffer(), dying.contains(input.value())));
      }
      var region = new Region(outer.planner, op.branches().get(i), parameters, destinations);
      region.deliver();
      branches.add(region.steps());
    }
    outer.planner.use(touched);
    return new Step.Branch(
        selector.buffer(),
        selector.shape().type() == PrimitiveType.PRED,
        branches,
        Region.label(unit.id, unit.inputs, "conditional", unit.instruction.shape()));
  }
}
