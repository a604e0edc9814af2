package dev.jhlo.internal.gradient;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.Loops;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The pullback of While. A counted loop stores the residuals of each trip, and a second loop reads
 * them from the last to the first. Any other loop is left to {@link Checkpoints}.
 */
final class LoopPullback {
  /** Up to this, any counted loop stores its residuals. */
  private static final double SMALL_BYTES = 64e6;

  /** A loop as short as a stack of layers, or as a sequence, stores them up to this. */
  private static final double LARGE_BYTES = 4e9;

  private static final long FEW_TRIPS = 4096;

  private final Backward back;
  private final Instruction loop;
  private final List<Instruction> initial;
  private final Computation condition;
  private final Computation body;

  /** The elements of the state that have cotangents. */
  private final BitSet active;

  private final BitSet unchanged = new BitSet();
  private final List<Instruction> cotangents = new ArrayList<>();

  LoopPullback(Backward back, Instruction loop, While op, List<@Nullable Instruction> given) {
    this.back = back;
    this.loop = loop;
    this.initial = Tuples.leaves(loop.operand(0));
    Computation step = Bodies.flat(op.body());
    var varied = new BitSet();
    for (int i = 0; i < initial.size(); i++) {
      unchanged.set(i, step.root().operand(i).equals(step.parameters().get(i)));
      varied.set(i, back.varies(initial.get(i)));
    }
    this.condition = Bodies.flat(op.condition());
    this.body = step;
    List<BitSet> dependence = back.tape.dependence.of(loop);
    this.active = Dependence.union(dependence, CallPullbacks.present(given));
    for (int i = 0; i < initial.size(); i++) {
      active.set(i, active.get(i) && dependence.get(i).intersects(varied));
      if (active.get(i)) {
        Instruction g = given.get(i);
        cotangents.add(g != null ? g : Bodies.blank(initial.get(i).shape()));
      }
    }
  }

  void pull() {
    long trips = trips();
    List<Instruction> pulled = trips == 0 ? cotangents : trips < 0 ? null : stored(trips);
    if (pulled == null) {
      pulled = recomputed();
    }
    back.through(Bodies.pick(initial, active), pulled);
  }

  /** How often the body runs, or -1. */
  private long trips() {
    UnaryOperator<List<Instruction>> withConstants =
        state -> {
          var values = new ArrayList<>(state);
          unchanged.stream()
              .filter(i -> initial.get(i).op() instanceof Constant)
              .forEach(i -> values.set(i, initial.get(i)));
          return values;
        };
    return Loops.tripCount(
        Bodies.loop(
            initial,
            new ArrayList<>(),
            (state, effects) ->
                Bodies.call(condition, withConstants.apply(state), effects).getFirst(),
            (state, effects) -> Bodies.call(body, withConstants.apply(state), effects)));
  }

  /** Null if there is too much to store. */
  private @Nullable List<Instruction> stored(long trips) {
    var residuals = new Residuals(Joint.of(body, active, active), unchanged, true);
    double bytes = (double) trips * residuals.shapes().stream().mapToLong(Shape::byteSize).sum();
    if (bytes > (trips <= FEW_TRIPS ? LARGE_BYTES : SMALL_BYTES) && Checkpoints.canRepeat(body)) {
      return null;
    }
    int count = initial.size();
    Computation forward = residuals.forward();
    List<Instruction> stacks =
        runForward(
            residuals.shapes().stream().map(shape -> Bodies.stack(shape, trips)).toList(),
            (state, effects) -> {
              List<Instruction> next = Bodies.call(forward, state.subList(0, count), effects);
              for (int i = count; i < next.size(); i++) {
                next.set(i, Emit.updateAt(state.get(i), 0, state.getLast(), next.get(i)));
              }
              return next;
            });
    List<Instruction> carried = Axes.concat(cotangents, Bodies.pick(initial, residuals.used()));
    Computation backward = residuals.backward();
    Instruction pulled =
        Bodies.loop(
            Axes.concat(carried, stacks.subList(0, stacks.size() - 1), List.of(Bodies.count(0))),
            back.effects,
            (state, _) -> Emit.compare(state.getLast(), Direction.LT, Bodies.count(trips)),
            (state, effects) -> {
              Instruction trip = Emit.subtract(Bodies.count(trips - 1), state.getLast());
              var arguments = new ArrayList<>(state.subList(0, carried.size()));
              state
                  .subList(carried.size(), state.size() - 1)
                  .forEach(stack -> arguments.add(Emit.sliceAt(stack, 0, trip)));
              return Axes.concat(
                  Bodies.call(backward, arguments, effects),
                  state.subList(cotangents.size(), state.size() - 1),
                  List.of(Emit.add(state.getLast(), Bodies.count(1))));
            });
    return Emit.elements(pulled).subList(0, cotangents.size());
  }

  private List<Instruction> recomputed() {
    var checkpoints = new Checkpoints(loop, body, active, unchanged);
    Instruction trips =
        runForward(
                List.of(),
                (state, effects) -> Bodies.call(body, state.subList(0, initial.size()), effects))
            .getLast();
    return checkpoints.pull(initial, trips, cotangents, back.effects);
  }

  /**
   * Replaces the loop by one whose state goes on with some more values and the number of trips, and
   * gives those. The step gives all but that number.
   */
  private List<Instruction> runForward(
      List<Instruction> more, Bodies.Code<List<Instruction>> step) {
    int count = initial.size();
    var effects = new ArrayList<Instruction>();
    List<Instruction> last =
        Emit.elements(
            Bodies.loop(
                Axes.concat(initial, more, List.of(Bodies.count(0))),
                effects,
                (state, inner) -> Bodies.call(condition, state.subList(0, count), inner).getFirst(),
                (state, inner) ->
                    Axes.concat(
                        step.build(state, inner),
                        List.of(Emit.add(state.getLast(), Bodies.count(1))))));
    back.tape.replace(loop, last, effects);
    return last.subList(count, last.size());
  }
}
