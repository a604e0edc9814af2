/** Kernels for Fourier transforms. */
@NullMarked
package dev.jhlo.internal.kernels.fft;

import org.jspecify.annotations.NullMarked;
