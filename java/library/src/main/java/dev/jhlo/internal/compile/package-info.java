/** The pipeline from a computation as written to a program that runs. */
@NullMarked
package dev.jhlo.internal.compile;

import org.jspecify.annotations.NullMarked;
