/** Kernels whose addresses depend on data. */
@NullMarked
package dev.jhlo.internal.kernels.indexing;

import org.jspecify.annotations.NullMarked;
