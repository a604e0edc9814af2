package dev.jhlo.internal.gradient;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.rewrite.Lanes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The pullback of Reduce. */
final class ReductionPullbacks {
  private ReductionPullbacks() {}

  static void reduce(Backward back, Instruction y, Reduce op, List<@Nullable Instruction> given) {
    Pullbacks.requirePure(y);
    Computation reducer = Mark.inlineOthers(op.reducer());
    Elementwise known = Combiners.recognize(reducer);
    Instruction x = y.operand(0);
    Instruction g = given.getFirst();
    List<Integer> kept = Axes.others(x.shape().rank(), op.axes());
    UnaryOperator<Instruction> spread =
        array -> Emit.broadcast(array, x.shape().dimensions(), kept);
    if (g != null && known == Elementwise.ADD) {
      back.add(x, () -> spread.apply(g));
      back.add(y.operand(1), () -> MovementPullbacks.sum(g));
    } else if (g != null && (known == Elementwise.MAXIMUM || known == Elementwise.MINIMUM)) {
      // All that equal the result share its cotangent. A constant initial value takes no share.
      Instruction initial = y.operand(1);
      Instruction won = Emit.compare(x, Direction.EQ, spread.apply(y));
      Instruction initialWon = Emit.compare(initial, Direction.EQ, y);
      PrimitiveType wide = g.type().byteSize() < 4 ? PrimitiveType.F32 : g.type();
      Instruction equals = MovementPullbacks.sum(Emit.convert(won, wide), op.axes());
      if (back.varies(initial)) {
        equals = Emit.add(equals, Emit.convert(initialWon, wide));
      }
      Instruction divisor = Emit.apply(Elementwise.MAXIMUM, equals, Emit.scalar(wide, 1));
      Instruction share = Emit.divide(g, Emit.convert(divisor, g.type()));
      back.addMasked(x, won, () -> spread.apply(share));
      back.add(
          initial, () -> MovementPullbacks.sum(new Cotangent.Masked(share, initialWon).applied()));
    } else {
      back.through(inPairs(y, reducer, kept, op.axes()), given);
    }
  }

  /** The reduction as a tree of neighbours, which divides by nothing and keeps their order. */
  private static List<Instruction> inPairs(
      Instruction y, Computation reducer, List<Integer> kept, List<Integer> axes) {
    int count = y.operands().size() / 2;
    Shape shape = y.operand(0).shape();
    long[] sizes = Axes.sizes(shape, kept);
    long length = Axes.product(Axes.sizes(shape, axes));
    List<Integer> order = Axes.concat(axes.stream().sorted().toList(), kept);
    List<Instruction> initial =
        each(y.operands().subList(count, 2 * count), x -> Emit.fill(x, sizes));
    if (length == 0) {
      return initial;
    }
    List<Instruction> rows =
        each(
            y.operands().subList(0, count),
            x -> Emit.reshape(Emit.transpose(x, order), length, Axes.product(sizes)));
    for (long left = length; left > 1; left -= left / 2) {
      var next = new ArrayList<>(neighbours(reducer, rows, 0));
      for (int i = 0; left % 2 == 1 && i < count; i++) {
        next.set(
            i,
            Emit.concatenate(0, List.of(next.get(i), Emit.slice(rows.get(i), 0, left - 1, left))));
      }
      rows = next;
    }
    return lanes(reducer, Axes.concat(initial, each(rows, row -> Emit.reshape(row, sizes))));
  }

  /** Combines each element at an even place along the axis with the next, if there is one. */
  static List<Instruction> neighbours(Computation reducer, List<Instruction> arrays, int axis) {
    long pairs = arrays.getFirst().shape().dimension(axis) / 2;
    return lanes(
        reducer,
        Axes.concat(
            each(arrays, array -> Along.alternate(array, axis, 0, pairs)),
            each(arrays, array -> Along.alternate(array, axis, 1, pairs))));
  }

  static List<Instruction> lanes(Computation function, List<Instruction> arrays) {
    return Lanes.apply(Mark.inlineOthers(function), arrays);
  }

  static List<Instruction> each(List<Instruction> arrays, UnaryOperator<Instruction> function) {
    return arrays.stream().map(function).toList();
  }
}
