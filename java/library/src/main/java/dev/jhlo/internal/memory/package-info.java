/** Native memory and the limits on it, below every other package. */
@NullMarked
package dev.jhlo.internal.memory;

import org.jspecify.annotations.NullMarked;
