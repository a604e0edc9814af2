package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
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
   * The type that a product is summed in: the widest of its result's kind among the result and the
   * operands, and at least 32 bits. A sum of predicates converts back to whether any term held.
   */
  static PrimitiveType sumType(Instruction product) {
    PrimitiveType result = product.type();
    boolean exact = !result.isFloat() && !result.isComplex();
    boolean wide = (exact ? result : result.realType()).byteSize() == 8;
    for (Instruction operand : product.operands()) {
      PrimitiveType type = operand.type();
      wide |= type == PrimitiveType.F64 || type == PrimitiveType.C128;
    }
    if (exact) {
      return result.byteSize() >= 4 ? result : PrimitiveType.S32;
    }
    if (result.isComplex()) {
      return wide ? PrimitiveType.C128 : PrimitiveType.C64;
    }
    return wide ? PrimitiveType.F64 : PrimitiveType.F32;
  }

  Choice choose(LoopNest loops, PrimitiveType type) {
    boolean blas = type.isComplex() || (type.isFloat() && target.blasOnly());
    List<Form> forms = blas ? List.of(Form.BLAS) : pairs ? List.of(Form.OUTER) : OWN_FORMS;
    return Choice.cheapest(loops, Vectors.of(target.isa(), type), forms);
  }

  /** The product, in any sizes that hold the elements of the kept loops. */
  Instruction multiply(Instruction lhs, Instruction rhs, LoopNest loops, long[] sizes) {
    return multiply(lhs, rhs, choose(loops, lhs.type()), sizes);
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
    boolean packs =
        form == Form.OUTER
            && panels.isCompactFor(rhs.shape())
            && context.isInvariant(rhs)
            && !context.isInvariant(lhs);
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
    long parts = Sharing.of(blocks, form, matrices, vectors).parts();
    Shape shape =
        Shape.of(
            type, parts == 1 ? sizes : Axes.array(Axes.concat(List.of(parts), Axes.list(sizes))));
    Instruction product =
        Instruction.of(
            new Product(form, loops, shape, packed, pairs, producer), Axes.concat(operands, guard));
    return parts == 1 ? product : Emit.reduce(Elementwise.ADD, product, List.of(0));
  }
}
