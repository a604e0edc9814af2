package dev.jhlo.internal.kernels.matmul;

import dev.jhlo.bindings.Kernels;

/** How a kernel reads an operand: a {@code jhlo_product_access}. */
enum Access {
  IN_PLACE(Kernels.JHLO_READ_IN_PLACE()),
  TRANSPOSED(Kernels.JHLO_READ_TRANSPOSED()),
  COPY(Kernels.JHLO_READ_COPY()),
  PANELS(Kernels.JHLO_READ_PANELS());

  private final int code;

  Access(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
