/** Kernels for matrix products and convolutions. */
@NullMarked
package dev.jhlo.internal.kernels.matmul;

import org.jspecify.annotations.NullMarked;
