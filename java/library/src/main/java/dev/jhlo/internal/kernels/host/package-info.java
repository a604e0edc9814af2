/** Steps that reach outside the run. */
@NullMarked
package dev.jhlo.internal.kernels.host;

import org.jspecify.annotations.NullMarked;
