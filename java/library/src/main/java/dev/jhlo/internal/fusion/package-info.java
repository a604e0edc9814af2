/** Groups elementwise work, views and reductions into tile programs. */
@NullMarked
package dev.jhlo.internal.fusion;

import org.jspecify.annotations.NullMarked;
