/** Steps that reach outside the run. */
@NullMarked
package dev.jhlo.internal.plan.host;

import org.jspecify.annotations.NullMarked;
