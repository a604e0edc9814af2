/** Reads the serialized forms: MLIR's bytecode, and what JAX writes around it. */
@NullMarked
package dev.jhlo.internal.formats.bytecode;

import org.jspecify.annotations.NullMarked;
