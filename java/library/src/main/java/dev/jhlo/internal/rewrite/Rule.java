package dev.jhlo.internal.rewrite;

import dev.jhlo.internal.ir.Instruction;
import java.util.List;

/** A local rewrite. */
@FunctionalInterface
public interface Rule {
  /**
   * Gives an equivalent of the instruction, of the same shape, or the instruction itself. Its
   * operands and computations have been rewritten already. The replacement of an instruction with a
   * side effect must depend on, or {@link Context#keep}, every side effect that it makes.
   */
  Instruction apply(Instruction instruction, Context context);

  /** The rule that takes the answer of the first of these to change the instruction. */
  static Rule firstOf(Rule... rules) {
    return (instruction, context) -> {
      for (Rule rule : rules) {
        Instruction replacement = rule.apply(instruction, context);
        if (!replacement.equals(instruction)) {
          return replacement;
        }
      }
      return instruction;
    };
  }

  /** What a rule may ask about an instruction's surroundings. */
  interface Context {
    /**
     * How often the instruction is used as an operand or as the root; 1 for one that a rule made.
     */
    int uses(Instruction instruction);

    /**
     * Whether the value is a constant, or the same in every iteration of the loop whose body it is
     * in. What is computed from such values alone is folded, or hoisted out of the loop.
     */
    boolean isInvariant(Instruction instruction);

    /**
     * Keeps side effects that the replacement makes but does not depend on. They happen in this
     * order, where the instruction stood.
     */
    void keep(List<Instruction> effects);

    /** Whether anything reads that element of the tuple that the rule was asked about. */
    boolean isElementUsed(int element);

    /** Whether the computation being rewritten runs inside a loop. */
    boolean inLoop();

    /** Whether it is the body of a {@link BlockMap}, which one thread runs. */
    boolean inBlock();
  }
}
