/** Element types, shapes, off-heap values, and NumPy's files. */
@NullMarked
package dev.jhlo.array;

import org.jspecify.annotations.NullMarked;
