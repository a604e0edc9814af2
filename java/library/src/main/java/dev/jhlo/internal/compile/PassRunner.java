package dev.jhlo.internal.compile;

import dev.jhlo.internal.compile.Stage.Pass;
import dev.jhlo.internal.compile.Stage.Repeat;
import dev.jhlo.internal.compile.Stage.Role;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.memory.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Takes a program through stages, and names the pass that fails. */
final class PassRunner {
  private static final String PROPERTY = "jhlo.disablePasses";

  private final List<Stage> stages;
  private final Set<String> disabled;
  private final Compiler.Listener listener;

  /**
   * Leaves out the passes that the system property lists, and those given.
   *
   * @throws IllegalArgumentException if one of them is not an optional pass
   */
  PassRunner(List<Stage> stages, Collection<String> skipped, Compiler.Listener listener) {
    this.stages = stages;
    this.listener = listener;
    this.disabled = new LinkedHashSet<>(skipped);
    for (String name : System.getProperty(PROPERTY, "").split(",")) {
      if (!name.isBlank()) {
        disabled.add(name.strip());
      }
    }
    var optional = new LinkedHashSet<String>();
    for (Pass pass : passes(stages)) {
      if (pass.role() == Role.OPTIONAL) {
        optional.add(pass.name());
      }
    }
    for (String name : disabled) {
      if (!optional.contains(name)) {
        throw new IllegalArgumentException(
            "-D%s: expected some of %s, but got %s".formatted(PROPERTY, optional, name));
      }
    }
  }

  /** The passes among the stages, in order. */
  static List<Pass> passes(List<Stage> stages) {
    var passes = new ArrayList<Pass>();
    for (Stage stage : stages) {
      passes.addAll(stage instanceof Repeat some ? passes(some.stages()) : List.of((Pass) stage));
    }
    return passes;
  }

  Computation run(Computation computation) {
    Computation current = computation;
    for (Stage stage : stages) {
      current = run(stage, current);
    }
    return current;
  }

  private Computation run(Stage stage, Computation computation) {
    return stage instanceof Repeat some
        ? repeat(some, computation)
        : once((Pass) stage, computation);
  }

  private Computation repeat(Repeat repeat, Computation computation) {
    int count = repeat.stages().size();
    Computation current = computation;
    // How many stages in a row have nothing to do. A repetition that has just ended is one.
    int settled = 0;
    for (long turn = 0; settled < count && turn < repeat.rounds() * count; turn++) {
      Stage stage = repeat.stages().get((int) (turn % count));
      Computation next = run(stage, current);
      settled = next.equals(current) ? settled + 1 : stage instanceof Repeat ? 1 : 0;
      current = next;
    }
    return current;
  }

  private Computation once(Pass pass, Computation computation) {
    if (disabled.contains(pass.name())) {
      return computation;
    }
    long start = System.nanoTime();
    Computation result;
    try {
      result = pass.rewrite().apply(computation);
    } catch (Limits.Exceeded | Refusal | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      if (e instanceof IllegalArgumentException && pass.role() == Role.LOWERING) {
        throw new Refusal(e);
      }
      String remedy =
          pass.role() == Role.OPTIONAL ? " (-D" + PROPERTY + "=" + pass.name() + " skips it)" : "";
      throw new IllegalStateException("the pass " + pass.name() + remedy + " failed: " + e, e);
    }
    listener.after(pass.name(), result, System.nanoTime() - start);
    return result;
  }

  /** The program's own fault, also when it is found while constants are folded. */
  private static final class Refusal extends IllegalArgumentException {
    Refusal(RuntimeException cause) {
      super(cause.getMessage(), cause);
    }
  }
}
