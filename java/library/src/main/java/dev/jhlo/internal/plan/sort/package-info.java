/** Kernels that sort. */
@NullMarked
package dev.jhlo.internal.plan.sort;

import org.jspecify.annotations.NullMarked;
