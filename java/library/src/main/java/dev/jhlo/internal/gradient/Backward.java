package dev.jhlo.internal.gradient;

import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Tuples;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One backward pass: visits instructions from the last to the first, and applies their pullbacks.
 */
final class Backward {
  final Tape tape;

  /** Gets the side effects of the pullbacks. */
  final List<Instruction> effects;

  private final Set<Leaf> varying;
  private final Set<Instruction> wantedConstants = new HashSet<>();
  private final boolean wantsParametersAlone;
  private final Set<Instruction> seen = new HashSet<>();
  private final Deque<Instruction> pending = new ArrayDeque<>();
  private final Map<Leaf, Cotangent> cotangents = new HashMap<>();

  private Backward(Tape tape, List<Instruction> effects, List<Instruction> wanted) {
    this.tape = tape;
    this.effects = effects;
    this.varying = new HashSet<>();
    for (Instruction array : wanted) {
      if (Dependence.isContinuous(array.shape())) {
        varying.add(Leaf.of(array));
      }
      if (Leaf.of(array).source().op() instanceof Constant) {
        wantedConstants.add(Leaf.of(array).source());
      }
    }
    this.wantsParametersAlone =
        varying.stream().allMatch(leaf -> leaf.source().operands().isEmpty());
  }

  /**
   * The cotangents of the wanted arrays, given those of the results.
   *
   * @return null for one that no result depends on
   */
  static List<@Nullable Instruction> run(
      Tape tape,
      List<Instruction> results,
      List<Instruction> cotangents,
      List<Instruction> wanted,
      List<Instruction> effects) {
    var backward = new Backward(tape, effects, wanted);
    backward.through(results, cotangents);
    while (!backward.pending.isEmpty()) {
      backward.visit(backward.pending.removeLast());
    }
    var found = new ArrayList<@Nullable Instruction>();
    wanted.forEach(array -> found.add(backward.total(Leaf.of(array))));
    return found;
  }

  static boolean varies(Instruction value, List<Instruction> arrays) {
    var backward = new Backward(new Tape(), List.of(), arrays);
    backward.discover(value);
    return Leaf.all(value).stream().anyMatch(backward.varying::contains);
  }

  /**
   * Hands cotangents to arrays that may be new, and whose own pullbacks come next. That is how a
   * pullback says that its instruction is equivalent to some others.
   */
  void through(List<Instruction> arrays, List<? extends @Nullable Instruction> given) {
    for (int i = 0; i < arrays.size(); i++) {
      Instruction cotangent = given.get(i);
      if (cotangent != null) {
        discover(arrays.get(i));
        add(arrays.get(i), () -> cotangent);
      }
    }
  }

  void through(Instruction array, Instruction cotangent) {
    through(List.of(array), List.of(cotangent));
  }

  boolean varies(Instruction array) {
    return varying.contains(Leaf.of(array));
  }

  /** Whether a pullback may skip the insides of a formula, none of which can be wanted. */
  boolean maySkip() {
    return wantsParametersAlone;
  }

  /** Adds to the cotangent of an array that comes before the instruction, if it varies. */
  void add(Instruction array, Supplier<Instruction> term) {
    addMasked(array, null, term);
  }

  void addMasked(Instruction array, @Nullable Instruction mask, Supplier<Instruction> term) {
    if (varies(array)) {
      of(array).add(new Cotangent.Masked(term.get(), mask));
    }
  }

  /** The cotangent so far of an array that varies. */
  Cotangent of(Instruction array) {
    return cotangents.computeIfAbsent(Leaf.of(array), _ -> new Cotangent(array.shape()));
  }

  private @Nullable Instruction total(Leaf leaf) {
    Cotangent cotangent = cotangents.get(leaf);
    return cotangent == null ? null : cotangent.total().applied();
  }

  private void visit(Instruction instruction) {
    var given = new ArrayList<@Nullable Instruction>();
    Leaf.all(instruction).forEach(leaf -> given.add(total(leaf)));
    if (given.stream().allMatch(Objects::isNull)) {
      return;
    }
    Instruction substitute = tape.substitute(instruction);
    if (substitute != null) {
      through(Tuples.leaves(substitute), given);
    } else {
      Pullbacks.apply(this, instruction, given);
    }
  }

  /** Queues what is new beneath the value, operands first, with a stack since chains are long. */
  private void discover(Instruction value) {
    var path = new ArrayDeque<>(List.of(value));
    var open = new HashSet<Instruction>();
    while (!path.isEmpty()) {
      Instruction last = path.getLast();
      Instruction substitute = tape.substitute(last);
      if (seen.contains(last)) {
        path.removeLast();
      } else if (open.add(last)) {
        path.addAll(substitute == null ? last.operands().reversed() : List.of(substitute));
      } else {
        seen.add(last);
        if (!Leaf.isPlumbing(last) && markVarying(last, substitute)) {
          pending.addLast(last);
        }
      }
    }
  }

  /** Gives whether any result varies because an operand does. */
  private boolean markVarying(Instruction instruction, @Nullable Instruction substitute) {
    requireNoWantedConstant(instruction.op());
    List<Leaf> operands =
        substitute == null ? Leaf.all(instruction.operands()) : Leaf.all(substitute);
    var varied = new BitSet();
    for (int i = 0; i < operands.size(); i++) {
      varied.set(i, varying.contains(operands.get(i)));
    }
    if (varied.isEmpty()) {
      return false;
    }
    List<BitSet> results = tape.dependence.of(instruction);
    boolean any = false;
    for (int i = 0; i < results.size(); i++) {
      if (substitute == null ? results.get(i).intersects(varied) : varied.get(i)) {
        varying.add(new Leaf(instruction, i));
        any = true;
      }
    }
    return any;
  }

  /** A lambda holds a constant itself, so that no operand shows the dependence. */
  private void requireNoWantedConstant(Op op) {
    for (Computation called :
        wantedConstants.isEmpty() ? List.<Computation>of() : op.computations()) {
      for (Instruction inner : called.instructions()) {
        if (wantedConstants.contains(inner)) {
          throw new IllegalArgumentException(
              "gradient: the constant %s is read inside a %s; make it a parameter"
                  .formatted(inner.shape(), op.opcode()));
        }
        requireNoWantedConstant(inner.op());
      }
    }
  }
}
