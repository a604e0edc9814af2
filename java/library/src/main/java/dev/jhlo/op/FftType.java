package dev.jhlo.op;

/** The kinds of Fourier transform. */
public enum FftType {
  /** Forward, from complex to complex. */
  FFT,
  /** Inverse, from complex to complex, divided by the length. */
  IFFT,
  /** Forward, from real to the n / 2 + 1 complex values that determine the rest. */
  RFFT,
  /** The inverse of {@link #RFFT}. */
  IRFFT
}
