/** Compiles a computation to a plan, and runs that. */
@NullMarked
package dev.jhlo.internal.runtime;

import org.jspecify.annotations.NullMarked;
