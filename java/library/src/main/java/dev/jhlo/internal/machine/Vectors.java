package dev.jhlo.internal.machine;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.bindings.Kernels;

/**
 * The sizes of vectors and register tiles, in elements of one type, as {@code matmul/tiles.h} has
 * them.
 *
 * @param bytes the size of an element
 * @param panel the columns of a register tile
 */
public record Vectors(long bytes, long lanes, long panel) {
  public static final long TILE_ROWS = Kernels.JHLO_PRODUCT_TILE_ROWS();

  /** A strip of up to this many rows takes several panels at a time, and at least so many. */
  public static final long FLAT_ROWS = 2;

  public static final long FLAT_PANELS = 2;

  /** The steps of the depth that a register tile unrolls. */
  public static final long DEPTH_GROUP = 8;

  /** The register tile of the inner-product kernel. */
  public static final long INNER_ROWS = 3;

  public static final long INNER_COLUMNS = 4;

  /** The sums that the lanewise kernel keeps in registers. */
  public static final long LANEWISE_VECTORS = 8;

  public static Vectors of(InstructionSet isa, PrimitiveType type) {
    long lanes = isa.vectorBytes() / type.byteSize();
    // Beside its sums, a tile keeps a row of the rhs and one element of the lhs in registers.
    long across = (isa.vectorRegisters() - 1) / (TILE_ROWS + 1);
    return new Vectors(type.byteSize(), lanes, lanes * across);
  }

  /** The elements in a line of cache. */
  public long line() {
    return Machine.CACHE_LINE_BYTES / bytes;
  }

  /** How many vectors that many elements fill. */
  public long count(long elements) {
    return Math.ceilDiv(elements, lanes);
  }

  public long panels(long columns) {
    return Math.ceilDiv(columns, panel);
  }

  /** Whether a panel is more than two lines of cache wide, as with AVX-512. */
  public boolean hasWidePanels() {
    return panel > 2 * line();
  }

  /** Room for a copy of a block in panels of that width, each with a line of cache to spare. */
  public long copyBytes(long across, long width, long depth) {
    long lines = Math.ceilDiv(width * depth, line()) + 1;
    return Math.ceilDiv(across, width) * lines * Machine.CACHE_LINE_BYTES;
  }
}
