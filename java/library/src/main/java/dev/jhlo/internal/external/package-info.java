/** What lies outside a program, under the classes of dev.jhlo.host: libraries, queues and MPI. */
@NullMarked
package dev.jhlo.internal.external;

import org.jspecify.annotations.NullMarked;
