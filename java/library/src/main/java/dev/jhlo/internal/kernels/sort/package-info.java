/** Kernels that sort. */
@NullMarked
package dev.jhlo.internal.kernels.sort;

import org.jspecify.annotations.NullMarked;
