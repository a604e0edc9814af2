/** Products of a few rows with narrow weights, which are widened in registers. */
@NullMarked
package dev.jhlo.internal.kernels.narrow;

import org.jspecify.annotations.NullMarked;
