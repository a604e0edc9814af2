package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Compare.Direction;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.internal.rewrite.Lanes;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a SelectAndScatter in two: finding the place that each window selects, and an ordinary
 * Scatter of the source to those places.
 *
 * <p>Dimensions at either end that the window does not move in are merged, so that the array is
 * [batch, windowed dimensions..., channels].
 */
final class SelectAndScatters {
  private static final WindowDimension UNMOVED = WindowDimension.of(1, 1);

  /** Fewer channels leave vector lanes idle, so part of the batch is moved among them. */
  private static final long FEW_CHANNELS = 8;

  private static final long MOST_MOVED = 32;

  private SelectAndScatters() {}

  static Instruction select(Instruction instruction, SelectAndScatter op) {
    Shape shape = instruction.shape();
    Instruction source = instruction.operand(1);
    Instruction initial = instruction.operand(2);
    if (shape.elementCount() == 0 || source.shape().elementCount() == 0) {
      return Emit.fill(initial, shape.dimensions());
    }
    int first = 0;
    int end = shape.rank();
    while (first < end && op.window().get(first).equals(UNMOVED)) {
      first++;
    }
    while (end > first && op.window().get(end - 1).equals(UNMOVED)) {
      end--;
    }
    List<WindowDimension> window = List.copyOf(op.window().subList(first, end));
    long batch = Axes.product(Axes.sizes(shape, Axes.range(0, first)));
    long channels = Axes.product(Axes.sizes(shape, Axes.range(end, shape.rank())));
    long[] windowed = Axes.sizes(shape, Axes.range(first, end));
    long positions = source.shape().elementCount() / batch / channels;

    Instruction array = Emit.reshape(instruction.operand(0), framed(batch, windowed, channels));
    boolean dilated = window.stream().anyMatch(w -> w.baseDilation() > 1 || w.windowDilation() > 1);
    Direction direction = plainComparison(op.select());
    Instruction places =
        direction != null && !window.isEmpty() && !dilated
            ? byKernel(new WindowSelectKernel(direction, window), array)
            : byLoop(op.select(), window, array);
    var scatter =
        new Scatter(
            new ScatterDimensions(
                List.of(), List.of(1), List.of(1), 3, List.of(0, 2), List.of(0, 2)),
            op.scatter());
    Instruction scattered =
        Instruction.of(
            scatter,
            Emit.fill(initial, batch, Axes.product(windowed), channels),
            Emit.reshape(places, batch, positions, channels),
            Emit.reshape(source, batch, positions, channels));
    return Emit.reshape(scattered, shape.dimensions());
  }

  /** The ordering comparison of its first parameter to its second that is all it does, or null. */
  private static @Nullable Direction plainComparison(Computation select) {
    Instruction root = select.root();
    PrimitiveType type = select.parameters().getFirst().type();
    if (!(root.op() instanceof Compare compare)
        || (compare.totalOrder() && type.isFloat())
        || type.isComplex()
        || !root.operands().containsAll(select.parameters())) {
      return null;
    }
    boolean swapped = !root.operands().equals(select.parameters());
    return switch (compare.direction()) {
      case GE -> swapped ? Direction.LE : Direction.GE;
      case GT -> swapped ? Direction.LT : Direction.GT;
      case LE -> swapped ? Direction.GE : Direction.LE;
      case LT -> swapped ? Direction.GT : Direction.LT;
      case EQ, NE -> null;
    };
  }

  private static Instruction byKernel(WindowSelectKernel kernel, Instruction array) {
    long[] sizes = array.shape().dimensions();
    long[] windowed = Arrays.copyOfRange(sizes, 1, sizes.length - 1);
    long places = Axes.product(windowed);
    long batch = sizes[0];
    long channels = sizes[sizes.length - 1];
    Instruction values = KernelTypes.comparable(array, places);
    long moved = channels < FEW_CHANNELS ? MOST_MOVED : 1;
    while (batch % moved != 0) {
      moved--;
    }
    if (moved == 1) {
      return Instruction.of(kernel, values);
    }
    long groups = batch / moved;
    List<Integer> swap = List.of(0, 2, 1, 3);
    Instruction wide = Emit.transpose(Emit.reshape(values, groups, moved, places, channels), swap);
    Instruction found =
        Instruction.of(kernel, Emit.reshape(wide, framed(groups, windowed, moved * channels)));
    long positions = found.shape().elementCount() / batch / channels;
    return Emit.transpose(Emit.reshape(found, groups, positions, moved, channels), swap);
  }

  /** Visits the window's elements in turn, with a lane for each of its positions. */
  private static Instruction byLoop(
      Computation select, List<WindowDimension> window, Instruction array) {
    Shape shape = array.shape();
    var whole = new ArrayList<WindowDimension>(window);
    whole.addFirst(UNMOVED);
    whole.addLast(UNMOVED);
    var padding = new ArrayList<PadDimension>();
    var positions = new long[shape.rank()];
    var taps = new long[shape.rank()];
    for (int axis = 0; axis < shape.rank(); axis++) {
      WindowDimension dimension = whole.get(axis);
      padding.add(
          new PadDimension(
              dimension.paddingLow(), dimension.paddingHigh(), dimension.baseDilation() - 1));
      positions[axis] = Windows.positions(shape.dimension(axis), dimension);
      taps[axis] = dimension.size();
    }
    long count = Axes.product(Axes.sizes(shape, Axes.range(1, shape.rank() - 1)));
    PrimitiveType type = count <= Integer.MAX_VALUE ? PrimitiveType.S32 : PrimitiveType.S64;
    Shape flat = Shape.of(type, shape.dimension(0), count, shape.dimension(shape.rank() - 1));
    Instruction numbers = Emit.reshape(Emit.iota(flat, 1), shape.dimensions());
    Instruction none = Emit.scalar(type, -1);
    Instruction zero = Emit.scalar(shape.type(), 0);
    List<Instruction> start =
        List.of(
            Emit.fill(none, positions),
            Emit.fill(zero, positions),
            Emit.pad(numbers, none, padding),
            Emit.pad(array, zero, padding));
    return Emit.repeat(
            Axes.product(taps),
            start,
            (tap, state) -> {
              Instruction place = under(state.get(2), whole, taps, tap);
              Instruction value = under(state.get(3), whole, taps, tap);
              Instruction padded = Emit.compare(place, Direction.EQ, none);
              Instruction both =
                  Emit.and(
                      Emit.compare(place, Direction.NE, none),
                      Emit.compare(state.get(0), Direction.NE, none));
              Instruction stays =
                  Lanes.applyWhere(both, select, List.of(state.get(1), value), List.of(padded))
                      .getFirst();
              return List.of(
                  Emit.select(stays, state.get(0), place),
                  Emit.select(stays, state.get(1), value),
                  state.get(2),
                  state.get(3));
            })
        .getFirst();
  }

  /** What lies under the window's element with this number, at each of its positions. */
  private static Instruction under(
      Instruction padded, List<WindowDimension> window, long[] taps, Instruction tap) {
    long[] divisors = Axes.strides(taps);
    var starts = new ArrayList<Instruction>();
    var extents = new long[taps.length];
    var strides = new long[taps.length];
    for (int axis = 0; axis < taps.length; axis++) {
      WindowDimension dimension = window.get(axis);
      Instruction quotient = Emit.divide(tap, Emit.scalar(PrimitiveType.S64, divisors[axis]));
      Instruction step =
          Emit.apply(Elementwise.REMAINDER, quotient, Emit.scalar(PrimitiveType.S64, taps[axis]));
      starts.add(Emit.multiply(step, Emit.scalar(PrimitiveType.S64, dimension.windowDilation())));
      extents[axis] =
          padded.shape().dimension(axis) - (taps[axis] - 1) * dimension.windowDilation();
      strides[axis] = dimension.stride();
    }
    return Emit.slice(
        Emit.dynamicSlice(padded, starts, extents), new long[taps.length], extents, strides);
  }

  private static long[] framed(long first, long[] middle, long last) {
    var sizes = new long[middle.length + 2];
    sizes[0] = first;
    System.arraycopy(middle, 0, sizes, 1, middle.length);
    sizes[middle.length + 1] = last;
    return sizes;
  }
}
