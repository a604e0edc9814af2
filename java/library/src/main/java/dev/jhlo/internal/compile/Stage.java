package dev.jhlo.internal.compile;

import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.rewrite.Rewriter;
import dev.jhlo.internal.rewrite.Rule;
import java.util.List;
import java.util.function.UnaryOperator;

/** An entry of the {@link Pipeline}: a pass, or entries that repeat. */
sealed interface Stage {
  /** Why a pass is there, which decides what becomes of its errors. */
  enum Role {
    /** It puts the program in a form that later passes need, and may refuse it. */
    LOWERING,
    /** Later passes need it, and it takes every program. */
    REQUIRED,
    /** It only makes the program faster, so it can be turned off. */
    OPTIONAL
  }

  /**
   * A rewrite of a whole program.
   *
   * @param rewrite gives its argument if it changes nothing
   */
  record Pass(String name, Role role, UnaryOperator<Computation> rewrite) implements Stage {}

  /**
   * Stages that run in turn until none changes anything.
   *
   * @param rounds after so many, what follows goes on with the program as it stands
   */
  record Repeat(long rounds, List<Stage> stages) implements Stage {}

  static Stage pass(String name, Role role, UnaryOperator<Computation> rewrite) {
    return new Pass(name, role, rewrite);
  }

  /** The pass that applies a rule to each instruction, in loops and branches too. */
  static Stage rule(String name, Role role, Rule rule) {
    return new Pass(name, role, computation -> Rewriter.rewrite(computation, rule));
  }

  static Stage repeat(long rounds, Stage... stages) {
    return new Repeat(rounds, List.of(stages));
  }
}
