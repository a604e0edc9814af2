/** Kernels whose addresses depend on data. */
@NullMarked
package dev.jhlo.internal.plan.indexing;

import org.jspecify.annotations.NullMarked;
