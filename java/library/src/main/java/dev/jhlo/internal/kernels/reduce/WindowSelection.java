package dev.jhlo.internal.kernels.reduce;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.StridedView;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.internal.rewrite.Lanes;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Rewrites a ReduceWindow as arithmetic on shifted slices, or for a long window as a reduction over
 * an overlapping view. As on XLA's CPU backend, padding takes no part.
 */
public final class WindowSelection implements Rule {
  /** A sum of up to 3 by 3 taps goes row by row in one pass, and so rounds as XLA's does. */
  private static final long ORDERED_TAPS = 9;

  /** How many taps share a partial result, in a long window. */
  private static final long BLOCK_TAPS = 8;

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    if (!(instruction.op() instanceof ReduceWindow op)) {
      return instruction;
    }
    int count = instruction.operands().size() / 2;
    List<Instruction> arrays = instruction.operands().subList(0, count);
    List<Instruction> initial = instruction.operands().subList(count, 2 * count);
    long[] sizes = Tuples.leaves(instruction.shape()).getFirst().dimensions();
    if (arrays.getFirst().shape().elementCount() == 0 || Axes.product(sizes) == 0) {
      return Emit.oneOrTuple(ReduceSelection.filled(initial, sizes));
    }
    Elementwise combiner = Combiners.recognize(op.reducer());
    if (combiner != null) {
      return pool(combiner, arrays.getFirst(), initial.getFirst(), op.window());
    }
    return Emit.oneOrTuple(fold(op, arrays, ReduceSelection.filled(initial, sizes)));
  }

  private static Instruction pool(
      Elementwise combiner, Instruction array, Instruction initial, List<WindowDimension> window) {
    PrimitiveType type = array.type();
    PrimitiveType wide = type.isFloat() && type.byteSize() == 2 ? PrimitiveType.F32 : type;
    boolean floatSum = combiner == Elementwise.ADD && wide.isFloat();
    Instruction identity =
        Instruction.of(floatSum ? Constant.of(wide, -0.0) : Combiners.identity(combiner, wide));
    Instruction result = Emit.convert(array, wide);
    boolean inOrder = floatSum && taps(window) <= ORDERED_TAPS;
    result = inOrder ? combineTaps(combiner, padded(result, identity, window), window) : result;
    for (int axis = 0; !inOrder && axis < window.size(); axis++) {
      List<WindowDimension> alone = alone(window.size(), axis, window.get(axis));
      result =
          poolAlong(combiner, padded(result, identity, alone), identity, axis, window.get(axis));
    }
    if (floatSum
        || !(initial.op() instanceof Constant given
            && given.equals(Combiners.identity(combiner, type)))) {
      result = Emit.apply(combiner, Emit.convert(initial, wide), result);
    }
    return Emit.convert(result, type);
  }

  private static List<WindowDimension> alone(int rank, int axis, WindowDimension along) {
    var window = new ArrayList<>(Collections.nCopies(rank, WindowDimension.of(1, 1)));
    window.set(axis, along);
    return window;
  }

  private static Instruction poolAlong(
      Elementwise combiner,
      Instruction padded,
      Instruction identity,
      int axis,
      WindowDimension along) {
    if (along.stride() == 1
        && along.size() >= 3 * BLOCK_TAPS
        && positions(padded.shape().dimension(axis), along) >= 3 * BLOCK_TAPS) {
      return poolInBlocks(combiner, padded, identity, axis, along);
    }
    if (along.size() > ReduceSelection.UNROLLED_STEPS) {
      return reduceTaps(combiner, padded, identity, axis, along);
    }
    return combineTaps(combiner, padded, alone(padded.shape().rank(), axis, along));
  }

  private static Instruction combineTaps(
      Elementwise combiner, Instruction padded, List<WindowDimension> window) {
    Instruction result = tap(padded, window, Emit.scalar(PrimitiveType.S64, 0));
    for (long i = 1; i < taps(window); i++) {
      result = Emit.apply(combiner, result, tap(padded, window, Emit.scalar(PrimitiveType.S64, i)));
    }
    return result;
  }

  /**
   * Overlapping windows share the results for blocks of their taps, and blocks of those in turn, so
   * that the work grows with the logarithm of the size. Nothing is subtracted, as it would be from
   * a running sum, which one infinity spoils for good.
   */
  private static Instruction poolInBlocks(
      Elementwise combiner,
      Instruction padded,
      Instruction identity,
      int axis,
      WindowDimension along) {
    long size = padded.shape().dimension(axis);
    long step = along.windowDilation();
    long blocks = along.size() / BLOCK_TAPS;
    long rest = along.size() % BLOCK_TAPS;
    Instruction head = Emit.slice(padded, axis, 0, size - rest * step);
    Instruction partial = poolAlong(combiner, head, identity, axis, sliding(BLOCK_TAPS, step));
    Instruction result =
        poolAlong(combiner, partial, identity, axis, sliding(blocks, step * BLOCK_TAPS));
    if (rest == 0) {
      return result;
    }
    Instruction tail = Emit.slice(padded, axis, blocks * BLOCK_TAPS * step, size);
    return Emit.apply(
        combiner, result, poolAlong(combiner, tail, identity, axis, sliding(rest, step)));
  }

  private static WindowDimension sliding(long size, long dilation) {
    return WindowDimension.of(size, 1).withDilation(1, dilation);
  }

  private static long taps(List<WindowDimension> window) {
    double taps = 1;
    for (WindowDimension along : window) {
      taps *= (double) along.size();
    }
    return (long) taps;
  }

  private static Instruction padded(
      Instruction array, Instruction value, List<WindowDimension> window) {
    var padding = new ArrayList<PadDimension>();
    for (WindowDimension along : window) {
      padding.add(
          new PadDimension(along.paddingLow(), along.paddingHigh(), along.baseDilation() - 1));
    }
    return Emit.pad(array, value, padding);
  }

  /**
   * The view has the taps as a new dimension, before the positions, which thus fill the vectors.
   */
  private static Instruction reduceTaps(
      Elementwise combiner,
      Instruction padded,
      Instruction identity,
      int axis,
      WindowDimension along) {
    List<Long> sizes = Axes.list(padded.shape().dimensions());
    List<Long> strides = Axes.list(Axes.strides(padded.shape().dimensions()));
    long stride = strides.get(axis);
    long positions = positions(sizes.get(axis), along);
    sizes.set(axis, positions);
    strides.set(axis, positions == 1 ? 0 : stride * along.stride());
    // Unless the positions are far apart, and the taps are what is contiguous.
    int tapAxis = along.stride() > along.windowDilation() ? axis + 1 : axis;
    sizes.add(tapAxis, along.size());
    strides.add(tapAxis, stride * along.windowDilation());
    return Instruction.of(
        new Reduce(List.of(tapAxis), Combiners.of(combiner, padded.type())),
        Instruction.of(new StridedView(sizes, strides), padded),
        identity);
  }

  private static long positions(long paddedSize, WindowDimension along) {
    return (paddedSize - Windows.dilated(along.size(), along.windowDilation())) / along.stride()
        + 1;
  }

  /** What one element of the window, numbered row-major, covers at every position. */
  private static Instruction tap(
      Instruction padded, List<WindowDimension> window, Instruction number) {
    int rank = window.size();
    var starts = new Instruction[rank];
    var reach = new long[rank];
    var strides = new long[rank];
    long later = 1;
    for (int axis = rank - 1; axis >= 0; axis--) {
      WindowDimension along = window.get(axis);
      starts[axis] = digit(number, later, along);
      reach[axis] =
          Windows.dilated(positions(padded.shape().dimension(axis), along), along.stride());
      strides[axis] = along.stride();
      later *= along.size();
    }
    return Emit.slice(
        Emit.dynamicSlice(padded, List.of(starts), reach), new long[rank], reach, strides);
  }

  /** Where along one dimension that tap lies. */
  private static Instruction digit(Instruction number, long later, WindowDimension along) {
    PrimitiveType s64 = PrimitiveType.S64;
    if (number.op() instanceof Constant known) {
      return Emit.scalar(s64, known.bits(0) / later % along.size() * along.windowDilation());
    }
    Instruction position =
        Emit.apply(
            Elementwise.REMAINDER,
            Emit.divide(number, Emit.scalar(s64, later)),
            Emit.scalar(s64, along.size()));
    return Emit.multiply(position, Emit.scalar(s64, along.windowDilation()));
  }

  /** Steps through the window in row-major order, for all positions at once. */
  private static List<Instruction> fold(
      ReduceWindow op, List<Instruction> arrays, List<Instruction> initial) {
    List<WindowDimension> window = op.window();
    int count = arrays.size();
    var start = new ArrayList<>(initial);
    for (Instruction array : arrays) {
      start.add(padded(array, Emit.scalar(array.type(), 0), window));
    }
    Instruction present = Emit.full(arrays.getFirst().shape().withType(PrimitiveType.PRED), 1);
    start.add(padded(present, Emit.scalar(PrimitiveType.PRED, 0), window));
    return ReduceSelection.repeat(
            taps(window),
            op.reducer(),
            start,
            (number, state) -> {
              var operands = new ArrayList<>(state.subList(0, count));
              for (Instruction array : state.subList(count, 2 * count)) {
                operands.add(tap(array, window, number));
              }
              Instruction inside = tap(state.getLast(), window, number);
              return Axes.concat(
                  Lanes.applyWhere(inside, op.reducer(), operands, state),
                  state.subList(count, state.size()));
            })
        .subList(0, count);
  }
}
