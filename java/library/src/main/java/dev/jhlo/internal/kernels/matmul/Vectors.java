package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.internal.machine.Machine;

/**
 * The sizes of vectors and register tiles, in elements of one type, as {@code matmul/tiles.h} has
 * them.
 *
 * @param bytes the size of an element
 * @param panel the columns of a register tile
 */
record Vectors(long bytes, long lanes, long panel) {
  static final long TILE_ROWS = Kernels.JHLO_PRODUCT_TILE_ROWS();

  /** The steps of the depth that a register tile unrolls. */
  static final long DEPTH_GROUP = 8;

  /** The register tile of the inner-product kernel. */
  static final long INNER_ROWS = 3;

  static final long INNER_COLUMNS = 4;

  /** The sums that the lanewise kernel keeps in registers. */
  static final long LANEWISE_VECTORS = 8;

  static Vectors of(InstructionSet isa, PrimitiveType type) {
    long lanes = isa.vectorBytes() / type.byteSize();
    // Beside its sums, a tile keeps a row of the rhs and one element of the lhs in registers.
    long across = (isa.vectorRegisters() - 1) / (TILE_ROWS + 1);
    return new Vectors(type.byteSize(), lanes, lanes * across);
  }

  /** The elements in a line of cache. */
  long line() {
    return Machine.CACHE_LINE_BYTES / bytes;
  }

  /** How many vectors that many elements fill. */
  long count(long elements) {
    return Math.ceilDiv(elements, lanes);
  }

  long panels(long columns) {
    return Math.ceilDiv(columns, panel);
  }

  /** Whether a panel is more than two lines of cache wide, as with AVX-512. */
  boolean hasWidePanels() {
    return panel > 2 * line();
  }

  /** Room for a copy of a block in panels of that width, each with a line of cache to spare. */
  long copyBytes(long across, long width, long depth) {
    long lines = Math.ceilDiv(width * depth, line()) + 1;
    return Math.ceilDiv(across, width) * lines * Machine.CACHE_LINE_BYTES;
  }
}
