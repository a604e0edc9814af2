package dev.jhlo.internal.compile;

import dev.jhlo.array.Literal;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.plan.Plan;
import dev.jhlo.internal.plan.PlanMemory;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.runtime.Program;
import dev.jhlo.internal.runtime.RunSettings;
import dev.jhlo.internal.runtime.Signature;
import dev.jhlo.internal.schedule.Planner;
import java.util.ArrayList;
import java.util.List;

/** Makes a program that runs from a computation as written: the {@link Pipeline}, then a plan. */
public final class Compiler {
  /** Watches a compilation. */
  @FunctionalInterface
  public interface Listener {
    Listener NONE = (_, _, _) -> {};

    /** Called each time that a pass has run. */
    void after(String pass, Computation result, long nanoseconds);
  }

  private final Target target;
  private final List<Stage> stages;

  public Compiler(Target target) {
    this.target = target;
    this.stages = Pipeline.stages(target, this::evaluate);
  }

  List<Stage> stages() {
    return stages;
  }

  /** The names of the passes, in order, each once. */
  public List<String> passNames() {
    return PassRunner.passes(stages).stream().map(Stage.Pass::name).distinct().toList();
  }

  /**
   * Compiles the computation.
   *
   * @throws IllegalArgumentException if it cannot be compiled for the target, or is beyond the
   *     limits
   */
  public Program compile(Computation computation, Listener listener) {
    return compile(computation, new PassRunner(stages, List.of(), listener));
  }

  private Program compile(Computation computation, PassRunner passes) {
    Computation fused = passes.run(computation);
    var memory = new PlanMemory();
    try {
      Plan plan = Planner.plan(fused, target, memory);
      Limits.MEMORY.check(plan.scratchBytes(), "the program's scratch memory, in bytes,");
      return new Program(Signature.of(computation), plan, target.machine().threads());
    } catch (RuntimeException | Error e) {
      memory.release();
      throw e;
    }
  }

  private List<Constant> evaluate(Computation constants) {
    Program program =
        compile(constants, new PassRunner(stages, List.of("fold-constants"), Listener.NONE));
    try (Literal values = program.run(new Literal[0], RunSettings.DEFAULT, null)) {
      var folded = new ArrayList<Constant>();
      for (Literal value : values.elements()) {
        folded.add(BoundValues.of(value));
      }
      return folded;
    } finally {
      program.close();
    }
  }
}
