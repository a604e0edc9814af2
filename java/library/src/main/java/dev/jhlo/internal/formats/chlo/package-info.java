/** Writes the operations of MLIR's CHLO dialect, which the IR lacks, in terms of those it has. */
@NullMarked
package dev.jhlo.internal.formats.chlo;

import org.jspecify.annotations.NullMarked;
