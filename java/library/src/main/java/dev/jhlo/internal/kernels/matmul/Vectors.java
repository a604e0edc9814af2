package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.machine.InstructionSet;

/**
 * The sizes of vectors and register tiles, in elements of one type, as {@code matmul/tiles.h} has
 * them.
 *
 * @param bytes the size of an element
 * @param panel the columns of a register tile
 */
record Vectors(long bytes, long lanes, long panel) {
  static final long TILE_ROWS = Kernels.JHLO_PRODUCT_TILE_ROWS();
  static final long CACHE_LINE = 64;

  static Vectors of(InstructionSet isa, PrimitiveType type) {
    long lanes = isa.vectorBytes() / type.byteSize();
    return new Vectors(type.byteSize(), lanes, lanes * (isa == InstructionSet.AVX512 ? 4 : 2));
  }

  /** The elements in a line of cache. */
  long line() {
    return CACHE_LINE / bytes;
  }

  /** How many vectors that many elements fill. */
  long count(long elements) {
    return Math.ceilDiv(elements, lanes);
  }

  long panels(long columns) {
    return Math.ceilDiv(columns, panel);
  }
}
