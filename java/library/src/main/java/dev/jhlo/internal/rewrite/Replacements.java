package dev.jhlo.internal.rewrite;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Replaces instructions by others that may use any of the computation's, earlier or later. */
public final class Replacements {
  private final Map<Instruction, Instruction> replacements;
  private final Map<Instruction, Instruction> copies = new HashMap<>();

  private Replacements(Map<Instruction, Instruction> replacements) {
    this.replacements = replacements;
  }

  /** Null if some replacement would depend on itself. */
  public static @Nullable Computation apply(
      Computation computation, Map<Instruction, Instruction> replacements) {
    var replacing = new Replacements(replacements);
    for (Instruction end : Axes.concat(computation.effects(), List.of(computation.root()))) {
      if (!replacing.copy(end)) {
        return null;
      }
    }
    return Computation.of(
        computation.name(),
        computation.parameters(),
        Computation.lookUp(replacing.copies, computation.effects()),
        Objects.requireNonNull(replacing.copies.get(computation.root())));
  }

  /** Depth first, with a stack of its own because programs are deep. */
  private boolean copy(Instruction end) {
    var path = new ArrayDeque<>(List.of(end));
    var open = new HashSet<>(path);
    while (!path.isEmpty()) {
      Instruction old = path.getFirst();
      Instruction chosen = replacements.getOrDefault(old, old);
      Instruction missing = null;
      for (Instruction operand : chosen.operands().reversed()) {
        missing = copies.containsKey(operand) ? missing : operand;
      }
      if (missing == null) {
        copies.putIfAbsent(old, chosen.withOperands(Computation.lookUp(copies, chosen.operands())));
        path.removeFirst();
      } else if (open.add(missing)) {
        path.addFirst(missing);
      } else {
        return false;
      }
    }
    return true;
  }
}
