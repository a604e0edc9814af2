/** What the caller supplies to a program: the targets of custom calls, feeds, and MPI. */
@NullMarked
package dev.jhlo.host;

import org.jspecify.annotations.NullMarked;
