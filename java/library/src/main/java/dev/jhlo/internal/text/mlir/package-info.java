/** Reads StableHLO, in MLIR's pretty and generic syntax. */
@NullMarked
package dev.jhlo.internal.text.mlir;

import org.jspecify.annotations.NullMarked;
