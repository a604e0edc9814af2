package dev.jhlo.internal.rewrite;

import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.memory.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Replaces each call by the instructions of its computation. */
public final class Inliner implements Rule {
  private final Predicate<Instruction> kept;

  private Inliner(Predicate<Instruction> kept) {
    this.kept = kept;
  }

  /**
   * Gives the computation with no call left in it.
   *
   * @throws IllegalArgumentException if that would be too large, before any of it is made
   */
  public static Computation inline(Computation computation) {
    return inline(computation, _ -> false);
  }

  /** The same, but for some calls that are kept. */
  public static Computation inline(Computation computation, Predicate<Instruction> kept) {
    expandedSize(computation, new HashMap<>());
    return Rewriter.rewriteAll(computation, new Inliner(kept));
  }

  /** A computation counts once for each use, so a short text can stand for an enormous program. */
  private static long expandedSize(Computation computation, Map<Computation, Long> known) {
    Long found = known.get(computation);
    if (found != null) {
      return found;
    }
    long size = computation.instructions().size();
    for (Instruction instruction : computation.instructions()) {
      for (Computation called : instruction.op().computations()) {
        size += expandedSize(called, known);
        Limits.INSTRUCTIONS.check(size, "the number of instructions, with calls inlined,");
      }
    }
    known.put(computation, size);
    return size;
  }

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return instruction.op() instanceof Call call && !kept.test(instruction)
        ? splice(call.callee(), instruction.operands(), context)
        : instruction;
  }

  /** The computation's result on the arguments, with its side effects kept in the context. */
  public static Instruction splice(
      Computation computation, List<Instruction> arguments, Context context) {
    var effects = new ArrayList<Instruction>();
    Instruction result = computation.apply(arguments, effects);
    context.keep(effects);
    return result;
  }
}
