/* Products in which each lane of a vector has a sum of its own, and nothing is packed: depthwise
 * convolutions and their gradients, filters of one channel, and a vector times a matrix.
 *
 * There is no batch. Rows and columns may both move in both operands; the columns have one digit.
 */
#ifndef JHLO_MATMUL_TYPED_LANEWISE_H
#define JHLO_MATMUL_TYPED_LANEWISE_H

#include "matmul/product.h"
#include "matmul/typed/number.h"

/* How the columns lie in the lhs and in the rhs. */
typedef enum spacing {
  BOTH_CONTIGUOUS,
  LHS_CONTIGUOUS, /* And the rhs is the same for all. */
  LHS_ALTERNATE,  /* Likewise, with every second element of the lhs. */
  ANY_SPACING
} spacing;

typedef struct lanewise_block {
  int64_t lhs_rows[JHLO_PRODUCT_MAX_BLOCK], rhs_rows[JHLO_PRODUCT_MAX_BLOCK];
  int64_t lhs_depth[JHLO_PRODUCT_MAX_BLOCK], rhs_depth[JHLO_PRODUCT_MAX_BLOCK];
  int64_t rows, depth, row_bytes;
  int64_t width;              /* In bytes of the result. */
  int64_t lhs_step, rhs_step; /* From one column to the next. */
  int64_t prefetch_bytes;
  bool accumulate;
} lanewise_block;

/* Lanes past `bytes` repeat the last element. */
JHLO_INLINE vector gather(const char* from, int64_t step, int64_t bytes) {
  const int64_t last = bytes / ELEMENT_BYTES - 1;
  vector lanes = vector_zero();
  UNROLLED for (int i = 0; i < LANES; i++) lanes[i] =
      *(const element*)(from + jhlo_min(i, last) * step);
  return lanes;
}

JHLO_INLINE vector load_some_evens(const char* from, int64_t bytes) {
  const int64_t span = 2 * bytes - ELEMENT_BYTES;
  vector low = vector_load_part(from, jhlo_min(span, VECTOR_BYTES));
  vector high = span > VECTOR_BYTES ? vector_load_part(from + VECTOR_BYTES, span - VECTOR_BYTES)
                                    : vector_zero();
  return VECTOR_OP(evens)(low, high);
}

/* Sums `vectors` vectors of one row. Unless `whole`, the last has only `last_bytes`. */
JHLO_INLINE void multiply_lanewise_tile(spacing spaced, int vectors, bool whole,
                                        const lanewise_block* work, const char* lhs,
                                        const char* rhs, char* result, int64_t last_bytes) {
  vector sums[8];
  UNROLLED for (int v = 0; v < vectors; v++) sums[v] = vector_zero();
  for (int64_t k = 0; k < work->depth; k++) {
    const char *left = lhs + work->lhs_depth[k], *right = rhs + work->rhs_depth[k];
    if (spaced == LHS_CONTIGUOUS && vectors >= 4 && work->prefetch_bytes) {
      prefetch_at(left, work->prefetch_bytes, vectors * VECTOR_BYTES);
    }
    UNROLLED for (int v = 0; v < vectors; v++) {
      const bool full = whole || v < vectors - 1;
      const int64_t at = v * VECTOR_BYTES;
      vector a, b;
      if (spaced == ANY_SPACING) {
        a = gather(left, work->lhs_step, full ? VECTOR_BYTES : last_bytes);
        b = work->rhs_step == 0 ? broadcast(right)
                                : gather(right, work->rhs_step, full ? VECTOR_BYTES : last_bytes);
      } else if (spaced == LHS_ALTERNATE) {
        a = full ? (vector)load_evens(ELEMENT_BYTES, left + 2 * at)
                 : load_some_evens(left + 2 * at, last_bytes);
        b = broadcast(right);
      } else {
        a = full ? vector_load(left + at) : vector_load_part(left + at, last_bytes);
        b = spaced == LHS_CONTIGUOUS ? broadcast(right)
            : full                   ? vector_load(right + at)
                                     : vector_load_part(right + at, last_bytes);
      }
      sums[v] = multiply_add(a, b, sums[v]);
    }
  }
  UNROLLED for (int v = 0; v < vectors; v++) {
    store_lanes(result + v * VECTOR_BYTES, sums[v],
                whole || v < vectors - 1 ? VECTOR_BYTES : last_bytes, work->accumulate);
  }
}

JHLO_INLINE void multiply_lanewise_rows(spacing spaced, const lanewise_block* work, const char* lhs,
                                        const char* rhs, char* result) {
  const int64_t lhs_stride = LANES * work->lhs_step, rhs_stride = LANES * work->rhs_step;
  const int64_t whole = work->width / VECTOR_BYTES, rest = work->width % VECTOR_BYTES;
  for (int64_t row = 0; row < work->rows; row++) {
    const char *left = lhs + work->lhs_rows[row], *right = rhs + work->rhs_rows[row];
    char* to = result + row * work->row_bytes;
    int64_t v = 0;
#define TILE(vectors, full)                                                    \
  multiply_lanewise_tile(spaced, vectors, full, work, left + v * lhs_stride,   \
                         right + v * rhs_stride, to + v * VECTOR_BYTES, rest), \
      v += vectors
    if (spaced == BOTH_CONTIGUOUS || spaced == LHS_CONTIGUOUS) {
      while (whole - v >= 8) TILE(8, true);
    }
    if (spaced != ANY_SPACING) {
      while (whole - v >= 4) TILE(4, true);
      if (whole - v == 3 && rest) TILE(4, false);
      if (whole - v >= 2) TILE(2, true);
      if (whole - v == 1 && rest) TILE(2, false);
    }
    while (v < whole) TILE(1, true);
    if (v == whole && rest) TILE(1, false);
#undef TILE
  }
}

static __attribute__((noinline)) void multiply_lanewise_block(spacing spaced,
                                                              const lanewise_block* work,
                                                              const char* lhs, const char* rhs,
                                                              char* result) {
  switch (spaced) {
    case BOTH_CONTIGUOUS:
      multiply_lanewise_rows(BOTH_CONTIGUOUS, work, lhs, rhs, result);
      break;
    case LHS_CONTIGUOUS:
      multiply_lanewise_rows(LHS_CONTIGUOUS, work, lhs, rhs, result);
      break;
    case LHS_ALTERNATE:
      multiply_lanewise_rows(LHS_ALTERNATE, work, lhs, rhs, result);
      break;
    case ANY_SPACING:
      multiply_lanewise_rows(ANY_SPACING, work, lhs, rhs, result);
      break;
  }
}

static spacing spacing_of(int64_t lhs_step, int64_t rhs_step, int64_t bytes) {
  if (lhs_step == bytes && rhs_step == bytes) return BOTH_CONTIGUOUS;
  if (lhs_step == bytes && rhs_step == 0) return LHS_CONTIGUOUS;
  return lhs_step == 2 * bytes && rhs_step == 0 ? LHS_ALTERNATE : ANY_SPACING;
}

static void lanewise(const share* own) {
  const jhlo_product* product = own->product;
  lanewise_block work;
  work.row_bytes = product->row_bytes;
  work.prefetch_bytes = product->prefetch_bytes;
  work.lhs_step = step_of(&product->columns, JHLO_LHS);
  work.rhs_step = step_of(&product->columns, JHLO_RHS);
  const spacing spaced = spacing_of(work.lhs_step, work.rhs_step, product->element_bytes);
  FOR_BLOCKS(rows, own->rows, product->rows.block) {
    list_offsets(work.lhs_rows, &product->rows, JHLO_LHS, rows);
    list_offsets(work.rhs_rows, &product->rows, JHLO_RHS, rows);
    work.rows = length(rows);
    FOR_BLOCKS(columns, own->columns, product->columns.block) {
      work.width = length(columns) * product->element_bytes;
      char* result = result_at(own, (place){{0, 0, 0}}, rows.start, columns.start);
      FOR_BLOCKS(depth, own->depth, product->depth.block) {
        list_offsets(work.lhs_depth, &product->depth, JHLO_LHS, depth);
        list_offsets(work.rhs_depth, &product->depth, JHLO_RHS, depth);
        work.depth = length(depth);
        work.accumulate = accumulates(own, depth);
        multiply_lanewise_block(spaced, &work, own->lhs + columns.start * work.lhs_step,
                                own->rhs + columns.start * work.rhs_step, result);
      }
      run_epilogue_on(own, result, length(rows), length(columns));
    }
  }
}
EXPORT_PRODUCT(TYPED_NAME("product.lanewise"), lanewise);

#endif
