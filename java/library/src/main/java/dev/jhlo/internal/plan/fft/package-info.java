/** Kernels for Fourier transforms. */
@NullMarked
package dev.jhlo.internal.plan.fft;

import org.jspecify.annotations.NullMarked;
