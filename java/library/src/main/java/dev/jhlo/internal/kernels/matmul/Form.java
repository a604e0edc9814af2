package dev.jhlo.internal.kernels.matmul;

/** The kernels that multiply. Each has a file of its name in or under {@code native/src/matmul}. */
enum Form {
  /** Register tiles of outer products, whose vectors run along the columns. */
  OUTER("outer"),
  /** Inner products, whose vectors run along the depth. */
  INNER("inner"),
  /** A sum for each lane, whose vectors run along columns that both operands may have. */
  LANEWISE("lanewise"),
  /** OpenBLAS. */
  BLAS("blas");

  private final String word;

  Form(String word) {
    this.word = word;
  }

  /** Which operand moves with the columns, where only one does. */
  int weightsOperand() {
    return this == LANEWISE ? 0 : 1;
  }

  @Override
  public String toString() {
    return word;
  }
}
