package dev.jhlo.internal.passes;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.Loops;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.internal.rewrite.RuleContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Simplifies a While whose tuples are flat: takes out what does not change, then unrolls it. */
final class LoopRules {
  private final Instruction loop;
  private final While op;
  private final List<Instruction> initial;

  private LoopRules(Instruction loop) {
    this.loop = loop;
    this.op = (While) loop.op();
    this.initial = Tuples.leaves(loop.operand(0));
  }

  static Instruction simplify(Instruction loop, Rule.Context context) {
    Instruction smaller = new LoopRules(loop).withoutInvariants(context);
    return smaller.equals(loop) ? Unrolling.unroll(loop, context) : smaller;
  }

  /**
   * An unchanging element of the state leaves it if nothing reads it, or if it is a constant that
   * the body can hold itself. What the body computes from unchanging values joins the state.
   */
  private Instruction withoutInvariants(Rule.Context context) {
    var read = new BitSet();
    markReads(op.condition(), read);
    markReads(op.body(), read);
    var kept = new ArrayList<Integer>();
    for (int i = 0; i < initial.size(); i++) {
      if (!Loops.passesOn(op.body(), i) || (read.get(i) && !isLiteral(initial.get(i)))) {
        kept.add(i);
      }
    }
    List<Instruction> hoisted = worthHoisting();
    if (hoisted.isEmpty() && kept.size() == initial.size()) {
      return loop;
    }
    var state = new ArrayList<Instruction>();
    for (int i : kept) {
      state.add(initial.get(i));
    }
    if (!hoisted.isEmpty()) {
      Computation early =
          Computation.of("invariants", op.body().parameters(), List.of(), Emit.tuple(hoisted));
      state.addAll(early.apply(List.of(loop.operand(0)), new ArrayList<>()).operands());
    }
    Instruction start = Emit.tuple(state);
    Instruction smaller =
        Instruction.of(
            new While(
                rebuild(op.condition(), start.shape(), kept, null),
                rebuild(op.body(), start.shape(), kept, hoisted)),
            start);
    if (smaller.hasSideEffect()) {
      context.keep(List.of(smaller));
    }
    return Emit.tuple(originalState(smaller, kept));
  }

  /** Marks the elements that are read other than to be passed on. */
  private void markReads(Computation computation, BitSet read) {
    for (Instruction instruction : computation.instructions()) {
      boolean result = computation.equals(op.body()) && instruction.equals(computation.root());
      for (int i = 0; i < instruction.operands().size(); i++) {
        int element = Loops.stateIndex(instruction.operand(i));
        if (element >= 0 && !(result && element == i)) {
          read.set(element);
        }
      }
    }
    if (Loops.stateIndex(computation.root()) >= 0) {
      read.set(Loops.stateIndex(computation.root()));
    }
  }

  private static boolean isLiteral(Instruction value) {
    Instruction source = value.op() instanceof Broadcast ? value.operand(0) : value;
    return source.op() instanceof Constant || source.op() instanceof Iota;
  }

  /**
   * The invariant values that varying ones use, short of the views that cost nothing in place and
   * of the weights that are quicker to read narrow.
   */
  private List<Instruction> worthHoisting() {
    var body = new RuleContext(op.body(), true, op);
    Set<Instruction> narrow = NarrowWeights.widenedIn(op.body());
    var seen = new HashSet<Instruction>();
    var hoisted = new LinkedHashSet<Instruction>();
    for (Instruction user : op.body().instructions()) {
      if (body.isInvariant(user) && !user.equals(op.body().root())) {
        continue;
      }
      var pending = new ArrayDeque<>(user.operands());
      while (!pending.isEmpty()) {
        Instruction value = pending.removeFirst();
        if (value.op() instanceof Broadcast
            || value.op() instanceof Reshape
            || (narrow.contains(value) && body.isInvariant(value))) {
          pending.addAll(seen.add(value) ? value.operands() : List.of());
          continue;
        }
        boolean plumbing =
            value.op() instanceof GetTupleElement && value.operand(0).op() instanceof Tuple;
        if (value.shape().isArray()
            && !plumbing
            && Loops.stateIndex(value) < 0
            && !isLiteral(value)
            && body.isInvariant(value)) {
          hoisted.add(value);
        }
      }
    }
    return List.copyOf(hoisted);
  }

  /** The old loop's state, from the new one's. */
  private List<Instruction> originalState(Instruction state, List<Integer> kept) {
    var elements = new ArrayList<>(initial);
    for (int i = 0; i < kept.size(); i++) {
      elements.set(kept.get(i), Emit.element(state, i));
    }
    return elements;
  }

  /** The condition, or with {@code hoisted} the body, over the new state. */
  private Computation rebuild(
      Computation old, Shape state, List<Integer> kept, @Nullable List<Instruction> hoisted) {
    Instruction parameter = Emit.parameter(0, state);
    List<Instruction> elements = originalState(parameter, kept);
    var copies = new HashMap<Instruction, Instruction>();
    for (int i = 0; hoisted != null && i < hoisted.size(); i++) {
      copies.put(hoisted.get(i), Emit.element(parameter, kept.size() + i));
    }
    Instruction root = Loops.copy(old, elements, copies);
    if (hoisted != null) {
      var next = new ArrayList<Instruction>();
      for (int i : kept) {
        next.add(Emit.element(root, i));
      }
      root = Emit.tuple(Axes.concat(next, Computation.lookUp(copies, hoisted)));
    }
    return Computation.of(
        old.name(), List.of(parameter), Computation.lookUp(copies, old.effects()), root);
  }
}
