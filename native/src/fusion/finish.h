/* Runs an epilogue that is a finish on a tile of sums, before they leave the registers. */
#ifndef JHLO_FUSION_FINISH_H
#define JHLO_FUSION_FINISH_H

#include <assert.h>

#include "core/kernel.h"
#include "elementwise/rectifiers.h"
#include "jhlo/kernels/fusion.h"

enum { FINISH_VECTORS = VECTOR_REGISTERS / 8 }; /* The most in a row of a tile. */
static_assert(FINISH_VECTORS * F32_LANES <= JHLO_FINISH_REPEATS, "a constant fills a row");

/* A finish, and the buffers that its operands are in. */
typedef struct finish {
  const jhlo_finish_step *first, *end;
  void* const* buffers;
} finish;

/* It has no steps if there is no epilogue, or only its tile program will do. */
JHLO_INLINE finish finish_of(const jhlo_fusion* epilogue, void* const* buffers) {
  if (!epilogue || !epilogue->finish_steps) return (finish){0};
  return (finish){epilogue->finish, epilogue->finish + epilogue->finish_steps, buffers};
}

/* Where a tile lies in the result, in bytes: row r starts at row + rows[r], plus the column. */
typedef struct tile_place {
  int64_t row, column;
  const int64_t* rows;
  int64_t bytes; /* How much of each vector counts. */
} tile_place;

JHLO_INLINE const char* find_operand(const finish* steps, const jhlo_finish_operand* operand,
                                     const tile_place* at) {
  if (operand->constant) return (const char*)operand->constant;
  return (const char*)steps->buffers[operand->buffer] + operand->offset_bytes +
         (at->row & operand->row_mask) + (at->column & operand->column_mask);
}

JHLO_INLINE vf32 load_operand(const char* first, int64_t row_mask, const tile_place* at, int row,
                              int vector) {
  const char* from = first + (at->rows[row] & row_mask) + vector * VECTOR_BYTES;
  return at->bytes == VECTOR_BYTES ? vf32_load(from) : (vf32)vector_load_bytes(from, at->bytes);
}

JHLO_INLINE void finish_step(int op, const finish* steps, const jhlo_finish_step* step, int rows,
                             int vectors, vf32 sums[][FINISH_VECTORS], const tile_place* at) {
  const bool has_b = op == JHLO_FINISH_ADD_SUM || op == JHLO_FINISH_MULTIPLY_ADD;
  const bool has_a = op != JHLO_FINISH_RECTIFY && op != JHLO_FINISH_HARD_SWISH;
  const char* first = has_a ? find_operand(steps, &step->a, at) : NULL;
  const char* second = has_b ? find_operand(steps, &step->b, at) : NULL;
  const int64_t first_mask =
      op == JHLO_FINISH_AT_MOST || op == JHLO_FINISH_ADD_ROW ? 0 : step->a.row_mask;
  UNROLLED for (int r = 0; r < rows; r++) {
    UNROLLED for (int v = 0; v < vectors; v++) {
      const vf32 x = sums[r][v];
      const vf32 a = has_a ? load_operand(first, first_mask, at, r, v) : x;
      const vf32 b = has_b ? load_operand(second, step->b.row_mask, at, r, v) : x;
      sums[r][v] = op == JHLO_FINISH_ADD || op == JHLO_FINISH_ADD_ROW ? x + a
                   : op == JHLO_FINISH_ADD_SUM                        ? x + (a + b)
                   : op == JHLO_FINISH_MULTIPLY                       ? x * a
                   : op == JHLO_FINISH_MULTIPLY_ADD                   ? vf32_fma(x, a, b)
                   : op == JHLO_FINISH_RECTIFY                        ? RECTIFY(vf32, x)
                   : op == JHLO_FINISH_AT_MOST                        ? AT_MOST(vf32, x, a)
                                                                      : HARD_SWISH(vf32, x);
    }
  }
}

/* `rows` and `vectors` must be constants, so that the sums stay in registers. */
JHLO_INLINE void finish_tile(const finish* steps, int rows, int vectors,
                             vf32 sums[][FINISH_VECTORS], const tile_place* at) {
  for (const jhlo_finish_step* step = steps->first; step != steps->end; step++) {
#define STEP_OF(op)                                        \
  case op:                                                 \
    finish_step(op, steps, step, rows, vectors, sums, at); \
    break
    switch (step->op) {
      STEP_OF(JHLO_FINISH_ADD);
      STEP_OF(JHLO_FINISH_ADD_ROW);
      STEP_OF(JHLO_FINISH_ADD_SUM);
      STEP_OF(JHLO_FINISH_MULTIPLY);
      STEP_OF(JHLO_FINISH_MULTIPLY_ADD);
      STEP_OF(JHLO_FINISH_RECTIFY);
      STEP_OF(JHLO_FINISH_AT_MOST);
      STEP_OF(JHLO_FINISH_HARD_SWISH);
      default:
        __builtin_unreachable();
    }
#undef STEP_OF
  }
}

/* Finishes the first `bytes` of one vector. */
JHLO_INLINE vf32 finish_vector(const finish* steps, vf32 sum, int64_t row, int64_t column,
                               int64_t bytes) {
  vf32 tile[1][FINISH_VECTORS] = {{sum}};
  finish_tile(steps, 1, 1, tile, &(tile_place){row, column, (int64_t[]){0}, bytes});
  return tile[0][0];
}

#endif
