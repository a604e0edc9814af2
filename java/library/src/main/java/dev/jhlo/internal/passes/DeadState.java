package dev.jhlo.internal.passes;

import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.rewrite.Loops;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;

/** Stops a loop from computing the parts of its state that nothing depends on. */
public final class DeadState {
  private DeadState() {}

  /** The loop with those parts passed on unchanged. It must be what the rule was asked about. */
  public static Instruction freeze(Instruction loop, Rule.Context context) {
    While op = (While) loop.op();
    Computation body = op.body();
    List<Instruction> next = Tuples.leaves(body.root());
    var pending = new ArrayDeque<>(body.effects());
    for (int i = 0; i < next.size(); i++) {
      if (context.isElementUsed(i)) {
        pending.add(Emit.element(body.parameters().getFirst(), i));
      }
    }
    pending.addAll(op.condition().instructions());

    var live = new BitSet();
    var seen = new HashSet<Instruction>();
    while (!pending.isEmpty()) {
      Instruction needed = pending.removeLast();
      int element = Loops.stateIndex(needed);
      if (element >= 0 && !live.get(element)) {
        live.set(element);
        pending.add(next.get(element));
      } else if (seen.add(needed)) {
        pending.addAll(needed.operands());
      }
    }

    var frozen = new ArrayList<>(next);
    for (int i = live.nextClearBit(0); i < next.size(); i = live.nextClearBit(i + 1)) {
      if (!Loops.passesOn(body, i) && next.get(i).shape().elementCount() > 0) {
        frozen.set(i, Emit.element(body.parameters().getFirst(), i));
      }
    }
    if (frozen.equals(next)) {
      return loop;
    }
    Computation smaller =
        Computation.of(body.name(), body.parameters(), body.effects(), Emit.tuple(frozen));
    return Instruction.of(new While(op.condition(), smaller), loop.operands());
  }
}
