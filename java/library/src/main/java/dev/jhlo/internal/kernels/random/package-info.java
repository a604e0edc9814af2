/** Random numbers. */
@NullMarked
package dev.jhlo.internal.kernels.random;

import org.jspecify.annotations.NullMarked;
