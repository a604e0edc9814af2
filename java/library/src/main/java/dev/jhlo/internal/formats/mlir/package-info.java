/** Reads StableHLO, in MLIR's pretty and generic syntax. */
@NullMarked
package dev.jhlo.internal.formats.mlir;

import org.jspecify.annotations.NullMarked;
