package dev.jhlo.internal.kernels.loops;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.passes.DeadState;
import dev.jhlo.internal.plan.FusionOp.Update;
import dev.jhlo.internal.plan.Uninitialized;
import dev.jhlo.internal.rewrite.Loops;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Uses what is known of the starts in a counted loop. One that is a {@link Progression} gets a
 * counter of its own, which spares each trip a fusion of index arithmetic. An array that the trips
 * fill between them, as a scan does its results, needs no initial value.
 */
public final class CountedLoop {
  private final While op;
  private final long trips;
  private final Map<Instruction, Progression> progressions;
  private final List<Instruction> initial;

  /** The counters that follow the old state. */
  private final List<Progression> counters = new ArrayList<>();

  /** For each start that is replaced, its counter's place in the state. */
  private final Map<Instruction, Integer> starts = new LinkedHashMap<>();

  private CountedLoop(Instruction loop, long trips) {
    this.op = (While) loop.op();
    this.trips = trips;
    this.progressions = Progression.in(loop, trips);
    this.initial = new ArrayList<>(loop.operand(0).operands());
  }

  /** The rule, for a program in fusible form. It also stops work on state that nothing reads. */
  public static Instruction apply(Instruction instruction, Rule.Context context) {
    if (!(instruction.op() instanceof While)) {
      return instruction;
    }
    Instruction counted = TripCount.replaceCondition(rewrite(instruction));
    Instruction loop = Increment.replaceCounters(DeadState.freeze(counted, context));
    return loop.shape().equals(instruction.shape())
        ? loop
        : Emit.tuple(Tuples.leaves(loop).subList(0, instruction.shape().elements().size()));
  }

  /** The state of the new loop may have more elements. */
  private static Instruction rewrite(Instruction loop) {
    long trips = Loops.tripCount(loop);
    if (trips < 2 || trips > Integer.MAX_VALUE || loop.hasSideEffect()) {
      return loop;
    }
    var counted = new CountedLoop(loop, trips);
    counted.dropOverwrittenValues();
    counted.findCounters();
    return counted.starts.isEmpty()
        ? loop.withOperands(List.of(Emit.tuple(counted.initial)))
        : counted.withCounters();
  }

  private void dropOverwrittenValues() {
    Map<Instruction, Integer> uses = new HashMap<>();
    var reads = new int[initial.size()];
    for (Instruction user : Axes.concat(op.body().instructions(), op.condition().instructions())) {
      for (Instruction operand : user.operands()) {
        uses.put(operand, uses.getOrDefault(operand, 0) + 1);
        if (Loops.stateIndex(operand) >= 0) {
          reads[Loops.stateIndex(operand)]++;
        }
      }
    }
    for (int i = 0; i < initial.size(); i++) {
      Instruction next = op.body().root().operand(i);
      if (next.op() instanceof Update update
          && Collections.frequency(update.spacing(), 1L) == update.spacing().size()
          && Loops.stateIndex(next.operand(0)) == i
          && reads[i] == 1
          && uses.getOrDefault(next, 0) == 1
          && coversArray(next)) {
        initial.set(i, Instruction.of(new Uninitialized(next.shape())));
      }
    }
  }

  /**
   * Whether the parts are whole but for one dimension, along which the trips lay them end to end.
   */
  private boolean coversArray(Instruction update) {
    Shape array = update.shape();
    Shape part = update.operand(1).shape();
    for (int axis = 0; axis < array.rank(); axis++) {
      Progression start = progressions.get(update.operand(2 + axis));
      if (start != null
          && part.dimension(axis) == array.dimension(axis) / trips
          && array.dimension(axis) % trips == 0
          && part.elementCount() == array.elementCount() / trips
          && Math.min(start.first(), start.last()) == 0
          && start.first() + start.last() == array.dimension(axis) - part.dimension(axis)) {
        return true;
      }
    }
    return false;
  }

  private void findCounters() {
    for (Instruction user : op.body().instructions()) {
      if (!(user.op() instanceof DynamicSlice || user.op() instanceof Update)) {
        continue;
      }
      List<Instruction> operands = user.operands();
      for (Instruction start :
          operands.subList(operands.size() - user.shape().rank(), operands.size())) {
        Progression progression = progressions.get(start);
        if (progression != null && !progression.isConstant() && Loops.stateIndex(start) < 0) {
          starts.put(start, initial.size() + counterFor(progression));
        }
      }
    }
  }

  private int counterFor(Progression progression) {
    for (int i = 0; i < counters.size(); i++) {
      if (counters.get(i).sameAs(progression)) {
        return i;
      }
    }
    counters.add(progression);
    return counters.size() - 1;
  }

  private Instruction withCounters() {
    var longer = new ArrayList<>(initial);
    for (Progression counter : counters) {
      longer.add(Emit.scalar(PrimitiveType.S64, counter.first()));
    }
    Instruction start = Emit.tuple(longer);
    Instruction parameter = Emit.parameter(0, start.shape());
    var state = new ArrayList<Instruction>();
    for (int i = 0; i < longer.size(); i++) {
      state.add(Emit.element(parameter, i));
    }
    var copies = new HashMap<Instruction, Instruction>();
    for (Map.Entry<Instruction, Integer> entry : starts.entrySet()) {
      copies.put(entry.getKey(), state.get(entry.getValue()));
    }
    List<Instruction> old = state.subList(0, initial.size());
    Instruction test = Loops.copy(op.condition(), old, new HashMap<>());
    var next = new ArrayList<>(Loops.copy(op.body(), old, copies).operands());
    for (Progression counter : counters) {
      long step = (counter.last() - counter.first()) / (trips - 1);
      next.add(Emit.add(state.get(next.size()), Emit.scalar(PrimitiveType.S64, step)));
    }
    return Instruction.of(
        new While(
            Computation.of(op.condition().name(), List.of(parameter), List.of(), test),
            Computation.of(op.body().name(), List.of(parameter), List.of(), Emit.tuple(next))),
        start);
  }
}
