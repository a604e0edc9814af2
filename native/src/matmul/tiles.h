/* The register tiles of the outer-product kernel. */
#ifndef JHLO_MATMUL_TILES_H
#define JHLO_MATMUL_TILES_H

#include "fusion/finish.h"
#include "matmul/product.h"
#include "simd/simd.h"

/* The sums, a row of the rhs and one element of the lhs fill the registers: 12 + 2 + 1 of 16, or
 * 24 + 4 + 1 of 32. Vectors.java has the same figures. */
#define TILE_VECTORS (VECTOR_REGISTERS / 8)
#define TILE_BYTES (TILE_VECTORS * VECTOR_BYTES)
#define TILE_ROWS JHLO_PRODUCT_TILE_ROWS

enum { GROUP = 8 }; /* The steps of the depth that are unrolled. Blocking.java cuts at multiples. */

/* A walk over lines of memory that will be needed soon: `runs` runs of `run_bytes`, `stride` apart.
 * They are plain numbers, since a walk may leave its array, where a prefetch does no harm. */
typedef struct lookahead {
  uintptr_t line;
  uintptr_t run_end;
  int64_t run_bytes;
  int64_t stride;
  int64_t runs;
} lookahead;

/* A few rows of the result, and what they are made from. */
typedef struct strip {
  /* Element k of row r of the lhs is at rows[r] + along[k]. */
  const char* rows[TILE_ROWS];
  const int64_t* along;
  int64_t depth;
  bool contiguous; /* Whether each GROUP of k is. */
  int64_t prefetch_bytes;
  int64_t results[TILE_ROWS]; /* The offset of each row in the result. */
  bool accumulate;
  lookahead ahead;
  int64_t haste; /* How many more steps of that walk than one to take in each GROUP. */
  /* What becomes of the sums, and where in the whole result those of the first panel lie. */
  finish finish;
  int64_t first_row, first_column;
} strip;

/* Neighbouring panels of the rhs, of the same width. */
typedef struct panels {
  const char* data;
  int64_t count;
  int64_t column;      /* The offset of the first one's sums in a row of the result. */
  int64_t panel_bytes; /* From one to the next. */
  int64_t step;        /* From one k to the next. */
  int64_t last_bytes;  /* How much of a panel's last vector is stored. All of it is read. */
} panels;

typedef void (*strip_function)(strip* lhs, const panels* rhs, char* result);

/* By rows and by vectors in a panel, each less one. */
typedef const strip_function strip_functions[TILE_ROWS][TILE_VECTORS];

#define f32_strips JHLO_VARIANT(jhlo_f32_strips)
extern strip_functions* const f32_strips;

/* A strip of one or two rows would wait on its own sums, so the last strips share their rows. */
JHLO_INLINE int64_t strip_rows(int64_t left) {
  if (left <= TILE_ROWS) return left;
  if (left <= 2 * TILE_ROWS) return (left + 1) / 2;
  return left <= 3 * TILE_ROWS ? (left + 2) / 3 : TILE_ROWS;
}

/* `finishes` says whether the strips can run a finish. */
#define multiply_outer JHLO_VARIANT(jhlo_multiply_outer)
void multiply_outer(const share* own, strip_functions strips, bool finishes);

#endif
