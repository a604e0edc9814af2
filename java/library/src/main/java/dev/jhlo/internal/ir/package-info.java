/** Immutable instructions, their shape rules, and the computations that they form. */
@NullMarked
package dev.jhlo.internal.ir;

import org.jspecify.annotations.NullMarked;
