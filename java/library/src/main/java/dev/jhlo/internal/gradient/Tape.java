package dev.jhlo.internal.gradient;

import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.rewrite.Replacements;
import dev.jhlo.internal.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What differentiation changes in the computation that it works on. A loop, say, gives way to one
 * that also stores what its pullback needs, so that it runs once and its side effects happen once.
 */
public final class Tape {
  private record Substitute(Instruction value, List<Instruction> effects) {}

  final Dependence dependence = new Dependence();
  private final Map<Instruction, Substitute> substitutes = new HashMap<>();

  /** The side effects are the original's, in their order. */
  void replace(Instruction original, List<Instruction> leaves, List<Instruction> effects) {
    Instruction value = Tuples.assemble(original.shape(), leaves.iterator());
    substitutes.put(original, new Substitute(value, effects));
  }

  @Nullable Instruction substitute(Instruction original) {
    Substitute substitute = substitutes.get(original);
    return substitute == null ? null : substitute.value;
  }

  /** As {@link Computation#of}, with every replacement made. */
  public Computation finish(
      String name, List<Instruction> parameters, List<Instruction> effects, Instruction root) {
    Computation written = Computation.of(name, parameters, substituted(effects), root);
    if (substitutes.isEmpty()) {
      return written;
    }
    var values = new HashMap<Instruction, Instruction>();
    for (Instruction original : substitutes.keySet()) {
      // Inside a tuple, the substitute is an operand, and so is itself replaced or shared.
      Instruction wrapped = Emit.tuple(List.of(Objects.requireNonNull(substitute(original))));
      values.put(original, Instruction.of(new GetTupleElement(0), wrapped));
    }
    return Rewriter.rewrite(
        Objects.requireNonNull(Replacements.apply(written, values)),
        (instruction, _) ->
            instruction.op() instanceof GetTupleElement(int index)
                    && instruction.operand(0).op() instanceof Tuple
                ? instruction.operand(0).operand(index)
                : instruction);
  }

  private List<Instruction> substituted(List<Instruction> effects) {
    var all = new ArrayList<Instruction>();
    for (Instruction effect : effects) {
      Substitute substitute = substitutes.get(effect);
      all.addAll(substitute == null ? List.of(effect) : substituted(substitute.effects));
    }
    return all;
  }
}
