package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.rewrite.View;
import dev.jhlo.op.DotDimensions;
import java.util.ArrayList;
import java.util.List;

/** Turns a Dot into loops. */
final class Dots {
  /** The rhs is copied only if the lhs is this many times as large. */
  private static final long FEW_VECTORS = 16;

  private Dots() {}

  /** The product of operands that are not empty, in the type that it is summed in. */
  static Instruction lower(Instruction product, Dot dot, Multiplier multiplier) {
    PrimitiveType type = Dot.sumType(product);
    Shape lhs = product.operand(0).shape();
    Shape rhs = product.operand(1).shape();
    Instruction writtenOut =
        new ShortDots(product, dot, type).expand(multiplier.target().blasOnly());
    if (writtenOut != null) {
      return writtenOut;
    }
    View left = View.of(product.operand(0), type);
    View right = View.of(product.operand(1), type);
    Choice choice = multiplier.choose(loops(dot, lhs, left, rhs, right), left.base(), right.base());
    if (rhs.rank() == 2
        && rhs.elementCount() <= lhs.elementCount() / FEW_VECTORS
        && dot.dimensions().rhsContracting().equals(List.of(0))) {
      // A few columns may be worth a copy in which they are contiguous, for inner products.
      View copy = View.transposedCopy(product.operand(1), type);
      Choice other = multiplier.choose(loops(dot, lhs, left, rhs, copy), left.base(), copy.base());
      if (other.form() == Form.INNER
          && other.cost() + Costs.pass(rhs.elementCount()) < choice.cost()) {
        choice = other;
        right = copy;
      }
    }
    return multiplier.multiply(left.base(), right.base(), choice, product.shape().dimensions());
  }

  private static LoopNest loops(Dot dot, Shape lhs, View left, Shape rhs, View right) {
    DotDimensions dimensions = dot.dimensions();
    List<Axis> kept = paired(lhs, left, dimensions.lhsBatch(), right, dimensions.rhsBatch());
    for (int free : dot.lhsFree(lhs)) {
      kept.add(Axis.of(lhs.dimension(free), left.stride(free), 0));
    }
    for (int free : dot.rhsFree(rhs)) {
      kept.add(Axis.of(rhs.dimension(free), 0, right.stride(free)));
    }
    List<Axis> summed =
        paired(lhs, left, dimensions.lhsContracting(), right, dimensions.rhsContracting());
    return new LoopNest(left.offset(), right.offset(), kept, summed);
  }

  private static List<Axis> paired(
      Shape lhs, View left, List<Integer> leftAxes, View right, List<Integer> rightAxes) {
    var axes = new ArrayList<Axis>();
    for (int i = 0; i < leftAxes.size(); i++) {
      int axis = leftAxes.get(i);
      axes.add(Axis.of(lhs.dimension(axis), left.stride(axis), right.stride(rightAxes.get(i))));
    }
    return axes;
  }
}
