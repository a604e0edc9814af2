/** Addressing: which element of an array each point of a fusion reads or writes. */
@NullMarked
package dev.jhlo.internal.fusion.index;

import org.jspecify.annotations.NullMarked;
