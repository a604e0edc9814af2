/** The inside of literals, for the packages above {@code dev.jhlo.array}. */
@NullMarked
package dev.jhlo.internal.literal;

import org.jspecify.annotations.NullMarked;
