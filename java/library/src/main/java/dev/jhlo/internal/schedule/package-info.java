/** Orders the kernels of a fused computation, and gives each value its memory. */
@NullMarked
package dev.jhlo.internal.schedule;

import org.jspecify.annotations.NullMarked;
