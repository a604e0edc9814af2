package dev.jhlo.internal.kernels.matmul;

/** The state in which a kernel gets the operand that has the columns. */
enum Weights {
  /** As it lies, in the result's type. */
  PLAIN,
  /** As {@link Panels} made it. */
  PACKED,
  /** As it lies, in a narrower type, to be converted a block at a time. */
  NARROW
}
