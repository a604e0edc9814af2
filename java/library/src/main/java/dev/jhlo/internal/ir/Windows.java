package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import dev.jhlo.op.WindowDimension;
import java.util.List;

/** The geometry that convolutions and the windowed reductions share. */
public final class Windows {
  private Windows() {}

  /** How far {@code size} elements reach when they are {@code dilation} apart. */
  public static long dilated(long size, long dilation) {
    return size == 0 ? 0 : Math.addExact(Math.multiplyExact(size - 1, dilation), 1);
  }

  /** How many positions the window takes along a dimension of that size. */
  public static long positions(long size, WindowDimension window) {
    long padded =
        Math.addExact(
            Math.addExact(dilated(size, window.baseDilation()), window.paddingLow()),
            window.paddingHigh());
    long reach = dilated(window.size(), window.windowDilation());
    return padded < reach || padded <= 0 ? 0 : (padded - reach) / window.stride() + 1;
  }

  /**
   * The one dimension along which the window reaches from each element back to the first, or on to
   * the last; or -1.
   */
  public static int cumulativeAxis(Shape shape, List<WindowDimension> window) {
    int found = -1;
    for (int axis = 0; axis < shape.rank(); axis++) {
      WindowDimension dimension = window.get(axis);
      if (dimension.equals(WindowDimension.of(1, 1))) {
        continue;
      }
      long length = shape.dimension(axis);
      WindowDimension whole = WindowDimension.of(length, 1);
      if (found >= 0
          || !(dimension.equals(whole.withPadding(length - 1, 0))
              || dimension.equals(whole.withPadding(0, length - 1)))) {
        return -1;
      }
      found = axis;
    }
    return found;
  }

  static void check(Operands operands, WindowDimension window, long leastSize) {
    operands.require(
        window.size() >= leastSize
            && window.stride() > 0
            && window.baseDilation() > 0
            && window.windowDilation() > 0,
        "a window's size, stride and dilations must be positive, but got %s",
        window);
  }

  /** The positions of a window that has one dimension for each of the array's. */
  static long[] positions(Operands operands, Shape array, List<WindowDimension> window) {
    operands.requireOnePerDimension(window, array, "window dimensions");
    var sizes = new long[array.rank()];
    for (int i = 0; i < sizes.length; i++) {
      check(operands, window.get(i), 1);
      operands.require(!window.get(i).reversed(), "only a convolution's window can be reversed");
      sizes[i] = positions(array.dimension(i), window.get(i));
    }
    return sizes;
  }
}
