/* Products as inner products, with the depth in a vector's lanes. Both operands are contiguous
 * along the depth and are read in place, which suits a matrix times a few vectors. */
#ifndef JHLO_MATMUL_TYPED_INNER_H
#define JHLO_MATMUL_TYPED_INNER_H

#include "matmul/product.h"
#include "matmul/typed/number.h"

/* 12 sums, 3 rows and a column fill 16 registers. */
enum { INNER_ROWS = 3, INNER_COLUMNS = 4 };

/* A stretch of the depth that is contiguous in both operands. */
typedef struct run {
  int64_t lhs;
  int64_t rhs;
  int64_t bytes;
} run;

typedef struct inner_block {
  run runs[JHLO_PRODUCT_MAX_RUNS + 1];
  int64_t run_count;
  int64_t rows[JHLO_PRODUCT_MAX_BLOCK], columns[JHLO_PRODUCT_MAX_BLOCK];
  int64_t row_count, column_count;
  int64_t row_bytes;
  int64_t prefetch_bytes;
  bool accumulate;
} inner_block;

static void list_runs(inner_block* work, const jhlo_product* product, range depth) {
  const int64_t size = product->depth.axes[0].size;
  work->run_count = 0;
  for (int64_t k = depth.start, count; k < depth.end; k += count) {
    count = jhlo_min(size - k % size, depth.end - k);
    place at = locate(&product->depth, k);
    work->runs[work->run_count++] =
        (run){at.in[JHLO_LHS], at.in[JHLO_RHS], count * product->element_bytes};
  }
}

JHLO_INLINE void add_products(int rows, vector sums[INNER_ROWS][INNER_COLUMNS],
                              const char* const* lhs, int64_t lhs_offset, const char* const* rhs,
                              int64_t rhs_offset, int64_t bytes) {
  vector left[INNER_ROWS];
  UNROLLED for (int r = 0; r < rows; r++) left[r] = load_up_to(lhs[r] + lhs_offset, bytes);
  UNROLLED for (int c = 0; c < INNER_COLUMNS; c++) {
    vector right = load_up_to(rhs[c] + rhs_offset, bytes);
    UNROLLED for (int r = 0; r < rows; r++) {
      sums[r][c] = multiply_add(left[r], right, sums[r][c]);
    }
  }
}

/* Lane i gets the sum of lanes i and i ^ distance: of b if it has the distance's bit, else of a. */
JHLO_INLINE vector fold_together(vector a, vector b, int distance) {
  __auto_type own = __builtin_choose_expr(ELEMENT_BYTES == 4, vs32_iota(), vs64_iota());
  own += ((own & distance) != 0) & LANES;
  return __builtin_shuffle(a, b, own) + __builtin_shuffle(a, b, own ^ distance);
}

/* The first four lanes get the sums of four vectors. */
JHLO_INLINE vector sums_of_four(const vector v[4]) {
  vector sums = fold_together(fold_together(v[0], v[1], 1), fold_together(v[2], v[3], 1), 2);
  UNROLLED for (int distance = 4; distance < LANES; distance *= 2) sums +=
      VECTOR_OP(swap)(sums, distance);
  return sums;
}

JHLO_INLINE void multiply_inner_tile(int rows, const inner_block* work, const char* lhs,
                                     int64_t row, const char* const* rhs, int64_t columns,
                                     char* result) {
  const char* starts[INNER_ROWS];
  vector sums[INNER_ROWS][INNER_COLUMNS];
  UNROLLED for (int r = 0; r < rows; r++) {
    starts[r] = lhs + work->rows[row + r];
    UNROLLED for (int c = 0; c < INNER_COLUMNS; c++) sums[r][c] = vector_zero();
  }
  for (const run* at = work->runs; at < work->runs + work->run_count; at++) {
    int64_t done = 0;
    for (; done + VECTOR_BYTES <= at->bytes; done += VECTOR_BYTES) {
      if (rows == 1 && work->prefetch_bytes && done % CACHE_LINE == 0) {
        UNROLLED for (int c = 0; c < INNER_COLUMNS; c++) {
          prefetch_at(rhs[c] + at->rhs + done, work->prefetch_bytes, 1);
        }
      }
      add_products(rows, sums, starts, at->lhs + done, rhs, at->rhs + done, VECTOR_BYTES);
    }
    if (done < at->bytes) {
      add_products(rows, sums, starts, at->lhs + done, rhs, at->rhs + done,
                   at->bytes % VECTOR_BYTES);
    }
  }
  UNROLLED for (int r = 0; r < rows; r++) {
    char* to = result + (row + r) * work->row_bytes;
    if ((int)LANES >= INNER_COLUMNS) {
      store_lanes(to, sums_of_four(sums[r]), jhlo_min(columns, LANES) * ELEMENT_BYTES,
                  work->accumulate);
      continue;
    }
    UNROLLED for (int c = 0; c < INNER_COLUMNS; c++) {
      if (c < columns) store_sum(to + c * ELEMENT_BYTES, sums[r][c], work->accumulate);
    }
  }
}

/* One inner product has no neighbours to overlap with, so it keeps several sums of its own. */
JHLO_INLINE void multiply_vectors(const inner_block* work, const char* lhs, const char* rhs,
                                  char* result) {
  vector sums[4] = {vector_zero(), vector_zero(), vector_zero(), vector_zero()};
  for (const run* at = work->runs; at < work->runs + work->run_count; at++) {
    const char *left = lhs + at->lhs, *right = rhs + at->rhs;
    int64_t done = 0;
    for (; done + 4 * VECTOR_BYTES <= at->bytes; done += 4 * VECTOR_BYTES) {
      UNROLLED for (int i = 0; i < 4; i++) {
        int64_t offset = done + i * VECTOR_BYTES;
        sums[i] = multiply_add(vector_load(left + offset), vector_load(right + offset), sums[i]);
      }
    }
    UNROLLED for (int i = 0; i < 4; i++) {
      if (done >= at->bytes) break;
      int64_t bytes = jhlo_min(at->bytes - done, VECTOR_BYTES);
      sums[i] =
          multiply_add(load_up_to(left + done, bytes), load_up_to(right + done, bytes), sums[i]);
      done += VECTOR_BYTES;
    }
  }
  store_sum(result, (sums[0] + sums[1]) + (sums[2] + sums[3]), work->accumulate);
}

JHLO_INLINE void multiply_inner_block(const inner_block* work, const char* lhs, const char* rhs,
                                      char* result) {
  for (int64_t column = 0; column < work->column_count; column += INNER_COLUMNS) {
    /* A tile that lacks columns repeats its last. */
    const int64_t columns = jhlo_min(INNER_COLUMNS, work->column_count - column);
    const char* starts[INNER_COLUMNS];
    UNROLLED for (int c = 0; c < INNER_COLUMNS; c++) {
      starts[c] = rhs + work->columns[column + jhlo_min(c, columns - 1)];
    }
    char* to = result + column * ELEMENT_BYTES;
    for (int64_t row = 0; row < work->row_count;) {
      int64_t left = work->row_count - row;
      if (left == 1) {
        multiply_inner_tile(1, work, lhs, row, starts, columns, to);
        row += 1;
      } else if (left == 2 || left == 4) {
        multiply_inner_tile(2, work, lhs, row, starts, columns, to);
        row += 2;
      } else {
        multiply_inner_tile(3, work, lhs, row, starts, columns, to);
        row += 3;
      }
    }
  }
}

static void inner(const share* own) {
  const jhlo_product* product = own->product;
  const bool single = product->rows.size == 1 && product->columns.size == 1;
  inner_block work;
  work.row_bytes = product->row_bytes;
  work.prefetch_bytes = product->prefetch_bytes;
  FOR_BLOCKS(rows, own->rows, product->rows.block) {
    list_offsets(work.rows, &product->rows, JHLO_LHS, rows);
    work.row_count = length(rows);
    FOR_BLOCKS(columns, own->columns, product->columns.block) {
      list_offsets(work.columns, &product->columns, JHLO_RHS, columns);
      work.column_count = length(columns);
      FOR_BLOCKS(depth, own->depth, product->depth.block) {
        list_runs(&work, product, depth);
        work.accumulate = accumulates(own, depth);
        for (int64_t b = own->batch.start; b < own->batch.end; b++) {
          const place batch = locate(&product->batch, b);
          const char *lhs = own->lhs + batch.in[JHLO_LHS], *rhs = own->rhs + batch.in[JHLO_RHS];
          char* result = result_at(own, batch, rows.start, columns.start);
          if (single) {
            multiply_vectors(&work, lhs, rhs, result);
          } else {
            multiply_inner_block(&work, lhs, rhs, result);
          }
          if (depth.end == own->depth.end)
            run_epilogue_on(own, result, length(rows), length(columns));
        }
      }
    }
  }
}

EXPORT_PRODUCT(TYPED_NAME("product.inner"), inner);

#endif
