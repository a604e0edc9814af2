/** Runs a plan. */
@NullMarked
package dev.jhlo.internal.runtime;

import org.jspecify.annotations.NullMarked;
