package dev.jhlo.internal.fusion.index;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.fusion.index.IndexMap.Digit;
import dev.jhlo.internal.fusion.index.IndexMap.Start;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.StridedView;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.ir.Windows;
import dev.jhlo.internal.plan.FusionOp.Roll;
import dev.jhlo.internal.rewrite.Starts;
import dev.jhlo.internal.rewrite.View;
import dev.jhlo.op.PadDimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An array whose elements are another's, each at a position that is linear in its index. Broadcast,
 * transpose, slice, reverse, dynamic slice and edge padding are all of this form, and a roll is in
 * each of its pieces.
 */
public final class Rearrangement {
  /** One for each dimension, or for a run of them that act as one. */
  private final IndexMap layout;

  private final long[] strides;

  private Rearrangement(IndexMap layout) {
    this.layout = layout;
    var sizes = new long[layout.digits.size()];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = layout.digits.get(i).size();
    }
    this.strides = Axes.strides(sizes);
  }

  public static boolean includes(Op op) {
    return op instanceof Reshape
        || op instanceof Broadcast
        || op instanceof Transpose
        || op instanceof Slice
        || op instanceof Reverse
        || op instanceof DynamicSlice
        || op instanceof Pad
        || op instanceof Roll
        || op instanceof StridedView;
  }

  /** The view that an instruction has of its first operand. A Pad has only edges, none negative. */
  public static Rearrangement of(Instruction instruction) {
    Shape source = instruction.operand(0).shape();
    long[] sizes = instruction.shape().dimensions();
    long[] from = Axes.strides(source.dimensions());
    Op op = instruction.op();
    if (op instanceof Pad pad) {
      return padded(instruction, pad, from);
    }
    if (op instanceof Roll roll) {
      return rolled(sizes, roll, from);
    }
    if (op instanceof DynamicSlice) {
      List<Instruction> starts = instruction.operands().subList(1, sizes.length + 1);
      return new Rearrangement(
          window(source, instruction.shape(), starts, Collections.nCopies(sizes.length, 1L)));
    }
    View view = View.dense(instruction.operand(0)).through(instruction);
    var digits = new ArrayList<Digit>();
    for (int i = 0; i < sizes.length; i++) {
      digits.add(new Digit(sizes[i], view.stride(i)));
    }
    return new Rearrangement(new IndexMap(view.offset(), digits, List.of(), null));
  }

  private static Rearrangement padded(Instruction instruction, Pad pad, long[] from) {
    var digits = new ArrayList<Digit>();
    long offset = 0;
    for (int i = 0; i < from.length; i++) {
      PadDimension along = pad.padding().get(i);
      long size = instruction.shape().dimension(i);
      digits.add(new Digit(size, from[i], along.low(), size - along.high()));
      offset -= along.low() * from[i];
    }
    return new Rearrangement(new IndexMap(offset, digits, List.of(), instruction.operand(1)));
  }

  private static Rearrangement rolled(long[] sizes, Roll roll, long[] from) {
    var digits = new ArrayList<Digit>();
    long offset = 0;
    for (int i = 0; i < from.length; i++) {
      long first = roll.firsts().get(i);
      digits.add(Digit.turning(sizes[i], from[i], sizes[i] - first));
      offset += first * from[i];
    }
    return new Rearrangement(new IndexMap(offset, digits, List.of(), null));
  }

  /**
   * Where the elements of a window lie in an array, from clamped starts and that many elements
   * apart.
   */
  public static IndexMap window(
      Shape array, Shape window, List<Instruction> starts, List<Long> spacing) {
    long[] from = Axes.strides(array.dimensions());
    var digits = new ArrayList<Digit>();
    var dynamic = new ArrayList<Start>();
    long offset = 0;
    for (int i = 0; i < from.length; i++) {
      long limit = array.dimension(i) - Windows.dilated(window.dimension(i), spacing.get(i));
      long known = Starts.known(starts.get(i), limit);
      if (known < 0) {
        dynamic.add(new Start(starts.get(i), limit, from[i]));
      } else {
        offset += known * from[i];
      }
      digits.add(new Digit(window.dimension(i), from[i] * spacing.get(i)));
    }
    return new IndexMap(offset, digits, dynamic, null);
  }

  /** The map of the whole view, in order, into what it views. */
  public IndexMap layout() {
    return layout;
  }

  /**
   * Turns a map into this view into a map into what it views. That takes each digit to run along
   * one dimension without carrying into the next; if some does not, the answer is null.
   */
  public @Nullable IndexMap compose(IndexMap map) {
    if (!map.isEven()) {
      return null;
    }
    var reach = new Reach(map.offset);
    var digits = new ArrayList<Digit>();
    for (Digit whole : map.digits.reversed()) {
      for (Digit rest = whole; rest.size() > 1; ) {
        Digit piece = lowestPiece(rest);
        Digit moved = piece == null ? null : reach.move(piece, false);
        if (piece == null || moved == null) {
          return null;
        }
        digits.addFirst(moved);
        rest = new Digit(rest.size() / piece.size(), rest.stride() * piece.size());
      }
    }
    var starts = new ArrayList<>(layout.starts);
    for (Start start : map.starts) {
      Digit moved = reach.move(new Digit(start.limit() + 1, start.stride()), true);
      if (moved == null) {
        return null;
      }
      starts.add(new Start(start.index(), start.limit(), moved.stride()));
    }
    long offset = layout.offset;
    for (int axis = 0; axis < strides.length; axis++) {
      Digit along = layout.digits.get(axis);
      offset +=
          (reach.first[axis] - (reach.first[axis] < along.turn() ? 0 : along.size()))
              * along.stride();
      if (!reach.driven[axis]
          && (reach.first[axis] < along.low() || reach.first[axis] >= along.high())) {
        digits.addFirst(new Digit(1, 0, 0, 0));
      }
    }
    return new IndexMap(offset, digits, starts, layout.padding);
  }

  /** The dimension that a stride moves along; -1 if it moves along several. */
  private int axisOf(long stride) {
    for (int axis = 0; axis < strides.length; axis++) {
      if (Math.abs(stride) >= strides[axis]) {
        return stride % strides[axis] == 0 ? axis : -1;
      }
    }
    return -1;
  }

  /**
   * The digit itself, or its low part if it runs through a whole dimension and on into the next.
   */
  private @Nullable Digit lowestPiece(Digit digit) {
    int axis = digit.stride() == 0 ? -1 : axisOf(digit.stride());
    if (axis < 0) {
      return digit;
    }
    long size = layout.digits.get(axis).size();
    long step = Math.abs(digit.stride()) / strides[axis];
    if (step * (digit.size() - 1) < size) {
      return digit;
    }
    long count = size / step;
    return count > 1 && size % step == 0 && digit.size() % count == 0
        ? new Digit(count, digit.stride())
        : null;
  }

  /** The indices along each dimension that the digits seen so far can reach. */
  private final class Reach {
    final long[] first = new long[strides.length];
    final boolean[] driven = new boolean[strides.length];
    private final long[] lowest;
    private final long[] highest;

    Reach(long offset) {
      for (int axis = 0; axis < first.length; axis++) {
        first[axis] = offset / strides[axis] % layout.digits.get(axis).size();
      }
      lowest = first.clone();
      highest = first.clone();
    }

    /** The digit with its stride in what is viewed, or null if it cannot be expressed there. */
    @Nullable Digit move(Digit digit, boolean dynamic) {
      if (digit.stride() == 0) {
        return digit;
      }
      int axis = axisOf(digit.stride());
      if (axis < 0) {
        return null;
      }
      Digit along = layout.digits.get(axis);
      long step = digit.stride() / strides[axis];
      (step > 0 ? highest : lowest)[axis] += step * (digit.size() - 1);
      if (lowest[axis] < 0
          || highest[axis] >= along.size()
          || (along.isPadded() && (driven[axis] || dynamic))) {
        return null;
      }
      driven[axis] = true;
      if (along.turns()) {
        return step == 1 && digit.size() == along.size() && !dynamic ? along : null;
      }
      if (!along.isPadded()) {
        return new Digit(digit.size(), step * along.stride());
      }
      // The counts at which first + count * step enters and leaves the elements.
      long enter = Math.ceilDiv((step > 0 ? along.low() : along.high() - 1) - first[axis], step);
      long leave =
          Math.floorDiv((step > 0 ? along.high() - 1 : along.low()) - first[axis], step) + 1;
      long low = Math.clamp(enter, 0, digit.size());
      return new Digit(
          digit.size(), step * along.stride(), low, Math.clamp(leave, low, digit.size()));
    }
  }
}
