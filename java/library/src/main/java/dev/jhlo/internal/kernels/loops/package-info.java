/** While loops whose trips are counted, in the form that is cheapest to run. */
@NullMarked
package dev.jhlo.internal.kernels.loops;

import org.jspecify.annotations.NullMarked;
