/** Chooses the order of each array's dimensions, around the convolutions. */
@NullMarked
package dev.jhlo.internal.passes.layout;

import org.jspecify.annotations.NullMarked;
