package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.ArrayList;
import java.util.List;

/**
 * The shape rules for operands that have dynamic dimensions. An operation's own rule is applied to
 * the bounds, and a dimension of the result is dynamic if one that it comes from is.
 */
public final class DynamicShapes {
  private DynamicShapes() {}

  static Shape infer(Op op, Operands operands) {
    if (op instanceof Tuple
        || op instanceof GetTupleElement
        || op instanceof OptimizationBarrier
        || op instanceof SetDimensionSize
        || op instanceof GetDimensionSize
        || op instanceof Call
        || op instanceof Conditional
        || op instanceof While) {
      return op.infer(operands);
    }
    Shape result = op.infer(new Operands(op, Shape.tuple(operands.all()).toStatic().elements()));
    List<Shape> leaves = Tuples.leaves(result);
    var flow = new SizeFlow(op, operands, leaves.isEmpty() ? result : leaves.getFirst());
    var marked = new ArrayList<Shape>();
    for (Shape leaf : leaves) {
      Shape shape = leaf;
      for (int axis = 0; axis < leaf.rank(); axis++) {
        shape = flow.sources(axis).isEmpty() ? shape : shape.withDynamicDimension(axis);
      }
      requireBounds(operands, shape);
      marked.add(shape);
    }
    return result.isTuple() ? Shape.tuple(marked) : marked.getFirst();
  }

  /** Real sizes are s32 values, so their bounds have to be. */
  static void requireBounds(Operands operands, Shape shape) {
    if (!shape.isDynamic()) {
      return;
    }
    for (Shape leaf : Tuples.leaves(shape)) {
      for (int axis = 0; axis < leaf.rank(); axis++) {
        operands.require(
            !leaf.isDynamic(axis) || leaf.dimension(axis) <= Integer.MAX_VALUE,
            "the bound of dimension %s of %s does not fit s32",
            axis,
            leaf);
      }
    }
  }

  /** Of two shapes with the same bounds, the one that is dynamic wherever either is. */
  static Shape join(Shape a, Shape b) {
    if (!b.isDynamic() || a.equals(b)) {
      return a;
    }
    var elements = new ArrayList<Shape>();
    for (int i = 0; i < a.elements().size(); i++) {
      elements.add(join(a.elements().get(i), b.elements().get(i)));
    }
    Shape joined = a.isTuple() ? Shape.tuple(elements) : a;
    for (int axis = 0; axis < b.rank(); axis++) {
      joined = b.isDynamic(axis) ? joined.withDynamicDimension(axis) : joined;
    }
    return joined;
  }

  /**
   * The computation for arguments that have its parameters' bounds, but perhaps other dimensions
   * dynamic. A function written for full arrays thus serves dynamic ones too.
   */
  public static Computation specialize(Computation computation, List<Shape> arguments) {
    if (computation.parameterShapes().equals(arguments)) {
      return computation;
    }
    var parameters = new ArrayList<Instruction>();
    for (Shape argument : arguments) {
      parameters.add(Emit.parameter(parameters.size(), argument));
    }
    var effects = new ArrayList<Instruction>();
    Instruction root = computation.apply(parameters, effects);
    return Computation.of(computation.name(), parameters, effects, root);
  }
}
