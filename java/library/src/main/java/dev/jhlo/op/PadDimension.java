package dev.jhlo.op;

/**
 * The padding of one dimension. Interior padding is applied first; a negative edge then removes
 * elements.
 *
 * @param low elements added before the first
 * @param high elements added after the last
 * @param interior elements added between each two
 */
public record PadDimension(long low, long high, long interior) {
  /** No padding. */
  public static final PadDimension NONE = new PadDimension(0, 0, 0);
}
