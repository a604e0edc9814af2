/** Factorizations and solves, through LAPACK. */
@NullMarked
package dev.jhlo.internal.kernels.lapack;

import org.jspecify.annotations.NullMarked;
