package dev.jhlo.internal.build;

import static dev.jhlo.internal.build.Graph.require;

import dev.jhlo.array.Shape;
import dev.jhlo.op.Padding;
import dev.jhlo.op.WindowDimension;
import java.util.List;
import java.util.stream.IntStream;

/** Makes windows from sizes, strides and a kind of padding. */
public final class Windowing {
  private Windowing() {}

  public static List<WindowDimension> of(
      String opcode, Shape array, long[] sizes, long[] strides, Padding padding) {
    int rank = array.rank();
    require(
        sizes.length == rank && strides.length == rank,
        "%s: %s needs %s window sizes and strides, but got %s and %s",
        opcode,
        array,
        rank,
        sizes.length,
        strides.length);
    return IntStream.range(0, rank)
        .mapToObj(i -> padded(opcode, array, WindowDimension.of(sizes[i], strides[i]), i, padding))
        .toList();
  }

  /** The window with the padding that it needs along one of the array's dimensions. */
  static WindowDimension padded(
      String opcode, Shape array, WindowDimension window, int axis, Padding padding) {
    require(
        window.stride() > 0, "%s: strides must be positive, but got %s", opcode, window.stride());
    // With a longer stride, how much SAME pads depends on the size.
    require(
        padding == Padding.VALID || !array.isDynamic(axis) || window.stride() == 1,
        "%s: SAME padding of the dynamic dimension %s of %s needs a stride of 1, but got %s",
        opcode,
        axis,
        array,
        window.stride());
    return padding.applyTo(window, array.dimension(axis));
  }
}
