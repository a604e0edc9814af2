package dev.jhlo.tensor;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.op.FftType;

/** Fourier transforms along any one axis. */
final class Fourier {
  private Fourier() {}

  static Tensor complex(Tensor x, int axis, FftType kind) {
    return along(asComplex(x), axis, kind, x.size(axis));
  }

  static Tensor fromReal(Tensor x, int axis) {
    Operators.requireInexact(x);
    return along(Operators.widened(x), axis, FftType.RFFT, x.size(axis));
  }

  /** Frequencies that the length has no room for are dropped, and missing ones are zeros. */
  static Tensor toReal(Tensor x, long length, int axis) {
    Trace.require(length >= 0, "the length is negative");
    long needed = length == 0 ? 0 : length / 2 + 1;
    Tensor fitted = Arranging.resize(asComplex(x), 0, needed - x.size(axis), axis);
    return along(fitted, axis, FftType.IRFFT, length);
  }

  private static Tensor asComplex(Tensor x) {
    Operators.requireInexact(x);
    return x.asType(
        x.type().realType() == PrimitiveType.F64 ? PrimitiveType.C128 : PrimitiveType.C64);
  }

  private static Tensor along(Tensor x, int axis, FftType kind, long length) {
    return new Tensor(x.swapAxes(axis, -1).op().fft(kind, length)).swapAxes(axis, -1);
  }
}
