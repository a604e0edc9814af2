/** Rewrites that turn a computation into a simpler one with the same results. */
@NullMarked
package dev.jhlo.internal.passes;

import org.jspecify.annotations.NullMarked;
