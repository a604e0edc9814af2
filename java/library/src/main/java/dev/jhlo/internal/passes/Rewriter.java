package dev.jhlo.internal.passes;

import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Applies a rule once to every instruction, operands first. What the rule makes is not revisited.
 */
public final class Rewriter {
  private final Rule rule;
  private final boolean everywhere;
  private final Map<Computation, Computation> done = new HashMap<>();

  private Rewriter(Rule rule, boolean everywhere) {
    this.rule = rule;
    this.everywhere = everywhere;
  }

  /** Rewrites a computation and all that it calls. Gives the same object if nothing changed. */
  public static Computation rewriteAll(Computation computation, Rule rule) {
    return new Rewriter(rule, true).visit(computation, false);
  }

  /**
   * Rewrites a computation with its loops and branches, and leaves reducers, comparators and the
   * like as they are, to be recognized. Gives the same object if nothing changed.
   */
  public static Computation rewrite(Computation computation, Rule rule) {
    return new Rewriter(rule, false).visit(computation, false);
  }

  private Computation visit(Computation computation, boolean inLoop) {
    Computation known = done.get(computation);
    if (known != null) {
      return known;
    }
    var context = new Uses(computation, inLoop);
    var replacements = new HashMap<Instruction, Instruction>();
    boolean changed = false;
    for (Instruction old : computation.instructions()) {
      Instruction rebuilt = rebuild(old, Computation.lookUp(replacements, old.operands()), inLoop);
      context.carry(old, rebuilt);
      Instruction replacement = old.op() instanceof Parameter ? old : rule.apply(rebuilt, context);
      if (!replacement.shape().equals(old.shape())) {
        throw new IllegalStateException(
            rule.getClass().getName() + " replaced " + old + " by " + replacement);
      }
      context.carry(rebuilt, replacement);
      replacements.put(old, replacement);
      changed |= replacement != old;
    }
    Computation result =
        !changed
            ? computation
            : Computation.of(
                computation.name(),
                computation.parameters(),
                Computation.lookUp(replacements, computation.effects()),
                Objects.requireNonNull(replacements.get(computation.root())));
    done.put(computation, result);
    return result;
  }

  private Instruction rebuild(Instruction old, List<Instruction> operands, boolean inLoop) {
    Op op = old.op();
    List<Computation> called = op.computations();
    if (called.isEmpty()
        || !(everywhere
            || op instanceof While
            || op instanceof Conditional
            || op instanceof Call)) {
      return old.withOperands(operands);
    }
    var rewritten = new ArrayList<Computation>();
    for (Computation computation : called) {
      rewritten.add(visit(computation, inLoop || op instanceof While));
    }
    return rewritten.equals(called)
        ? old.withOperands(operands)
        : Instruction.of(op.withComputations(rewritten), operands);
  }

  /** Counts uses only once a rule has asked, because most rules never do. */
  private static final class Uses implements Rule.Context {
    private final Computation computation;
    private final boolean inLoop;
    private final List<Instruction> unapplied = new ArrayList<>();
    private final Map<Instruction, Integer> counts = new HashMap<>();

    Uses(Computation computation, boolean inLoop) {
      this.computation = computation;
      this.inLoop = inLoop;
    }

    /** Notes that the uses of one instruction have become uses of another. */
    void carry(Instruction from, Instruction to) {
      if (from != to) {
        unapplied.add(from);
        unapplied.add(to);
      }
    }

    @Override
    public int uses(Instruction instruction) {
      if (counts.isEmpty()) {
        counts.put(computation.root(), 1);
        for (Instruction user : computation.instructions()) {
          for (Instruction operand : user.operands()) {
            counts.put(operand, counts.getOrDefault(operand, 0) + 1);
          }
        }
      }
      for (int i = 0; i < unapplied.size(); i += 2) {
        Instruction to = unapplied.get(i + 1);
        counts.put(to, counts.getOrDefault(to, 0) + counts.getOrDefault(unapplied.get(i), 0));
      }
      unapplied.clear();
      return counts.getOrDefault(instruction, 1);
    }

    @Override
    public boolean inLoop() {
      return inLoop;
    }
  }
}
