package dev.jhlo.internal.compile;

import static dev.jhlo.internal.compile.Stage.Role.LOWERING;
import static dev.jhlo.internal.compile.Stage.Role.OPTIONAL;
import static dev.jhlo.internal.compile.Stage.Role.REQUIRED;
import static dev.jhlo.internal.compile.Stage.pass;
import static dev.jhlo.internal.compile.Stage.repeat;
import static dev.jhlo.internal.compile.Stage.rule;

import dev.jhlo.internal.bytecode.LoopSelection;
import dev.jhlo.internal.fusion.Fuser;
import dev.jhlo.internal.fusion.FusibleForms;
import dev.jhlo.internal.fusion.Partwise;
import dev.jhlo.internal.fusion.Polynomials;
import dev.jhlo.internal.kernels.convolution.ImageSelection;
import dev.jhlo.internal.kernels.fft.FftSelection;
import dev.jhlo.internal.kernels.host.HostSelection;
import dev.jhlo.internal.kernels.indexing.IndexingSelection;
import dev.jhlo.internal.kernels.lapack.LapackSelection;
import dev.jhlo.internal.kernels.loops.CountedLoop;
import dev.jhlo.internal.kernels.matmul.ProductSelection;
import dev.jhlo.internal.kernels.narrow.NarrowSelection;
import dev.jhlo.internal.kernels.random.RandomSelection;
import dev.jhlo.internal.kernels.reduce.ReduceSelection;
import dev.jhlo.internal.kernels.reduce.WindowSelection;
import dev.jhlo.internal.kernels.sort.SortSelection;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.internal.passes.BatchNormExpansion;
import dev.jhlo.internal.passes.ConstantFolding;
import dev.jhlo.internal.passes.DynamicSizeLowering;
import dev.jhlo.internal.passes.ElementwiseExpansion;
import dev.jhlo.internal.passes.ExcessPrecision;
import dev.jhlo.internal.passes.Gelu;
import dev.jhlo.internal.passes.NarrowTypeLowering;
import dev.jhlo.internal.passes.Simplifier;
import dev.jhlo.internal.passes.blocks.Blocks;
import dev.jhlo.internal.passes.layout.LayoutAssignment;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Inliner;
import dev.jhlo.internal.rewrite.Rewriter;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.internal.rewrite.TupleFlattener;
import java.util.List;

/** Every pass between a program as written and one that is ready to be scheduled, in order. */
final class Pipeline {
  /** Real programs settle in a few rounds. Stopping early loses only speed. */
  private static final int SIMPLIFYING_ROUNDS = 16;

  /** Each round expands one level of nested user computations, and those are limited in depth. */
  private static final long SELECTING_ROUNDS = 100 + 4 * Limits.NESTING.value();

  private Pipeline() {}

  static List<Stage> stages(Target target, ConstantFolding.Evaluator evaluator) {
    Stage simplification =
        repeat(
            SIMPLIFYING_ROUNDS,
            pass("simplify", REQUIRED, Simplifier::simplify),
            pass("fold-constants", OPTIONAL, program -> ConstantFolding.fold(program, evaluator)));
    return List.of(
        pass("gelu", OPTIONAL, program -> Rewriter.rewriteAll(program, new Gelu())),
        pass("inline", LOWERING, Inliner::inline),
        pass("dynamic-sizes", LOWERING, DynamicSizeLowering::lower),
        pass("narrow-types", LOWERING, NarrowTypeLowering::lower),
        pass("flatten-tuples", REQUIRED, TupleFlattener::flatten),
        rule("excess-precision", REQUIRED, new ExcessPrecision()),
        pass("layouts", OPTIONAL, LayoutAssignment::assign),
        simplification,
        rule("narrow-weights", OPTIONAL, new NarrowSelection(target)),
        pass("blocks", OPTIONAL, program -> Blocks.cut(program, target.isa())),
        // What a kernel's rule makes, such as the packing of weights, is itself shared or folded.
        repeat(
            SELECTING_ROUNDS,
            simplification,
            // Before the kernels, while the bodies of loops are still as written.
            rule("scalar-loops", OPTIONAL, new LoopSelection(target)),
            rule("image-kernels", OPTIONAL, new ImageSelection(target)),
            rule("select-kernels", LOWERING, kernels(target))),
        rule("fusible-forms", REQUIRED, new FusibleForms()),
        rule("split-parts", OPTIONAL, Partwise::apply),
        rule("polynomials", OPTIONAL, new Polynomials()),
        rule("counted-loops", OPTIONAL, CountedLoop::apply),
        pass("fuse", REQUIRED, program -> Fuser.fuse(program, target)));
  }

  /** Each family replaces its operations by kernels and ordinary IR. */
  private static Rule kernels(Target target) {
    return Rule.firstOf(
        new LapackSelection(),
        new HostSelection(target),
        new ProductSelection(target),
        new IndexingSelection(),
        new SortSelection(),
        new FftSelection(target),
        new RandomSelection(),
        new ReduceSelection(),
        new WindowSelection(),
        new BatchNormExpansion(),
        new ElementwiseExpansion());
  }
}
