/** The passes that put elementwise work, movement and reductions into fusions. */
@NullMarked
package dev.jhlo.internal.fusion;

import org.jspecify.annotations.NullMarked;
