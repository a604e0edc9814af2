package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Transpose;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operand as strides into the array that it was rearranged from, which then need not move. */
final class View {
  /** The simplifier merges longer chains, and a bound keeps the search linear. */
  private static final int LONGEST_CHAIN = 8;

  private final Instruction base;
  private final long offset;
  private final long[] strides;

  private View(Instruction base, long offset, long[] strides) {
    this.base = base;
    this.offset = offset;
    this.strides = strides;
  }

  /** A view of the array, converted to the type. */
  static View of(Instruction array, PrimitiveType type) {
    var chain = new ArrayList<Instruction>();
    Instruction source = array;
    while (chain.size() < LONGEST_CHAIN && isFoldable(source)) {
      chain.add(source);
      source = source.operand(0);
    }
    View view = dense(source);
    for (Instruction step : chain.reversed()) {
      view = view.through(step);
    }
    if (array.type() != type && view.base.shape().elementCount() > array.shape().elementCount()) {
      view = dense(array);
    }
    return new View(Emit.convert(view.base, type), view.offset, view.strides);
  }

  /** A view of the matrix, in a copy that holds its transpose. */
  static View transposedCopy(Instruction matrix, PrimitiveType type) {
    Instruction copy = Emit.transpose(Emit.convert(matrix, type), List.of(1, 0));
    return new View(copy, 0, new long[] {1, matrix.shape().dimension(0)});
  }

  Instruction base() {
    return base;
  }

  /** Where the first element lies in the base. */
  long offset() {
    return offset;
  }

  long stride(int dimension) {
    return strides[dimension];
  }

  private static View dense(Instruction array) {
    return new View(array, 0, Axes.strides(array.shape().dimensions()));
  }

  /** Whether it only rearranges its operand, and leaves some dimension contiguous. */
  private static boolean isFoldable(Instruction instruction) {
    int last = instruction.shape().rank() - 1;
    return switch (instruction.op()) {
      case Transpose _, Reshape _ -> true;
      case Slice slice -> last >= 0 && slice.strides().get(last) == 1;
      case Reverse reverse -> !reverse.axes().contains(last);
      case Broadcast broadcast -> broadcast.axes().contains(last);
      default -> false;
    };
  }

  /** The view of an instruction whose operand this is the view of. */
  private View through(Instruction step) {
    var moved = new long[step.shape().rank()];
    long start = offset;
    switch (step.op()) {
      case Transpose transpose -> {
        for (int i = 0; i < moved.length; i++) {
          moved[i] = strides[transpose.permutation().get(i)];
        }
      }
      case Slice slice -> {
        for (int i = 0; i < moved.length; i++) {
          start += slice.starts().get(i) * strides[i];
          moved[i] = slice.strides().get(i) * strides[i];
        }
      }
      case Reverse reverse -> {
        moved = strides.clone();
        for (int axis : reverse.axes()) {
          start += (step.shape().dimension(axis) - 1) * strides[axis];
          moved[axis] = -strides[axis];
        }
      }
      case Broadcast broadcast -> {
        for (int i = 0; i < strides.length; i++) {
          moved[broadcast.axes().get(i)] = strides[i];
        }
      }
      default -> {
        moved = reshaped(step.operand(0).shape().dimensions(), step.shape().dimensions());
      }
    }
    return moved == null ? dense(step) : new View(base, start, moved);
  }

  /** The strides under other sizes, or null if that would join dimensions that lie apart. */
  private long @Nullable [] reshaped(long[] from, long[] to) {
    var axes = new ArrayList<Axis>();
    for (int i = 0; i < from.length; i++) {
      axes.add(Axis.of(from[i], strides[i], 0));
    }
    var runs = new ArrayList<Axis>(Axis.merged(axes));
    var result = new long[to.length];
    long left = 1;
    long stride = 0;
    for (int i = to.length - 1; i >= 0; i--) {
      if (left == 1 && to[i] != 1) {
        Axis run = runs.removeLast();
        left = run.size();
        stride = run.lhs();
      }
      if (left % to[i] != 0) {
        return null;
      }
      result[i] = stride;
      left /= to[i];
      stride *= to[i];
    }
    return result;
  }
}
