package dev.jhlo.op;

/** The generators of random bits. */
public enum RandomAlgorithm {
  /** What XLA's CPU backend takes by default, which is {@link #PHILOX}. */
  DEFAULT,
  /** ThreeFry 2x32, with a state of {@code u64[2]}. */
  THREE_FRY,
  /** Philox 4x32, with a state of {@code u64[2]} or {@code u64[3]}. */
  PHILOX
}
