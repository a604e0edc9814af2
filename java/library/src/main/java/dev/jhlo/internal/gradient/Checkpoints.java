package dev.jhlo.internal.gradient;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CollectivePermute;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.ReduceScatter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a loop backward in memory that does not grow with its trips. A stack holds the states at a
 * few trips, and the others are computed again from those. They are placed by Griewank's binomial
 * rule: with c checkpoints, and no trip run more than r times, C(c + r, r) trips can be reversed.
 */
final class Checkpoints {
  /** With 16, a thousand trips run 4 times each, and five million 10 times. */
  private static final long FEWEST = 16;

  /** With 256, they run 2 and 4 times. */
  private static final long MOST = 256;

  private static final long BUDGET_BYTES = 1 << 20;

  /** Takes the state and the cotangents, and gives the cotangents of one trip before. */
  private final Computation pullback;

  private final Computation body;

  /** The elements of the state that the pullback needs, itself or through earlier trips. */
  private final BitSet saved = new BitSet();

  private final BitSet fixed = new BitSet();

  Checkpoints(Instruction loop, Computation flatBody, BitSet active, BitSet unchanged) {
    Joint joint = Joint.of(withoutNeedlessEffects(flatBody), active, active);
    Computation both = joint.computation();
    this.pullback =
        Computation.of(
            "pullback", both.parameters(), List.of(), Emit.tuple(joint.backwardResults()));
    BitSet needed = read(pullback).get(0, joint.inputs());
    Computation step;
    int before;
    do {
      before = needed.cardinality();
      Instruction next = Emit.tuple(Bodies.pick(flatBody.root().operands(), needed));
      step = withoutNeedlessEffects(Computation.of("body", flatBody.parameters(), List.of(), next));
      needed.or(read(step));
    } while (needed.cardinality() > before);
    needed.stream().forEach(i -> (unchanged.get(i) ? fixed : saved).set(i));
    Instruction next = Emit.tuple(Bodies.pick(flatBody.root().operands(), saved));
    this.body =
        withoutNeedlessEffects(Computation.of("body", flatBody.parameters(), List.of(), next));
    for (Computation repeated : List.of(body, pullback)) {
      Instruction effect = unrepeatable(repeated);
      if (effect != null) {
        throw Pullbacks.refusal(
            loop,
            "whose trips are not counted, and depend on a "
                + effect.op().opcode()
                + " that cannot run twice");
      }
    }
  }

  static boolean canRepeat(Computation body) {
    return unrepeatable(withoutNeedlessEffects(body)) == null;
  }

  /** Keeps only the side effects whose values are used, at any depth. */
  private static Computation withoutNeedlessEffects(Computation computation) {
    if (computation.effects().isEmpty()) {
      return computation;
    }
    var copies = new HashMap<Instruction, Instruction>();
    for (Instruction old : computation.instructions()) {
      List<Instruction> operands = Computation.lookUp(copies, old.operands());
      List<Computation> called =
          old.op().computations().stream().map(Checkpoints::withoutNeedlessEffects).toList();
      copies.put(
          old,
          old.hasSideEffect()
              ? Instruction.of(old.op().withComputations(called), operands)
              : old.withOperands(operands));
    }
    return Computation.of(
        computation.name(),
        computation.parameters(),
        List.of(),
        Objects.requireNonNull(copies.get(computation.root())));
  }

  /** A side effect other than a collective, which all replicas repeat alike; or null. */
  private static @Nullable Instruction unrepeatable(Computation computation) {
    for (Instruction effect : computation.effects()) {
      Op op = effect.op();
      boolean collective =
          op instanceof AllReduce
              || op instanceof AllGather
              || op instanceof AllToAll
              || op instanceof ReduceScatter
              || op instanceof CollectivePermute;
      Instruction found = op.hasSideEffect() && !collective ? effect : null;
      for (Computation called : op.computations()) {
        found = found != null ? found : unrepeatable(called);
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static BitSet read(Computation function) {
    var read = new BitSet();
    for (Instruction instruction : function.instructions()) {
      for (Instruction operand : instruction.operands()) {
        if (operand.op() instanceof Parameter parameter) {
          read.set(parameter.index());
        }
      }
    }
    return read;
  }

  /**
   * The state of the loops that search for the next trip to reverse.
   *
   * @param end the number of trips that are still to be reversed
   * @param top the last checkpoint on the stack
   * @param trips for each checkpoint, how many trips came before it
   * @param stacks for each saved element, its value at each checkpoint
   */
  private record Search(
      Instruction end,
      Instruction top,
      Instruction trips,
      List<Instruction> stacks,
      List<Instruction> fixed) {
    static Search of(List<Instruction> values, int stacks) {
      return new Search(
          values.get(0),
          values.get(1),
          values.get(2),
          values.subList(3, 3 + stacks),
          values.subList(3 + stacks, values.size()));
    }

    List<Instruction> values() {
      return Axes.concat(List.of(end, top, trips), stacks, fixed);
    }

    /** The trips from the last checkpoint to the end. */
    Instruction ahead() {
      return Emit.subtract(end, Emit.sliceAt(trips, 0, top));
    }

    List<Instruction> last() {
      return stacks.stream().map(stack -> Emit.sliceAt(stack, 0, top)).toList();
    }

    Search with(Instruction place, Instruction trip, List<Instruction> state) {
      var written = new ArrayList<Instruction>();
      stacks.forEach(
          stack -> written.add(Emit.updateAt(stack, 0, place, state.get(written.size()))));
      return new Search(end, place, Emit.updateAt(trips, 0, place, trip), written, fixed);
    }
  }

  /** The cotangents of the initial state, from those after that many trips. */
  List<Instruction> pull(
      List<Instruction> initial,
      Instruction trips,
      List<Instruction> cotangents,
      List<Instruction> effects) {
    List<Instruction> first = Bodies.pick(initial, saved);
    long bytes = first.stream().mapToLong(array -> array.shape().byteSize()).sum();
    long slots = Math.clamp(BUDGET_BYTES / Math.max(1, bytes), FEWEST, MOST);
    Instruction zero = Bodies.count(0);
    List<Instruction> stacks =
        first.stream().map(array -> Bodies.stack(array.shape(), slots)).toList();
    Search start =
        new Search(
                trips, zero, Bodies.stack(zero.shape(), slots), stacks, Bodies.pick(initial, fixed))
            .with(zero, zero, first);
    int count = cotangents.size();
    Instruction pulled =
        Bodies.loop(
            Axes.concat(cotangents, start.values()),
            effects,
            (state, _) -> Emit.compare(state.get(count), Direction.GT, zero),
            (state, inner) -> {
              Search found = reachEnd(state.subList(count, state.size()), slots, inner);
              List<Instruction> arguments =
                  Axes.concat(state(found.last(), found.fixed), state.subList(0, count));
              Instruction one = Bodies.count(1);
              var popped =
                  new Search(
                      Emit.subtract(found.end, one),
                      Emit.subtract(found.top, one),
                      found.trips,
                      found.stacks,
                      state.subList(state.size() - found.fixed.size(), state.size()));
              return Axes.concat(Bodies.call(pullback, arguments, inner), popped.values());
            });
    return Emit.elements(pulled).subList(0, count);
  }

  /** Adds checkpoints until the last is the state before the last trip. */
  private Search reachEnd(List<Instruction> values, long slots, List<Instruction> effects) {
    int count = saved.cardinality();
    Instruction one = Bodies.count(1);
    Instruction reached =
        Bodies.loop(
            values,
            effects,
            (state, _) -> Emit.compare(Search.of(state, count).ahead(), Direction.GT, one),
            (state, inner) -> {
              Search search = Search.of(state, count);
              Instruction steps =
                  steps(search.ahead(), Emit.subtract(Bodies.count(slots - 1), search.top));
              Instruction trip = Emit.add(Emit.sliceAt(search.trips, 0, search.top), steps);
              return search
                  .with(Emit.add(search.top, one), trip, advance(search, steps, inner))
                  .values();
            });
    return Search.of(Emit.elements(reached), count);
  }

  private List<Instruction> advance(Search search, Instruction steps, List<Instruction> effects) {
    int count = search.stacks.size();
    Instruction advanced =
        Bodies.loop(
            Axes.concat(search.last(), search.fixed, List.of(steps)),
            effects,
            (state, _) -> Emit.compare(state.getLast(), Direction.GT, Bodies.count(0)),
            (state, inner) -> {
              List<Instruction> same = state.subList(count, state.size() - 1);
              return Axes.concat(
                  Bodies.call(body, state(state.subList(0, count), same), inner),
                  same,
                  List.of(Emit.subtract(state.getLast(), Bodies.count(1))));
            });
    return Emit.elements(advanced).subList(0, count);
  }

  /**
   * How far to go for the next checkpoint: r / (c + r) of the way, for the least r that suffices.
   */
  private static Instruction steps(Instruction ahead, Instruction free) {
    Instruction one = Emit.scalar(PrimitiveType.F64, 1);
    Instruction c = Emit.convert(free, PrimitiveType.F64);
    Instruction n = Emit.convert(ahead, PrimitiveType.F64);
    Instruction r =
        Emit.loop(
                List.of(one, Emit.add(c, one), c, n),
                state -> Emit.compare(state.get(1), Direction.LT, state.get(3)),
                state -> {
                  Instruction more = Emit.add(state.get(0), one);
                  Instruction reach =
                      Emit.divide(Emit.multiply(state.get(1), Emit.add(state.get(2), more)), more);
                  return List.of(more, reach, state.get(2), state.get(3));
                })
            .getFirst();
    Instruction share =
        Emit.convert(Emit.divide(Emit.multiply(n, r), Emit.add(c, r)), PrimitiveType.S64);
    Instruction all = Emit.subtract(ahead, Bodies.count(1));
    Instruction least =
        Emit.select(Emit.compare(free, Direction.GT, Bodies.count(1)), Bodies.count(1), all);
    return Emit.apply(Elementwise.CLAMP, least, share, all);
  }

  /** The whole state, with blanks for what nothing reads. */
  private List<Instruction> state(List<Instruction> changing, List<Instruction> same) {
    Iterator<Instruction> nextChanging = changing.iterator();
    Iterator<Instruction> nextSame = same.iterator();
    var state = new ArrayList<Instruction>();
    for (Shape shape : body.parameterShapes()) {
      int i = state.size();
      state.add(
          saved.get(i)
              ? nextChanging.next()
              : fixed.get(i) ? nextSame.next() : Bodies.blank(shape));
    }
    return state;
  }
}
