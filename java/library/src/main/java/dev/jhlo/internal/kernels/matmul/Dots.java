package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.plan.View;
import dev.jhlo.op.DotDimensions;
import java.util.ArrayList;
import java.util.List;

/** Turns a Dot into loops. */
final class Dots {
  /** The rhs is copied only if the lhs is this many times as large. */
  private static final long FEW_VECTORS = 16;

  private static final long MANY_POINTS = 512;

  private Dots() {}

  /** The product of operands that are not empty, in the type that it is summed in. */
  static Instruction lower(Instruction product, Dot dot, Multiplier multiplier) {
    PrimitiveType type = Multiplier.sumType(product);
    DotDimensions dimensions = dot.dimensions();
    Shape lhs = product.operand(0).shape();
    Shape rhs = product.operand(1).shape();
    if (Axes.product(Axes.sizes(lhs, dimensions.lhsContracting())) == 1) {
      return outerProduct(product, dot, type);
    }
    if (isOverChannels(product, dot) && !multiplier.target().blasOnly()) {
      return byChannel(product, dot, type);
    }
    View left = View.of(product.operand(0), type);
    View right = View.of(product.operand(1), type);
    Choice choice = multiplier.choose(loops(dot, lhs, left, rhs, right), type);
    if (rhs.rank() == 2
        && rhs.elementCount() <= lhs.elementCount() / FEW_VECTORS
        && dimensions.rhsContracting().equals(List.of(0))) {
      // A few columns may be worth a copy in which they are contiguous, for inner products.
      View copy = View.transposedCopy(product.operand(1), type);
      Choice other = multiplier.choose(loops(dot, lhs, left, rhs, copy), type);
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

  /** Whether it takes many pixels or points through one tiny matrix or vector. */
  private static boolean isOverChannels(Instruction product, Dot dot) {
    Shape lhs = product.operand(0).shape();
    Shape rhs = product.operand(1).shape();
    long terms = lhs.dimension(lhs.rank() - 1);
    return dot.dimensions().lhsContracting().equals(List.of(lhs.rank() - 1))
        && dot.dimensions().lhsBatch().isEmpty()
        && rhs.rank() <= 2
        && terms <= Kernels.JHLO_MOST_CHANNELS()
        && rhs.elementCount() <= terms * Kernels.JHLO_MOST_CHANNELS()
        && lhs.elementCount() >= terms * MANY_POINTS
        && !product.type().isComplex();
  }

  /** A vector loop for each element of the rhs, which also fuses with what is around it. */
  private static Instruction byChannel(Instruction product, Dot dot, PrimitiveType type) {
    Instruction lhs = Emit.convert(product.operand(0), type);
    Instruction rhs = Emit.convert(product.operand(1), type);
    int last = lhs.shape().rank() - 1;
    long terms = lhs.shape().dimension(last);
    List<Integer> order = Axes.concat(dot.rhsFree(rhs.shape()), dot.dimensions().rhsContracting());
    Instruction weights = Emit.reshape(Emit.transpose(rhs, order), rhs.shape().elementCount());
    var channels = new ArrayList<Instruction>();
    for (long first = 0; first < rhs.shape().elementCount(); first += terms) {
      Instruction sum = Emit.scalar(type, 0);
      for (long i = 0; i < terms; i++) {
        Instruction weight = Emit.reshape(Emit.slice(weights, 0, first + i, first + i + 1));
        sum = Emit.add(Emit.multiply(Emit.slice(lhs, last, i, i + 1), weight), sum);
      }
      channels.add(sum);
    }
    return Emit.reshape(Emit.concatenate(last, channels), product.shape().dimensions());
  }

  /** With nothing to sum it is elementwise, and fuses with what comes before and after. */
  private static Instruction outerProduct(Instruction product, Dot dot, PrimitiveType type) {
    Instruction lhs = Emit.convert(product.operand(0), type);
    Instruction rhs = Emit.convert(product.operand(1), type);
    DotDimensions dimensions = dot.dimensions();
    long[] sizes = product.shape().dimensions();
    List<Integer> left = Axes.concat(dimensions.lhsBatch(), dot.lhsFree(lhs.shape()));
    List<Integer> right = Axes.concat(dimensions.rhsBatch(), dot.rhsFree(rhs.shape()));
    List<Integer> rightPlaces =
        Axes.concat(
            Axes.range(0, dimensions.rhsBatch().size()), Axes.range(left.size(), sizes.length));
    return Emit.multiply(
        Emit.broadcast(only(lhs, left), sizes, Axes.range(0, left.size())),
        Emit.broadcast(only(rhs, right), sizes, rightPlaces));
  }

  /** The array with just these dimensions, in this order. The others have the size 1. */
  private static Instruction only(Instruction array, List<Integer> axes) {
    List<Integer> order = Axes.concat(axes, Axes.others(array.shape().rank(), axes));
    return Emit.reshape(Emit.transpose(array, order), Axes.sizes(array.shape(), axes));
  }
}
