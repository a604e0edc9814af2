/* Batches of products whose rows fit in one vector. Setting up a strip for each would cost more
 * than its arithmetic. */
#ifndef JHLO_MATMUL_TYPED_SMALL_H
#define JHLO_MATMUL_TYPED_SMALL_H

#include "matmul/product.h"
#include "matmul/typed/number.h"

enum { SMALL_SIDE = 32, SMALL_BATCH = 256, SMALL_ROWS_TOGETHER = 4 };

typedef struct small_matrices {
  int64_t lhs_rows[SMALL_SIDE], lhs_depth[SMALL_SIDE];
  int64_t rows, depth, rhs_step, row_bytes, width;
} small_matrices;

JHLO_INLINE bool is_small(const share* own) {
  const jhlo_product* product = own->product;
  return product->batch.size > 1 && product->rhs_access == JHLO_READ_IN_PLACE && !product->widen &&
         product->columns.size <= LANES && product->rows.size <= SMALL_SIDE &&
         product->depth.size <= jhlo_min(SMALL_SIDE, product->depth.block) &&
         product->rows.tasks == 1;
}

JHLO_INLINE void multiply_small_rows(int rows, const small_matrices* m, int64_t first,
                                     const char* lhs, const char* rhs, char* result) {
  vector sums[SMALL_ROWS_TOGETHER];
  const char* starts[SMALL_ROWS_TOGETHER];
  UNROLLED for (int r = 0; r < rows; r++) {
    sums[r] = vector_zero();
    starts[r] = lhs + m->lhs_rows[first + r];
  }
  for (int64_t k = 0; k < m->depth; k++) {
    const vector right = load_up_to(rhs + k * m->rhs_step, m->width);
    UNROLLED for (int r = 0; r < rows; r++) {
      sums[r] = multiply_add(broadcast(starts[r] + m->lhs_depth[k]), right, sums[r]);
    }
  }
  UNROLLED for (int r = 0; r < rows; r++) {
    store_lanes(result + (first + r) * m->row_bytes, sums[r], m->width, false);
  }
}

JHLO_INLINE void multiply_small_matrix(const small_matrices* m, const char* lhs, const char* rhs,
                                       char* result) {
  int64_t row = 0;
  for (; row + SMALL_ROWS_TOGETHER <= m->rows; row += SMALL_ROWS_TOGETHER) {
    multiply_small_rows(SMALL_ROWS_TOGETHER, m, row, lhs, rhs, result);
  }
  if (m->rows - row == 3) multiply_small_rows(3, m, row, lhs, rhs, result);
  if (m->rows - row == 2) multiply_small_rows(2, m, row, lhs, rhs, result);
  if (m->rows - row == 1) multiply_small_rows(1, m, row, lhs, rhs, result);
}

static void multiply_small(const share* own) {
  const jhlo_product* product = own->product;
  const int64_t columns = product->columns.size;
  small_matrices m = {.rows = product->rows.size,
                      .depth = product->depth.size,
                      .rhs_step = step_of(&product->depth, JHLO_RHS),
                      .row_bytes = product->row_bytes,
                      .width = columns * ELEMENT_BYTES};
  list_offsets(m.lhs_rows, &product->rows, JHLO_LHS, own->rows);
  list_offsets(m.lhs_depth, &product->depth, JHLO_LHS, own->depth);
  int64_t at[3][SMALL_BATCH];
  FOR_BLOCKS(batch, own->batch, SMALL_BATCH) {
    for (int array = 0; array < 3; array++) list_offsets(at[array], &product->batch, array, batch);
    for (int64_t b = 0; b < length(batch); b++) {
      multiply_small_matrix(&m, own->lhs + at[JHLO_LHS][b], own->rhs + at[JHLO_RHS][b],
                            own->result + at[JHLO_RESULT][b]);
    }
    /* Where rows have no gaps between them, neither do the matrices. */
    const int64_t together = m.row_bytes == m.width ? length(batch) : 1;
    for (int64_t b = 0; b < length(batch); b += together) {
      run_epilogue_on(own, own->result + at[JHLO_RESULT][b], together * m.rows, columns);
    }
  }
}

#endif
