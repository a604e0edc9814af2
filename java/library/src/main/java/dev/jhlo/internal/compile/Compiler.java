package dev.jhlo.internal.compile;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.plan.Plan;
import dev.jhlo.internal.plan.PlanMemory;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Inliner;
import dev.jhlo.internal.runtime.Program;
import dev.jhlo.internal.runtime.RunSettings;
import dev.jhlo.internal.runtime.Signature;
import dev.jhlo.internal.schedule.Planner;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes a program that runs from a computation as written: the {@link Pipeline}, then a plan. */
public final class Compiler {
  /** Watches a compilation. */
  @FunctionalInterface
  public interface Listener {
    Listener NONE = (_, _, _) -> {};

    /** Called each time that a pass has run. */
    void after(String pass, Computation result, long nanoseconds);
  }

  private final SharedConstants shared;
  private final Target target;
  private final List<Stage> stages;

  public Compiler(Target target) {
    this(target, new SharedConstants());
  }

  private Compiler(Target target, SharedConstants shared) {
    this.shared = shared;
    this.target = target;
    this.stages = Pipeline.stages(target, constants -> shared.evaluate(constants, this::evaluate));
  }

  /** One that shares constants with this. */
  public Compiler withReplicas(int replicas) {
    return replicas == target.replicas()
        ? this
        : new Compiler(
            new Target(target.machine(), target.blasOnly(), replicas, target.customCalls()),
            shared);
  }

  public Target target() {
    return target;
  }

  List<Stage> stages() {
    return stages;
  }

  /** The names of the passes, in order, each once. */
  public List<String> passNames() {
    return PassRunner.passes(stages).stream().map(Stage.Pass::name).distinct().toList();
  }

  /**
   * Compiles the computation. The programs of one compiler share their large constants, and it
   * makes one at a time.
   *
   * @param donated the numbers of parameters whose memory the results may take over
   * @throws IllegalArgumentException if it cannot be compiled for the target, or is beyond the
   *     limits
   */
  public Program compile(Computation computation, List<Integer> donated, Listener listener) {
    Computation fused = shared.settle(new PassRunner(stages, List.of(), listener).run(computation));
    Map<Integer, Integer> donations =
        donated.isEmpty() ? Map.of() : Donations.pair(Inliner.inline(computation), donated);
    return plan(Signature.of(computation, donations), fused);
  }

  private Program plan(Signature signature, Computation fused) {
    var memory = new PlanMemory();
    try {
      Plan plan = Planner.plan(fused, signature.donations(), target, memory);
      Limits.MEMORY.check(plan.scratchBytes(), "the program's scratch memory, in bytes,");
      return new Program(signature, plan, target.machine().threads());
    } catch (RuntimeException | Error e) {
      memory.release();
      throw e;
    }
  }

  private List<Constant> evaluate(Computation constants) {
    Computation fused =
        new PassRunner(stages, List.of("fold-constants"), Listener.NONE).run(constants);
    Program program = plan(Signature.of(constants, Map.of()), fused);
    var storages = new ArrayList<Literal>();
    var folded = new ArrayList<Constant>();
    try {
      for (Shape shape : constants.resultShape().elements()) {
        MemorySegment data = Constant.uninitialized(shape);
        storages.add(Literal.wrap(shape, data));
        folded.add(new Constant(shape, data));
      }
      program.runInto(Literal.tuple(storages), new Literal[0], RunSettings.DEFAULT);
      return folded;
    } finally {
      program.close();
    }
  }
}
