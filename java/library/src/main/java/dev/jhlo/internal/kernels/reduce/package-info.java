/** The choice of how to run Reduce and ReduceWindow. */
@NullMarked
package dev.jhlo.internal.kernels.reduce;

import org.jspecify.annotations.NullMarked;
