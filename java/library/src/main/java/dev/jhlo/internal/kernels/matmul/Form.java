package dev.jhlo.internal.kernels.matmul;

import java.util.Locale;

/** The kernels that multiply. Each has a file of its name in or under {@code native/src/matmul}. */
enum Form {
  /** Register tiles of outer products, whose vectors run along the columns. */
  OUTER,
  /** Inner products, whose vectors run along the depth. */
  INNER,
  /** A sum for each lane, whose vectors run along columns that both operands may have. */
  LANEWISE,
  /** OpenBLAS. */
  BLAS;

  /** Which operand moves with the columns, where only one does. */
  int weightsOperand() {
    return this == LANEWISE ? 0 : 1;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
