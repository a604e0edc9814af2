package dev.jhlo.internal.rewrite;

import dev.jhlo.internal.ir.BlockMap;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.While;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Answers a rule's questions about one computation. It works only once asked; most rules never ask.
 */
public final class RuleContext implements Rule.Context {
  private final Computation computation;
  private final boolean inLoop;
  private final @Nullable Op caller;
  private final List<Instruction> effects = new ArrayList<>();
  private final List<Instruction> uncarried = new ArrayList<>();
  private final Map<Instruction, Integer> uses = new HashMap<>();
  private final Map<Instruction, Boolean> invariant = new HashMap<>();

  private final Map<Instruction, BitSet> usedElements = new HashMap<>();
  private Instruction current;

  /** Takes the operation that calls the computation, or null for the entry. */
  public RuleContext(Computation computation, boolean inLoop, @Nullable Op caller) {
    this.current = computation.root();
    this.computation = computation;
    this.inLoop = inLoop;
    this.caller = caller;
  }

  /** Notes that the uses of one instruction have become uses of another. */
  void carry(Instruction from, Instruction to) {
    if (!from.equals(to)) {
      uncarried.add(from);
      uncarried.add(to);
    }
  }

  @Override
  public int uses(Instruction instruction) {
    if (uses.isEmpty()) {
      uses.put(computation.root(), 1);
      for (Instruction user : computation.instructions()) {
        for (Instruction operand : user.operands()) {
          uses.put(operand, uses.getOrDefault(operand, 0) + 1);
        }
      }
    }
    for (int i = 0; i < uncarried.size(); i += 2) {
      Instruction to = uncarried.get(i + 1);
      uses.put(to, uses.getOrDefault(to, 0) + uses.getOrDefault(uncarried.get(i), 0));
    }
    uncarried.clear();
    return uses.getOrDefault(instruction, 1);
  }

  /** Says which instruction of the original computation the rule is about to be asked about. */
  void enter(Instruction original) {
    current = original;
  }

  @Override
  public boolean isElementUsed(int element) {
    if (usedElements.isEmpty()) {
      markAll(computation.root());
      for (Instruction user : computation.instructions()) {
        for (Instruction operand : user.operands()) {
          if (user.op() instanceof GetTupleElement read) {
            usedElements(operand).set(read.index());
          } else if (operand.shape().isTuple()) {
            markAll(operand);
          }
        }
      }
    }
    return usedElements(current).get(element);
  }

  private void markAll(Instruction tuple) {
    usedElements(tuple).set(0, tuple.shape().elements().size());
  }

  private BitSet usedElements(Instruction tuple) {
    return usedElements.computeIfAbsent(tuple, _ -> new BitSet());
  }

  @Override
  public boolean isInvariant(Instruction instruction) {
    var pending = new ArrayDeque<Instruction>();
    pending.addFirst(instruction);
    while (!pending.isEmpty()) {
      Instruction next = pending.getFirst();
      Boolean answer = invariant.containsKey(next) ? invariant.get(next) : decide(next, pending);
      if (answer != null) {
        invariant.put(next, answer);
        pending.removeFirst();
      }
    }
    return invariant.getOrDefault(instruction, false);
  }

  /** The answer, or null after pushing an operand that has to be decided first. */
  private @Nullable Boolean decide(Instruction instruction, Deque<Instruction> pending) {
    int element = Loops.stateIndex(instruction);
    if (element >= 0) {
      return caller instanceof While loop
          && loop.body().equals(computation)
          && Loops.passesOn(computation, element);
    }
    if (!Loops.canRunEarly(instruction)) {
      return false;
    }
    for (Instruction operand : instruction.operands()) {
      Boolean known = invariant.get(operand);
      if (known == null) {
        pending.addFirst(operand);
        return null;
      }
      if (!known) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void keep(List<Instruction> more) {
    effects.addAll(more);
  }

  List<Instruction> effects() {
    return effects;
  }

  @Override
  public boolean inLoop() {
    return inLoop;
  }

  @Override
  public boolean inBlock() {
    return caller instanceof BlockMap;
  }
}
