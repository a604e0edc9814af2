/** Links a run to its feeds and to other replicas, in this process or over MPI. */
@NullMarked
package dev.jhlo.internal.runtime.replicas;

import org.jspecify.annotations.NullMarked;
