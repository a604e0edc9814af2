/** The processor, as the compiler sees it. */
@NullMarked
package dev.jhlo.internal.machine;

import org.jspecify.annotations.NullMarked;
