package dev.jhlo.internal.gradient;

import static dev.jhlo.internal.gradient.ReductionPullbacks.each;
import static dev.jhlo.internal.gradient.ReductionPullbacks.lanes;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.internal.rewrite.Term;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The pullbacks of ReduceWindow, with its cumulative forms, and of SelectAndScatter. */
final class WindowPullbacks {
  private WindowPullbacks() {}

  static void reduceWindow(
      Backward back, Instruction y, ReduceWindow op, List<@Nullable Instruction> given) {
    Pullbacks.requirePure(y);
    Computation reducer = Mark.inlineOthers(op.reducer());
    int count = y.operands().size() / 2;
    Instruction x = y.operand(0);
    Instruction g = given.getFirst();
    Elementwise known = back.varies(y.operands().getLast()) ? null : Combiners.recognize(reducer);
    int axis = Windows.cumulativeAxis(x.shape(), op.window());
    if (g != null && known == Elementwise.ADD) {
      back.add(x, () -> sum(op.window(), x.shape(), g));
    } else if (axis >= 0) {
      boolean reverse = op.window().get(axis).paddingLow() == 0;
      long[] sizes = x.shape().dimensions();
      List<Instruction> initial =
          each(y.operands().subList(count, 2 * count), v -> Emit.fill(v, sizes));
      List<Instruction> scanned = scan(reducer, y.operands().subList(0, count), axis, reverse);
      back.through(lanes(reducer, Axes.concat(initial, scanned)), given);
    } else if (g != null
        && (known == Elementwise.MAXIMUM || known == Elementwise.MINIMUM)
        && op.window().stream().allMatch(w -> w.baseDilation() == 1 && w.windowDilation() == 1)
        && y.operand(1).op().equals(Combiners.identity(known, g.type()))) {
      // The first of equal elements takes all.
      Direction keeps = known == Elementwise.MAXIMUM ? Direction.GE : Direction.LE;
      Computation select =
          Computation.of(
              "select", reducer.parameterShapes(), p -> Emit.compare(p.get(0), keeps, p.get(1)));
      var scatter =
          new SelectAndScatter(op.window(), select, Combiners.of(Elementwise.ADD, g.type()));
      back.add(x, () -> Instruction.of(scatter, x, g, Emit.scalar(g.type(), 0)));
    } else {
      back.through(writtenOut(y, op), given);
    }
  }

  /** Each element is in as many windows as one window has elements. */
  private static Instruction sum(List<WindowDimension> window, Shape array, Instruction g) {
    var turned = new ArrayList<WindowDimension>();
    Instruction spread = g;
    for (WindowDimension w : window) {
      int axis = turned.size();
      long reach = Windows.dilated(w.size(), w.windowDilation());
      long outputs = Windows.dilated(g.shape().dimension(axis), w.stride());
      long low = reach - 1 - w.paddingLow();
      long high =
          Windows.dilated(array.dimension(axis), w.baseDilation()) - outputs + w.paddingLow();
      if (w.stride() == w.size()
          && w.equals(WindowDimension.of(w.size(), w.size()))
          && w.size() > 1) {
        spread = repeat(spread, axis, w.size(), array.dimension(axis));
        turned.add(WindowDimension.of(1, 1));
      } else {
        turned.add(
            WindowDimension.of(w.size(), w.baseDilation())
                .withPadding(low, high)
                .withDilation(w.stride(), w.windowDilation()));
      }
    }
    return turned.stream().allMatch(WindowDimension.of(1, 1)::equals)
        ? spread
        : Instruction.of(
            new ReduceWindow(turned, Combiners.of(Elementwise.ADD, g.type())),
            spread,
            Emit.scalar(g.type(), 0));
  }

  /** Each element several times along the axis, then zeros up to the length. */
  private static Instruction repeat(Instruction array, int axis, long times, long length) {
    long[] sizes = array.shape().dimensions();
    List<Long> split = Axes.list(sizes);
    split.add(axis + 1, times);
    sizes[axis] *= times;
    Instruction copies =
        Emit.broadcast(array, Axes.array(split), Axes.others(split.size(), List.of(axis + 1)));
    return Along.pad(
        Emit.reshape(copies, sizes), axis, new PadDimension(0, length - sizes[axis], 0));
  }

  private static List<Instruction> scan(
      Computation reducer, List<Instruction> arrays, int axis, boolean reverse) {
    if (!reverse) {
      return scan(reducer, arrays, axis);
    }
    int count = arrays.size();
    Computation mirrored =
        Computation.of(
            reducer.name(),
            reducer.parameterShapes(),
            p ->
                reducer.apply(
                    Axes.concat(p.subList(count, 2 * count), p.subList(0, count)),
                    new ArrayList<>()));
    UnaryOperator<Instruction> turn = array -> Instruction.of(new Reverse(List.of(axis)), array);
    return each(scan(mirrored, each(arrays, turn), axis), turn);
  }

  /**
   * The scan of the pairs gives the odd places, and those the even ones: work linear in the length.
   */
  private static List<Instruction> scan(Computation reducer, List<Instruction> arrays, int axis) {
    long length = arrays.getFirst().shape().dimension(axis);
    if (length < 2) {
      return arrays;
    }
    List<Instruction> odd =
        scan(reducer, ReductionPullbacks.neighbours(reducer, arrays, axis), axis);
    long later = (length - 1) / 2;
    List<Instruction> even =
        lanes(
            reducer,
            Axes.concat(
                each(odd, array -> Emit.slice(array, axis, 0, later)),
                each(arrays, array -> Along.alternate(array, axis, 2, later))));
    var position = new Term(Emit.iota(arrays.getFirst().shape().withType(PrimitiveType.S64), axis));
    Instruction isEven = position.and(position.integer(1)).is(0).value();
    var results = new ArrayList<Instruction>();
    for (int i = 0; i < arrays.size(); i++) {
      Instruction evens =
          Emit.concatenate(axis, List.of(Emit.slice(arrays.get(i), axis, 0, 1), even.get(i)));
      results.add(
          Emit.select(
              isEven,
              Along.pad(evens, axis, new PadDimension(0, 1 - length % 2, 1)),
              Along.pad(odd.get(i), axis, new PadDimension(1, length % 2, 1))));
    }
    return results;
  }

  /** Any window, as a Reduce of every window's elements. */
  private static List<Instruction> writtenOut(Instruction y, ReduceWindow op) {
    int count = y.operands().size() / 2;
    int rank = op.window().size();
    List<PadDimension> padding =
        op.window().stream()
            .map(w -> new PadDimension(w.paddingLow(), w.paddingHigh(), w.baseDilation() - 1))
            .toList();
    var operands = new ArrayList<>(y.operands());
    for (int i = 0; i < count; i++) {
      Instruction array = Emit.pad(y.operand(i), y.operand(count + i), padding);
      for (int axis = rank - 1; axis >= 0; axis--) {
        array = unfold(array, axis, op.window().get(axis));
      }
      operands.set(i, array);
    }
    List<Integer> taps = Axes.range(0, rank).stream().map(axis -> 2 * axis + 1).toList();
    return Tuples.leaves(Instruction.of(new Reduce(taps, op.reducer()), operands));
  }

  /** Replaces an axis by two: the window's positions, and its elements. */
  private static Instruction unfold(Instruction array, int axis, WindowDimension w) {
    Shape shape = array.shape();
    long positions =
        Windows.positions(
            shape.dimension(axis), w.withPadding(0, 0).withDilation(1, w.windowDilation()));
    Shape grid = Shape.of(PrimitiveType.S64, positions, w.size());
    Instruction indices =
        Emit.add(
            Emit.multiply(Emit.iota(grid, 0), Bodies.count(w.stride())),
            Emit.multiply(Emit.iota(grid, 1), Bodies.count(w.windowDilation())));
    List<Long> slice = Axes.list(shape.dimensions());
    slice.set(axis, 1L);
    List<Integer> others = Axes.others(shape.rank() + 1, List.of(axis, axis + 1));
    return Instruction.of(
        new Gather(new GatherDimensions(others, List.of(axis), List.of(axis), 2), slice),
        array,
        indices);
  }

  /** Each window reads the cotangent at the element that it selects. */
  static void selectAndScatter(Backward back, Instruction y, SelectAndScatter op, Instruction g) {
    Pullbacks.requirePure(y);
    if (Combiners.recognize(Mark.inlineOthers(op.scatter())) != Elementwise.ADD) {
      throw Pullbacks.refusal(y, "that does not add");
    }
    Shape number = Shape.of(g.type());
    List<Shape> candidate = List.of(number, number, Shape.of(PrimitiveType.PRED));
    Computation choose =
        Bodies.function(
            "choose",
            Axes.concat(candidate, candidate),
            (p, effects) -> {
              Instruction wins = op.select().apply(List.of(p.get(0), p.get(3)), effects);
              Instruction first =
                  Emit.or(Emit.apply(Elementwise.NOT, p.get(5)), Emit.and(p.get(2), wins));
              return Axes.range(0, 3).stream()
                  .map(i -> Emit.select(first, p.get(i), p.get(3 + i)))
                  .toList();
            });
    Instruction zero = Emit.scalar(g.type(), 0);
    Instruction present = Emit.full(g.shape().withType(PrimitiveType.PRED), 1);
    Instruction chosen =
        Instruction.of(
            new ReduceWindow(op.window(), choose),
            y.operand(0),
            g,
            present,
            zero,
            zero,
            Emit.scalar(PrimitiveType.PRED, 0));
    back.add(y.operand(1), () -> Emit.element(chosen, 1));
    back.add(y.operand(2), () -> MovementPullbacks.sum(g));
  }
}
