package dev.jhlo.internal.kernels.reduce;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.plan.FusionOp.Reduction;
import dev.jhlo.internal.rewrite.Lanes;
import dev.jhlo.internal.rewrite.Rule;
import dev.jhlo.internal.rewrite.ShortSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Rewrites a Reduce as {@link Reduction}s, or for any other reducer as a fold from left to right.
 */
public final class ReduceSelection implements Rule {
  /** The longest row that one tile holds: 64 KB of f32, so that a few stay in the L2 cache. */
  static final long MAX_ROW = 16384;

  /** A longer row is cut into pieces of up to this length, which stay in the L1 cache. */
  private static final long PIECE = 2048;

  /** The most additions that follow each other into one accumulator, which bounds a sum's error. */
  private static final long MOST_IN_TURN = 256;

  /** A fold this short is written out, and so fuses. */
  static final int UNROLLED_STEPS = 32;

  private static final long MOST_CHANNELS = 8;

  /** The repeats of a row become the length of the vector loops. */
  private static final long LEAST_REPEATS = 32;

  /** Many groups of so few rows and elements are combined slice by slice, and not one at a time. */
  private static final long SLICED_STEPS = 16;

  private static final long SMALL_GROUP = 256;

  private static final int CHANNEL_SEARCH = 32;

  @Override
  public Instruction apply(Instruction instruction, Context context) {
    if (!(instruction.op() instanceof Reduce reduce)) {
      return instruction;
    }
    int count = instruction.operands().size() / 2;
    List<Instruction> arrays = instruction.operands().subList(0, count);
    List<Instruction> initial = instruction.operands().subList(count, 2 * count);
    long[] sizes = Tuples.leaves(instruction.shape()).getFirst().dimensions();
    if (arrays.getFirst().shape().elementCount() == 0) {
      return Emit.oneOrTuple(filled(initial, sizes));
    }
    Elementwise combiner = Combiners.recognize(reduce.reducer());
    if (combiner != null && isBetterByChannel(arrays.getFirst(), reduce.axes(), context)) {
      var channels = new ArrayList<Instruction>();
      for (Instruction slice : ShortSums.slices(arrays.getFirst(), sizes.length)) {
        channels.add(Emit.reshape(slice, sizes));
      }
      return ShortSums.fold(combiner, initial.getFirst(), channels);
    }
    if (combiner != null) {
      return reduce(combiner, arrays.getFirst(), initial.getFirst(), reduce.axes());
    }
    return Emit.oneOrTuple(fold(reduce, arrays, filled(initial, sizes)));
  }

  /**
   * Whether the reduction is over a few channels of something made from broadcast rows, as
   * distances between all pairs of points are, or from widened ones, as the grey of a pixel is.
   * Tiles would be put together a few elements at a time, or be larger than what they are made of.
   */
  private static boolean isBetterByChannel(Instruction array, List<Integer> axes, Context context) {
    int last = array.shape().rank() - 1;
    if (!axes.equals(List.of(last))
        || array.shape().dimension(last) > MOST_CHANNELS
        || context.uses(array) > 1) {
      return false;
    }
    if (array.type().isFloat() && array.type().byteSize() < 4) {
      return false;
    }
    boolean repeatsRows = false;
    boolean widens = false;
    var pending = new ArrayList<>(List.of(array));
    for (int i = 0; i < pending.size() && i < CHANNEL_SEARCH; i++) {
      Instruction value = pending.get(i);
      if (value.op() instanceof Broadcast broadcast) {
        List<Integer> kept = broadcast.axes();
        repeatsRows |=
            kept.size() > 1
                && kept.contains(last)
                && !kept.contains(last - 1)
                && value.shape().dimension(last - 1) >= LEAST_REPEATS;
      } else if (Elementwise.includes(value)) {
        widens |= Convert.widens(value);
        for (Instruction operand : value.operands()) {
          boolean shared = context.uses(operand) > Collections.frequency(value.operands(), operand);
          if (!shared || operand.op() instanceof Broadcast) {
            pending.add(operand);
          }
        }
      }
    }
    return repeatsRows || (widens && array.shape().dimension(last) <= Kernels.JHLO_MOST_CHANNELS());
  }

  static List<Instruction> filled(List<Instruction> scalars, long[] sizes) {
    var arrays = new ArrayList<Instruction>();
    for (Instruction scalar : scalars) {
      arrays.add(Emit.fill(scalar, sizes));
    }
    return arrays;
  }

  private static Instruction reduce(
      Elementwise combiner, Instruction array, Instruction initial, List<Integer> axes) {
    PrimitiveType type = array.type();
    PrimitiveType wide = type.isFloat() && type.byteSize() == 2 ? PrimitiveType.F32 : type;
    Constant identity = Combiners.identity(combiner, wide);
    boolean absorbed =
        initial.op() instanceof Constant given && given.equals(Combiners.identity(combiner, type));
    if (!absorbed && combiner == Elementwise.ADD && wide.isFloat()) {
      identity = Constant.of(wide, -0.0);
    }
    var op = new Reduction(combiner, identity);

    // Each run of neighbouring dimensions is one reduction, the innermost first.
    Instruction result = Emit.convert(array, wide);
    long[] sizes = array.shape().dimensions();
    boolean reduced = false;
    for (int end = sizes.length; end > 0; ) {
      int start = end;
      while (start > 0 && (axes.contains(start - 1) || sizes[start - 1] == 1)) {
        start--;
      }
      long[] run = Arrays.copyOfRange(sizes, start, end);
      if (Axes.product(run) > 1) {
        long outer = Axes.product(Arrays.copyOf(sizes, start));
        result = inStages(op, result, outer, run);
        reduced = true;
      }
      end = start - 1;
    }
    result = Emit.reshape(result, Axes.sizes(array.shape(), Axes.others(sizes.length, axes)));
    if (!absorbed || !reduced) {
      result = Emit.apply(combiner, Emit.convert(initial, wide), result);
    }
    return Emit.convert(result, type);
  }

  /** Reduces a long run in blocks and then the blocks' results, for accuracy and to make tasks. */
  private static Instruction inStages(Reduction op, Instruction array, long outer, long[] run) {
    long length = Axes.product(run);
    long inner = array.shape().elementCount() / (outer * length);
    Instruction shaped = Emit.reshape(array, outer, length, inner);
    if (length == 1) {
      return Emit.reshape(shaped, outer, inner);
    }
    if (inner > 1
        && outer >= LEAST_REPEATS
        && length <= SLICED_STEPS
        && length * inner <= SMALL_GROUP) {
      List<Instruction> rows = ShortSums.slices(shaped, 1);
      return Emit.reshape(
          ShortSums.fold(op.combiner(), Instruction.of(op.initial()), rows), outer, inner);
    }
    long most = inner == 1 ? PIECE : Math.max(MOST_IN_TURN, MAX_ROW / inner);
    if (length <= (inner == 1 ? MAX_ROW : 2 * most)) {
      return Instruction.of(op, shaped);
    }
    long block = alignedBlock(run, most);
    long blocks = length / block;
    Instruction whole =
        Emit.reshape(Emit.slice(shaped, 1, 0, blocks * block), outer * blocks, block, inner);
    Instruction result = inStages(op, Instruction.of(op, whole), outer, new long[] {blocks});
    if (blocks * block == length) {
      return result;
    }
    Instruction rest = Emit.slice(shaped, 1, blocks * block, length);
    return Emit.apply(
        op.combiner(), result, inStages(op, rest, outer, new long[] {length - blocks * block}));
  }

  /**
   * A block length that divides the dimensions evenly if there is a fair one, since that keeps
   * broadcasts fusible.
   */
  private static long alignedBlock(long[] run, long most) {
    long block = 1;
    for (int i = run.length - 1; i >= 0; i--) {
      long factor = Math.min(run[i], most / block);
      while (run[i] % factor != 0) {
        factor--;
      }
      block *= factor;
      if (factor < run[i]) {
        break;
      }
    }
    return block >= most / 8 ? block : most;
  }

  /** Steps through the reduced elements in row-major order, for all results at once. */
  private static List<Instruction> fold(
      Reduce op, List<Instruction> arrays, List<Instruction> initial) {
    Shape shape = arrays.getFirst().shape();
    List<Integer> kept = Axes.others(shape.rank(), op.axes());
    List<Integer> order = Axes.concat(Axes.others(shape.rank(), kept), kept);
    long[] sizes = Axes.sizes(shape, kept);
    long lanes = Axes.product(sizes);
    long steps = shape.elementCount() / lanes;
    var sequences = new ArrayList<Instruction>();
    for (Instruction array : arrays) {
      sequences.add(Emit.reshape(Emit.transpose(array, order), steps, lanes));
    }
    int count = arrays.size();
    BiFunction<Instruction, List<Instruction>, List<Instruction>> step =
        (index, state) -> {
          var operands = new ArrayList<>(state.subList(0, count));
          List<Instruction> all = state.subList(count, 2 * count);
          for (Instruction sequence : all) {
            operands.add(
                Emit.reshape(
                    Emit.dynamicSlice(
                        sequence, List.of(index, Emit.scalar(PrimitiveType.S64, 0)), 1, lanes),
                    sizes));
          }
          return Axes.concat(Lanes.apply(op.reducer(), operands), all);
        };
    return repeat(steps, op.reducer(), Axes.concat(initial, sequences), step).subList(0, count);
  }

  /**
   * As {@link Emit#repeat}, but written out if the steps are few and apply an elementwise reducer.
   */
  static List<Instruction> repeat(
      long steps,
      Computation reducer,
      List<Instruction> initial,
      BiFunction<Instruction, List<Instruction>, List<Instruction>> step) {
    if (steps > UNROLLED_STEPS || !Lanes.isElementwise(reducer)) {
      return Emit.repeat(steps, initial, step);
    }
    List<Instruction> state = initial;
    for (long i = 0; i < steps; i++) {
      state = step.apply(Emit.scalar(PrimitiveType.S64, i), state);
    }
    return state;
  }
}
