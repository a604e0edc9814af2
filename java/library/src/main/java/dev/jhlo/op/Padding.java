package dev.jhlo.op;

/** The two common ways to pad an array that a window moves over. */
public enum Padding {
  /**
   * Just enough that the window takes {@code ceil(size / stride)} positions. It is shared between
   * the two ends, and the high end gets the odd element.
   */
  SAME,
  /** None: the window stays inside the array. */
  VALID;

  /**
   * {@return the window with this padding in place of its own}
   *
   * @param window a window, whose dilations are taken into account
   * @param size the size of the dimension that it moves along
   * @throws IllegalArgumentException if the stride is not positive
   */
  public WindowDimension applyTo(WindowDimension window, long size) {
    if (window.stride() <= 0) {
      throw new IllegalArgumentException(
          "a window's stride must be positive, but is " + window.stride());
    }
    if (this == VALID || size == 0) {
      return window.withPadding(0, 0);
    }
    long span = (size - 1) * window.baseDilation() + 1;
    long reach = (window.size() - 1) * window.windowDilation() + 1;
    long lastStart = (span - 1) / window.stride() * window.stride();
    long total = Math.max(lastStart + reach - span, 0);
    return window.withPadding(total / 2, total - total / 2);
  }
}
