package dev.jhlo.internal.rewrite;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.StridedView;
import dev.jhlo.internal.ir.Transpose;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An array as an offset and strides into the array that it was rearranged from, its base, which
 * then need not move. Distances are in elements, and a dimension of size 1 may have any stride.
 */
public final class View {
  /** The simplifier merges longer runs of rearrangements, and a bound keeps the search linear. */
  private static final int MOST_STEPS = 8;

  private final Instruction base;
  private final long offset;
  private final long[] strides;

  private View(Instruction base, long offset, long[] strides) {
    this.base = base;
    this.offset = offset;
    this.strides = strides;
  }

  /** The array as its own base. */
  public static View dense(Instruction array) {
    return new View(array, 0, Axes.strides(array.shape().dimensions()));
  }

  /**
   * A view of an array that is not empty, back through the rearrangements that leave some dimension
   * contiguous. Its base is converted to the type.
   */
  public static View of(Instruction array, PrimitiveType type) {
    var steps = new ArrayList<Instruction>();
    Instruction source = array;
    while (steps.size() < MOST_STEPS && keepsContiguity(source)) {
      steps.add(source);
      source = source.operand(0);
    }
    View view = dense(source);
    for (Instruction step : steps.reversed()) {
      view = view.through(step);
    }
    if (array.type() != type && view.base.shape().elementCount() > array.shape().elementCount()) {
      view = dense(array);
    }
    return new View(Emit.convert(view.base, type), view.offset, view.strides);
  }

  /** A view of the matrix, in a copy that holds its transpose. */
  public static View transposedCopy(Instruction matrix, PrimitiveType type) {
    Instruction copy = Emit.transpose(Emit.convert(matrix, type), List.of(1, 0));
    return new View(copy, 0, new long[] {1, matrix.shape().dimension(0)});
  }

  public Instruction base() {
    return base;
  }

  /** Where the first element lies in the base. */
  public long offset() {
    return offset;
  }

  public long stride(int dimension) {
    return strides[dimension];
  }

  private static boolean keepsContiguity(Instruction instruction) {
    int last = instruction.shape().rank() - 1;
    return switch (instruction.op()) {
      case Transpose _, Reshape _ -> true;
      case StridedView view -> view.strides().contains(1L);
      case Slice slice -> last >= 0 && slice.strides().get(last) == 1;
      case Reverse reverse -> !reverse.axes().contains(last);
      case Broadcast broadcast -> broadcast.axes().contains(last);
      default -> false;
    };
  }

  /**
   * The view of an instruction whose operand this is the view of. If strides cannot express it, the
   * instruction is its own base.
   */
  public View through(Instruction step) {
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
      case Reshape _ ->
          moved = reshaped(step.operand(0).shape().dimensions(), step.shape().dimensions());
      case StridedView view -> moved = isDense(step.operand(0)) ? Axes.array(view.strides()) : null;
      default -> moved = null;
    }
    return moved == null ? dense(step) : new View(base, start, moved);
  }

  /** Whether the array that this is the view of lies in row-major order, without gaps. */
  public boolean isDense(Instruction array) {
    long stride = 1;
    for (int i = strides.length - 1; i >= 0; stride *= array.shape().dimension(i--)) {
      if (array.shape().dimension(i) > 1 && strides[i] != stride) {
        return false;
      }
    }
    return true;
  }

  /** The strides under other sizes, or null if that would join dimensions that lie apart. */
  private long @Nullable [] reshaped(long[] from, long[] to) {
    var result = new long[to.length];
    int next = from.length - 1;
    long left = 1;
    long stride = 0;
    for (int i = to.length - 1; i >= 0; i--) {
      for (; left % to[i] != 0; left *= from[next--]) {
        if (left == 1) {
          stride = strides[next];
        } else if (from[next] > 1 && strides[next] != stride * left) {
          return null;
        }
      }
      result[i] = stride;
      left /= to[i];
      stride *= to[i];
    }
    return result;
  }
}
