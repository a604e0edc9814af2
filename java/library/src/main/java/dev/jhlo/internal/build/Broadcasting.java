package dev.jhlo.internal.build;

import static dev.jhlo.array.PrimitiveType.PRED;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Operands;
import dev.jhlo.internal.ir.Tuples;
import java.util.ArrayList;
import java.util.List;

/** Makes the broadcasts that the builder's elementwise operations imply and the IR spells out. */
public final class Broadcasting {
  private Broadcasting() {}

  /**
   * Applies a binary operation. {@code axes} places the dimensions of the operand of lower rank
   * among the other's; then dimensions of size 1, on either side, are stretched.
   */
  public static Instruction binary(Op op, Instruction lhs, Instruction rhs, List<Integer> axes) {
    var checks = new Operands(op, List.of(lhs.shape(), rhs.shape()));
    Shape left = checks.array(0);
    Shape right = checks.array(1);
    checks.require(
        left.type() == right.type(), "%s and %s must have the same element type", left, right);
    boolean leftIsHigher = left.rank() >= right.rank();
    Shape high = leftIsHigher ? left : right;
    Shape low = leftIsHigher ? right : left;
    List<Integer> all = Axes.range(0, high.rank());
    List<Integer> placed = axes.isEmpty() && low.rank() == high.rank() ? all : axes;
    if (placed.size() != low.rank()) {
      throw checks.refusal(
          "%s and %s need %s broadcast dimensions, but got %s. Say which dimension of %s each of"
              + " %s stands for, as in x.add(y%s)",
          left, right, low.rank(), axes, high, low, example(high, low));
    }
    checks.requireAxes(placed, high.rank(), "the broadcast dimensions");
    checks.require(Axes.isAscending(placed), "the broadcast dimensions %s must be ascending", axes);
    long[] sizes = high.dimensions();
    for (int i = 0; i < low.rank(); i++) {
      int axis = placed.get(i);
      if (isStretchable(high, axis)) {
        sizes[axis] = low.dimension(i);
      }
      checks.require(
          isStretchable(low, i) || low.dimension(i) == sizes[axis],
          "dimension %s of %s does not match dimension %s of %s",
          i,
          low,
          axis,
          high);
    }
    return Instruction.of(
        op,
        Emit.broadcast(lhs, sizes, leftIsHigher ? all : placed),
        Emit.broadcast(rhs, sizes, leftIsHigher ? placed : all));
  }

  /** Selects between arrays, or leaf by leaf between tuples. */
  public static Instruction select(Instruction predicate, Instruction onTrue, Instruction onFalse) {
    if (!onTrue.shape().isTuple() && !onFalse.shape().isTuple()) {
      return Emit.select(predicate, onTrue, onFalse);
    }
    var checks = new Operands(Elementwise.SELECT, List.of());
    checks.require(
        predicate.shape().equals(Shape.of(PRED)),
        "the predicate for tuples must be pred[], but is %s",
        predicate.shape());
    checks.require(
        onTrue.shape().toStatic().equals(onFalse.shape().toStatic()),
        "the operands must have one shape, but are %s and %s",
        onTrue.shape(),
        onFalse.shape());
    List<Instruction> firsts = Tuples.leaves(onTrue);
    List<Instruction> seconds = Tuples.leaves(onFalse);
    var chosen = new ArrayList<Instruction>();
    for (int i = 0; i < firsts.size(); i++) {
      Instruction first = firsts.get(i);
      chosen.add(
          first.shape().isArray()
              ? Emit.select(predicate, first, seconds.get(i))
              : Instruction.of(new AfterAll(), first, seconds.get(i)));
    }
    return Tuples.assemble(onTrue.shape(), chosen.iterator());
  }

  /**
   * Broadcast dimensions that fit, as further arguments: the last ones, where there is a choice.
   */
  private static String example(Shape high, Shape low) {
    var text = new StringBuilder();
    int axis = high.rank();
    for (int i = low.rank() - 1; i >= 0; i--) {
      do {
        axis--;
      } while (axis > i && low.dimension(i) != 1 && high.dimension(axis) != low.dimension(i));
      text.insert(0, ", " + axis);
    }
    return text.toString();
  }

  private static boolean isStretchable(Shape shape, int axis) {
    return shape.dimension(axis) == 1 && !shape.isDynamic(axis);
  }
}
