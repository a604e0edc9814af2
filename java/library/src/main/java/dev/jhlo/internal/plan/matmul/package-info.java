/** Kernels for matrix products and convolutions. */
@NullMarked
package dev.jhlo.internal.plan.matmul;

import org.jspecify.annotations.NullMarked;
