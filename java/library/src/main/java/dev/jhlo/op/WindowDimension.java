package dev.jhlo.op;

/**
 * How a window moves along one dimension. The operand is dilated, then padded.
 *
 * @param size the window's elements
 * @param stride the distance between one position and the next
 * @param paddingLow elements added before the operand; negative removes them
 * @param paddingHigh elements added after the operand; negative removes them
 * @param baseDilation the distance between the operand's elements; 1 for none
 * @param windowDilation the distance between the window's elements; 1 for none
 * @param reversed whether a convolution reads its kernel backwards
 */
public record WindowDimension(
    long size,
    long stride,
    long paddingLow,
    long paddingHigh,
    long baseDilation,
    long windowDilation,
    boolean reversed) {
  /**
   * {@return a window with no padding, dilation or reversal}
   *
   * @param size the window's elements
   * @param stride the distance between one position and the next
   */
  public static WindowDimension of(long size, long stride) {
    return new WindowDimension(size, stride, 0, 0, 1, 1, false);
  }

  /**
   * {@return this window with other padding}
   *
   * @param low elements added before the operand
   * @param high elements added after the operand
   */
  public WindowDimension withPadding(long low, long high) {
    return new WindowDimension(size, stride, low, high, baseDilation, windowDilation, reversed);
  }

  /**
   * {@return this window with other dilations}
   *
   * @param base the distance between the operand's elements
   * @param window the distance between the window's elements
   */
  public WindowDimension withDilation(long base, long window) {
    return new WindowDimension(size, stride, paddingLow, paddingHigh, base, window, reversed);
  }
}
