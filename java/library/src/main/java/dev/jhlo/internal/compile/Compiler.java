package dev.jhlo.internal.compile;

import dev.jhlo.array.Literal;
import dev.jhlo.internal.bytecode.LoopSelection;
import dev.jhlo.internal.fusion.Fuser;
import dev.jhlo.internal.fusion.ReduceSelection;
import dev.jhlo.internal.fusion.WindowSelection;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.kernels.fft.FftSelection;
import dev.jhlo.internal.kernels.host.HostSelection;
import dev.jhlo.internal.kernels.indexing.IndexingSelection;
import dev.jhlo.internal.kernels.lapack.LapackSelection;
import dev.jhlo.internal.kernels.matmul.ProductSelection;
import dev.jhlo.internal.kernels.random.RandomSelection;
import dev.jhlo.internal.kernels.sort.SortSelection;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.passes.BatchNormExpansion;
import dev.jhlo.internal.passes.ConstantFolding;
import dev.jhlo.internal.passes.DynamicSizeLowering;
import dev.jhlo.internal.passes.ElementwiseExpansion;
import dev.jhlo.internal.passes.ExcessPrecision;
import dev.jhlo.internal.passes.Simplifier;
import dev.jhlo.internal.passes.SmallDotExpansion;
import dev.jhlo.internal.plan.Plan;
import dev.jhlo.internal.plan.PlanMemory;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Inliner;
import dev.jhlo.internal.rewrite.Rewriter;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.internal.rewrite.TupleFlattener;
import dev.jhlo.internal.runtime.Program;
import dev.jhlo.internal.runtime.RunSettings;
import dev.jhlo.internal.runtime.Signature;
import dev.jhlo.internal.schedule.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pipeline from a computation as written to a program that runs. */
public final class Compiler {
  /** Each round expands one level of nested user computations, and those are limited in depth. */
  private static final long MAX_ROUNDS = 100 + 4 * Limits.NESTING.value();

  private final Target target;

  public Compiler(Target target) {
    this.target = target;
  }

  /**
   * Compiles the computation.
   *
   * @param bound values for some of its parameters, by number, which the program then does not take
   * @throws IllegalArgumentException if it cannot be compiled for the target, or is beyond the
   *     limits
   */
  public Program compile(Computation computation, Map<Integer, Literal> bound) {
    Computation unbound = BoundValues.bind(Inliner.inline(computation), bound);
    var signature = new Signature(unbound.parameterShapes(), unbound.resultShape());
    Computation flat = TupleFlattener.flatten(DynamicSizeLowering.lower(unbound));
    return link(signature, optimize(Rewriter.rewrite(flat, new ExcessPrecision()), this::evaluate));
  }

  private Computation optimize(
      Computation computation, ConstantFolding.@Nullable Evaluator evaluator) {
    var loops = new LoopSelection(target);
    var kernels =
        new FirstMatch(
            List.of(
                new LapackSelection(target),
                new HostSelection(target),
                new SmallDotExpansion(target.blasOnly()),
                new ProductSelection(target),
                new IndexingSelection(target),
                new SortSelection(target),
                new FftSelection(target),
                new RandomSelection(target),
                new ReduceSelection(),
                new WindowSelection(),
                new BatchNormExpansion(),
                new ElementwiseExpansion()));
    Computation current = computation;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Computation simplified = Simplifier.simplify(current, evaluator);
      // Loops go first, while their bodies are still as written.
      current = Rewriter.rewrite(Rewriter.rewrite(simplified, loops), kernels);
      if (current.equals(simplified)) {
        return current;
      }
    }
    throw new IllegalStateException(
        "the choice of kernels for " + computation + " does not settle");
  }

  private Program link(Signature signature, Computation optimized) {
    var memory = new PlanMemory();
    try {
      Plan plan = Planner.plan(Fuser.fuse(optimized, target), target, memory);
      Limits.MEMORY.check(plan.scratchBytes(), "the program's scratch memory, in bytes,");
      return new Program(signature, plan, target.machine().threads());
    } catch (RuntimeException | Error e) {
      memory.release();
      throw e;
    }
  }

  private List<Constant> evaluate(Computation constants) {
    Program program =
        link(new Signature(List.of(), constants.resultShape()), optimize(constants, null));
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

  /** Takes the answer of the first rule that changes the instruction. */
  private record FirstMatch(List<Rule> rules) implements Rule {
    @Override
    public Instruction apply(Instruction instruction, Context context) {
      for (Rule rule : rules) {
        Instruction replacement = rule.apply(instruction, context);
        if (!replacement.equals(instruction)) {
          return replacement;
        }
      }
      return instruction;
    }
  }
}
