/** Builds, loads, compiles and runs computations. */
@NullMarked
package dev.jhlo;

import org.jspecify.annotations.NullMarked;
