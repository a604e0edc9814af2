package dev.jhlo.internal.rewrite;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes loops, branches and barriers take and give flat tuples, which are put together by Tuple and
 * taken apart by GetTupleElement right beside them. Later rewrites then see each array on its own.
 */
public final class TupleFlattener implements Rule {
  private TupleFlattener() {}

  public static Computation flatten(Computation computation) {
    return Rewriter.rewriteAll(computation, new TupleFlattener());
  }

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    Op op = instruction.op();
    var operands = new ArrayList<Instruction>();
    if (op instanceof While loop) {
      op = new While(adapt(loop.condition(), false), adapt(loop.body(), true));
    } else if (op instanceof Conditional conditional) {
      var branches = new ArrayList<Computation>();
      for (Computation branch : conditional.branches()) {
        branches.add(adapt(branch, true));
      }
      op = new Conditional(branches);
      operands.add(instruction.operand(0));
    } else if (!(op instanceof OptimizationBarrier)) {
      return op instanceof GetTupleElement element && instruction.operand(0).op() instanceof Tuple
          ? instruction.operand(0).operand(element.index())
          : instruction;
    }
    for (int i = operands.size(); i < instruction.operands().size(); i++) {
      operands.add(flat(instruction.operand(i)));
    }
    Instruction flattened = Instruction.of(op, operands);
    if (flattened.hasSideEffect()) {
      context.keep(List.of(flattened));
    }
    return nested(instruction.shape(), flattened);
  }

  private static Computation adapt(Computation computation, boolean flatResult) {
    Shape shape = computation.parameterShapes().getFirst();
    Instruction parameter = Emit.parameter(0, Shape.tuple(Tuples.leaves(shape)));
    var effects = new ArrayList<Instruction>();
    Instruction root = computation.apply(List.of(nested(shape, parameter)), effects);
    return Computation.of(
        computation.name(), List.of(parameter), effects, flatResult ? flat(root) : root);
  }

  private static Instruction flat(Instruction value) {
    return Emit.tuple(Tuples.leaves(value));
  }

  private static Instruction nested(Shape shape, Instruction flat) {
    return Tuples.assemble(shape, Tuples.leaves(flat).iterator());
  }
}
