/** The attributes of operations: dimension numbers, windows and padding. */
@NullMarked
package dev.jhlo.op;

import org.jspecify.annotations.NullMarked;
