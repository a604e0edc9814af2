package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.machine.Vectors;
import dev.jhlo.internal.plan.Target;
import dev.jhlo.internal.rewrite.Rule;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the instructions that compute a nest of {@link LoopNest}.
 *
 * @param pairs whether the operands are as {@link Pairs} makes them
 * @param guard the operands that the kernel of pairs takes after those two
 */
record Multiplier(Target target, Rule.Context context, boolean pairs, List<Instruction> guard) {
  private static final List<Form> OWN_FORMS = List.of(Form.OUTER, Form.INNER, Form.LANEWISE);

  /**
   * Large constant weights are packed whatever the rows are, so that the executables for all sizes
   * of a model can share one copy of them.
   */
  Choice choose(LoopNest loops, Instruction lhs, Instruction rhs) {
    PrimitiveType type = lhs.type();
    boolean blas = type.isComplex() || (type.isFloat() && target.prefersBlas());
    if (!blas && !pairs && rhs.op() instanceof Constant && !context.isInvariant(lhs)) {
      Choice packed = Choice.packing(loops, Vectors.of(target.isa(), type));
      if (packed != null) {
        return packed;
      }
    }
    List<Form> forms = blas ? List.of(Form.BLAS) : pairs ? List.of(Form.OUTER) : OWN_FORMS;
    Choice choice = Choice.cheapest(loops, Vectors.of(target.isa(), type), forms);
    boolean packs = choice.swapped() ? packs(rhs, lhs) : packs(lhs, rhs);
    return packs && choice.form() == Form.OUTER && !pairs ? choice.summedAlongLhs() : choice;
  }

  /** Whether the rhs can be packed once for many products. */
  private boolean packs(Instruction lhs, Instruction rhs) {
    return context.isInvariant(rhs) && !context.isInvariant(lhs);
  }

  /** The product, in any sizes that hold the elements of the kept loops. */
  Instruction multiply(Instruction lhs, Instruction rhs, LoopNest loops, long[] sizes) {
    return multiply(lhs, rhs, choose(loops, lhs, rhs), sizes);
  }

  Instruction multiply(Instruction lhs, Instruction rhs, Choice choice, long[] sizes) {
    Instruction left = choice.swapped() ? rhs : lhs;
    Instruction right = choice.swapped() ? lhs : rhs;
    if (!choice.isTransposed()) {
      return launch(choice.form(), left, right, choice.loops(), sizes);
    }
    long[] written = Axis.sizes(choice.loops().kept());
    Instruction product = launch(choice.form(), left, right, choice.loops(), written);
    return Emit.reshape(Emit.transpose(product, Axes.inverse(choice.order())), sizes);
  }

  private Instruction launch(
      Form form, Instruction lhs, Instruction rhs, LoopNest loops, long[] sizes) {
    PrimitiveType type = lhs.type();
    Vectors vectors = Vectors.of(target.isa(), type);
    Matrices matrices = Matrices.of(form, loops);
    Panels panels = Panels.of(loops.rhsOffset(), matrices, vectors);
    boolean packs = form == Form.OUTER && panels.isCompactFor(rhs.shape()) && packs(lhs, rhs);
    var operands = new ArrayList<>(List.of(lhs, rhs));
    Producer producer = pairs ? null : Producer.of(form, operands, loops, matrices, packs);
    if (producer != null) {
      producer.replaceOperand(operands);
    }
    boolean packed = packs && operands.getLast().equals(rhs);
    if (packed) {
      operands.set(1, Instruction.of(panels, rhs));
    }
    Blocking blocks = Blocking.of(form, matrices, vectors, packed, producer);
    long parts = context.inBlock() ? 1 : Sharing.of(blocks, form, matrices, vectors).parts();
    Shape shape =
        Shape.of(
            type, parts == 1 ? sizes : Axes.array(Axes.concat(List.of(parts), Axes.list(sizes))));
    Instruction product =
        Instruction.of(
            new Product(form, loops, shape, packed, pairs, producer), Axes.concat(operands, guard));
    return parts == 1 ? product : Emit.reduce(Elementwise.ADD, product, List.of(0));
  }
}
