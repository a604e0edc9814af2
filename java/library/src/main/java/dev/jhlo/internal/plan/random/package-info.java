/** Random numbers. */
@NullMarked
package dev.jhlo.internal.plan.random;

import org.jspecify.annotations.NullMarked;
