package dev.jhlo.internal.rewrite;

import dev.jhlo.internal.ir.BlockMap;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies a rule once to every instruction, operands first. What the rule makes is not revisited.
 * It is not asked about parameters, nor about a Tuple at the root.
 */
public final class Rewriter {
  private final Rule rule;
  private final boolean everywhere;
  private final Map<Instruction, Instruction> substitutes;
  private final Map<Computation, Computation> done = new HashMap<>();

  private Rewriter(Rule rule, boolean everywhere, Map<Instruction, Instruction> substitutes) {
    this.rule = rule;
    this.everywhere = everywhere;
    this.substitutes = substitutes;
  }

  /** Rewrites a computation and all that it calls. Gives the same object if nothing changed. */
  public static Computation rewriteAll(Computation computation, Rule rule) {
    return new Rewriter(rule, true, Map.of()).visit(computation, false, null);
  }

  /**
   * Rewrites a computation with its loops, branches and blocks, and leaves reducers, comparators
   * and the like as they are, to be recognized. Gives the same object if nothing changed.
   */
  public static Computation rewrite(Computation computation, Rule rule) {
    return new Rewriter(rule, false, Map.of()).visit(computation, false, null);
  }

  /** Replaces instructions, wherever they are, by others that depend on no parameter. */
  public static Computation substitute(
      Computation computation, Map<Instruction, Instruction> substitutes) {
    return new Rewriter((instruction, _) -> instruction, true, substitutes)
        .visit(computation, false, null);
  }

  private Computation visit(Computation computation, boolean inLoop, @Nullable Op caller) {
    Computation known = done.get(computation);
    if (known != null) {
      return known;
    }
    var context = new RuleContext(computation, inLoop, caller);
    HashMap<Instruction, Instruction> replacements =
        HashMap.newHashMap(computation.instructions().size());
    boolean changed = false;
    for (Instruction old : computation.instructions()) {
      Instruction replacement = substitutes.get(old);
      if (replacement == null) {
        Instruction rebuilt =
            rebuild(
                old,
                changed ? Computation.lookUp(replacements, old.operands()) : old.operands(),
                inLoop);
        context.carry(old, rebuilt);
        context.enter(old);
        boolean border =
            old.op() instanceof Parameter
                || (old.op() instanceof Tuple && old.equals(computation.root()));
        replacement = border ? rebuilt : rule.apply(rebuilt, context);
        context.carry(rebuilt, replacement);
      }
      // Instructions check their own shape rules, so this is all that is left to verify.
      if (!replacement.shape().equals(old.shape())) {
        throw new IllegalStateException("a rule replaced " + old + " by " + replacement);
      }
      if (old.hasSideEffect()) {
        context.keep(List.of(replacement));
      }
      replacements.put(old, replacement);
      changed |= !replacement.equals(old);
    }
    Computation result =
        !changed
            ? computation
            : Computation.of(
                computation.name(),
                computation.parameters(),
                context.effects(),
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
            || op instanceof BlockMap
            || op instanceof Call)) {
      return old.withOperands(operands);
    }
    var rewritten = new ArrayList<Computation>();
    for (Computation computation : called) {
      rewritten.add(visit(computation, inLoop || op instanceof While, op));
    }
    return rewritten.equals(called)
        ? old.withOperands(operands)
        : Instruction.of(op.withComputations(rewritten), operands);
  }
}
