package dev.jhlo.internal.passes;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.op.DotDimensions;
import java.util.List;

/**
 * Rewrites a small complex Dot as elementwise products, added in order. It then fuses and needs no
 * OpenBLAS, and it rounds as XLA:CPU does at these sizes.
 *
 * @param blasOnly whether large ones go to OpenBLAS however few their terms
 */
public record SmallDotExpansion(boolean blasOnly) implements Rule {
  private static final long MAX_TERMS = 16;

  /** Up to here, calling OpenBLAS costs about as much as the arithmetic. */
  private static final long MAX_PRODUCTS = 1024;

  /** With so few terms, OpenBLAS spends longer on packing than on the arithmetic. */
  private static final long FEW_TERMS = 4;

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    if (!(instruction.op() instanceof Dot dot) || !dot.type().isComplex()) {
      return instruction;
    }
    Shape result = instruction.shape();
    Instruction lhs = instruction.operand(0);
    Instruction rhs = instruction.operand(1);
    DotDimensions dimensions = dot.dimensions();
    long terms = Axes.product(Axes.sizes(lhs.shape(), dimensions.lhsContracting()));
    if (terms > MAX_TERMS
        || (terms > (blasOnly ? 0 : FEW_TERMS)
            && result.elementCount() > MAX_PRODUCTS / Math.max(terms, 1))) {
      return instruction;
    }
    List<Integer> lhsKept = Axes.concat(dimensions.lhsBatch(), dot.lhsFree(lhs.shape()));
    List<Integer> rhsKept = Axes.concat(dimensions.rhsBatch(), dot.rhsFree(rhs.shape()));
    List<Integer> rhsAxes =
        Axes.concat(
            Axes.range(0, dimensions.rhsBatch().size()), Axes.range(lhsKept.size(), result.rank()));
    Instruction sum = Emit.full(result, 0);
    for (long i = 0; i < terms; i++) {
      Instruction left =
          factor(
              lhs, dimensions.lhsContracting(), lhsKept, i, result, Axes.range(0, lhsKept.size()));
      sum =
          Emit.add(
              sum,
              Emit.multiply(
                  left, factor(rhs, dimensions.rhsContracting(), rhsKept, i, result, rhsAxes)));
    }
    return sum;
  }

  /** An operand's factor in one term, for every element of the result. */
  private static Instruction factor(
      Instruction operand,
      List<Integer> contracting,
      List<Integer> kept,
      long term,
      Shape result,
      List<Integer> resultAxes) {
    long[] sizes = Axes.sizes(operand.shape(), kept);
    long count = Axes.product(sizes);
    Instruction byTerm =
        Emit.reshape(
            Emit.transpose(operand, Axes.concat(contracting, kept)),
            operand.shape().elementCount());
    Instruction factor =
        Emit.reshape(Emit.slice(byTerm, 0, term * count, (term + 1) * count), sizes);
    return Emit.broadcast(Emit.convert(factor, result.type()), result.dimensions(), resultAxes);
  }
}
