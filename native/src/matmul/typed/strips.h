/* The register tiles of the outer-product kernel, which outer.c drives. */
#ifndef JHLO_MATMUL_TYPED_STRIPS_H
#define JHLO_MATMUL_TYPED_STRIPS_H

#include "matmul/product.h"
#include "matmul/tiles.h"
#include "matmul/typed/number.h"
#include "matmul/typed/small.h"

/* Asks for as much as one step of the depth reads. Spread through the multiplying like this, the
 * requests wait for nothing. */
JHLO_INLINE void look_ahead(lookahead* walk, uintptr_t* line) {
  UNROLLED for (int done = 0; done < TILE_BYTES; done += CACHE_LINE) {
    __builtin_prefetch((const void*)*line, 0, 2);
    *line += CACHE_LINE;
  }
  if (*line >= walk->run_end) {
    walk->run_end += (uintptr_t)walk->stride;
    *line = walk->run_end - (uintptr_t)walk->run_bytes;
    walk->runs--;
  }
}

/* Adds one element of the lhs times a row of the rhs to a row of sums. Left to choose among the
 * forms of the instruction, GCC moves the sums of an unrolled tile from register to register until
 * some no longer fit. With only 16 registers it does so even between single instructions. */
JHLO_INLINE void add_multiples(int vectors, vector sums[TILE_VECTORS], const char* lhs,
                               const vector right[TILE_VECTORS]) {
#if JHLO_ISA > 0 && !defined(MULTIPLY_ADD) && !defined(MULTIPLY_ADD_INSTRUCTION) && \
    !defined(__SANITIZE_ADDRESS__)
#define ADD_MULTIPLES(kind)                                                              \
  if (TILE_VECTORS == 2 && vectors == 2) {                                               \
    vector left;                                                                         \
    __asm__("vbroadcasts" kind " %3, %2; vfmadd231p" kind " %4, %2, %0; vfmadd231p" kind \
            " %5, %2, %1"                                                                \
            : "+v"(sums[0]), "+v"(sums[1]), "=&v"(left)                                  \
            : "m"(*(const element*)lhs), "v"(right[0]), "v"(right[1]));                  \
  } else {                                                                               \
    UNROLLED for (int v = 0; v < vectors; v++) {                                         \
      __asm__("vfmadd231p" kind " %2, %1, %0"                                            \
              : "+v"(sums[v])                                                            \
              : "v"(broadcast(lhs)), "v"(right[v]));                                     \
    }                                                                                    \
  }
  if (IS_FLOAT && ELEMENT_BYTES == 4) {
    ADD_MULTIPLES("s")
    return;
  }
  if (IS_FLOAT) {
    ADD_MULTIPLES("d")
    return;
  }
#endif
  UNROLLED for (int v = 0; v < vectors; v++) sums[v] =
      multiply_add(broadcast(lhs), right[v], sums[v]);
}

JHLO_INLINE void add_outer_product(int rows, int vectors, vector sums[TILE_ROWS][TILE_VECTORS],
                                   const char* const* lhs, int64_t offset, const char* rhs) {
  vector right[TILE_VECTORS];
  UNROLLED for (int v = 0; v < vectors; v++) right[v] = vector_load(rhs + v * VECTOR_BYTES);
  UNROLLED for (int r = 0; r < rows; r++) add_multiples(vectors, sums[r], lhs[r] + offset, right);
}

enum { FINISHES = IS_FLOAT && ELEMENT_BYTES == 4 };

static __attribute__((noinline, noclone)) void store_ragged_tile(
    int rows, int vectors, vector sums[TILE_ROWS][TILE_VECTORS], const strip* lhs, char* result,
    int64_t column, int64_t last_bytes) {
  for (int r = 0; r < rows; r++) {
    for (int64_t v = 0, at = column; v < vectors; v++, at += VECTOR_BYTES) {
      const int64_t bytes = v < vectors - 1 ? VECTOR_BYTES : last_bytes % VECTOR_BYTES;
      char* to = result + lhs->results[r] + at;
      vector sum = lhs->accumulate ? load_up_to(to, bytes) + sums[r][v] : sums[r][v];
      if (FINISHES) {
        sum = (vector)finish_vector(&lhs->finish, (vf32)sum, lhs->first_row + lhs->results[r],
                                    lhs->first_column + at, bytes);
      }
      store_lanes(to, sum, bytes, false);
    }
  }
}

/* `column` is the tile's offset in the rows that start at `result`. */
JHLO_INLINE void store_tile(int rows, int vectors, vector sums[TILE_ROWS][TILE_VECTORS],
                            const strip* lhs, char* result, int64_t column, int64_t last_bytes) {
  if (last_bytes != VECTOR_BYTES) {
    /* By way of memory, so that the partial stores are compiled once and not for every row. */
    vector spilled[TILE_ROWS][TILE_VECTORS];
    UNROLLED for (int r = 0; r < rows; r++) {
      UNROLLED for (int v = 0; v < vectors; v++) spilled[r][v] = sums[r][v];
    }
    store_ragged_tile(rows, vectors, spilled, lhs, result, column, last_bytes);
    return;
  }
  /* Or what is read below would be read before the multiplying, and spilled. */
  __asm__("" : "+r"(lhs), "+r"(result));
  if (lhs->accumulate) {
    UNROLLED for (int r = 0; r < rows; r++) {
      const char* from = result + column + lhs->results[r];
      UNROLLED for (int v = 0; v < vectors; v++) sums[r][v] += vector_load(from + v * VECTOR_BYTES);
    }
  }
  if (FINISHES) {
    const tile_place at = {lhs->first_row, lhs->first_column + column, lhs->results, VECTOR_BYTES};
    finish_tile(&lhs->finish, rows, vectors, (vf32(*)[FINISH_VECTORS])sums, &at);
  }
  UNROLLED for (int r = 0; r < rows; r++) {
    char* to = result + column + lhs->results[r];
    UNROLLED for (int v = 0; v < vectors; v++) vector_store(to + v * VECTOR_BYTES, sums[r][v]);
  }
}

/* Adds up the depth in groups of GROUP, as far as those go, from a panel without gaps. Where a core
 * is shared, each instruction beside the multiply-adds costs time, and this has next to none. */
JHLO_INLINE int64_t add_groups(int rows, bool contiguous, bool ahead,
                               vector sums[TILE_ROWS][TILE_VECTORS], const char* const* starts,
                               strip* lhs, const char* right) {
  const int64_t depth = lhs->depth / GROUP * GROUP;
  const int64_t *along = lhs->along, *end = along + depth;
  uintptr_t line = lhs->ahead.line;
  do {
    if (ahead) look_ahead(&lhs->ahead, &line);
    for (int64_t more = ahead ? lhs->haste : 0; more > 0; more--) look_ahead(&lhs->ahead, &line);
    UNROLLED for (int i = 0; i < GROUP; i++) {
      int64_t offset = contiguous ? along[0] + i * ELEMENT_BYTES : along[i];
      add_outer_product(rows, TILE_VECTORS, sums, starts, offset, right + i * TILE_BYTES);
    }
    right += GROUP * TILE_BYTES;
  } while ((along += GROUP) < end);
  lhs->ahead.line = line;
  return depth;
}

/* One or two rows have too few sums in a panel to keep the multipliers busy, so this takes several
 * whole panels side by side. It gives the number of the first that it leaves. */
JHLO_INLINE int64_t multiply_flat(int rows, int together, int64_t panel, const strip* lhs,
                                  const panels* rhs, char* result) {
  enum { AHEAD_BYTES = 1024 }; /* The processor's own prefetching stops at the end of each page. */
  for (; panel + together <= rhs->count; panel += together) {
    vector sums[4][TILE_ROWS][TILE_VECTORS];
    UNROLLED for (int i = 0; i < together * rows * TILE_VECTORS; i++) {
      sums[i / TILE_VECTORS / rows][i / TILE_VECTORS % rows][i % TILE_VECTORS] = vector_zero();
    }
    const char* right = rhs->data + panel * rhs->panel_bytes;
    for (int64_t k = 0; k < lhs->depth; k++, right += TILE_BYTES) {
      UNROLLED for (int p = 0; p < together; p++) {
        prefetch_at(right + p * rhs->panel_bytes, AHEAD_BYTES, TILE_BYTES);
        add_outer_product(rows, TILE_VECTORS, sums[p], lhs->rows, lhs->along[k],
                          right + p * rhs->panel_bytes);
      }
    }
    UNROLLED for (int p = 0; p < together; p++) {
      store_tile(rows, TILE_VECTORS, sums[p], lhs, result, rhs->column + (panel + p) * TILE_BYTES,
                 VECTOR_BYTES);
    }
  }
  return panel;
}

/* Looking up each k's offset costs one scalar load beside a dozen multiply-adds, and lets one loop
 * read matrices, their transposes and the patches of any convolution where they lie. */
JHLO_INLINE void multiply_strip(int rows, int vectors, strip* lhs, const panels* rhs,
                                char* result) {
  const char* starts[TILE_ROWS];
  UNROLLED for (int r = 0; r < rows; r++) starts[r] = lhs->rows[r];
  /* Only the tiles that do the bulk of a large product are worth the code. */
  const bool grouped = IS_FUSED && vectors == TILE_VECTORS && rows >= 4 &&
                       rhs->step == TILE_BYTES && lhs->depth >= GROUP;
  int64_t panel = 0;
  if (IS_FUSED && rows <= 2 && vectors == TILE_VECTORS && rhs->step == TILE_BYTES) {
    if (rows == 1) panel = multiply_flat(rows, 4, panel, lhs, rhs, result);
    panel = multiply_flat(rows, 2, panel, lhs, rhs, result);
  }
  for (; panel < rhs->count; panel++) {
    const int64_t column = rhs->column + panel * TILE_BYTES;
    vector sums[TILE_ROWS][TILE_VECTORS];
    UNROLLED for (int r = 0; r < rows; r++) {
      __builtin_prefetch(result + column + lhs->results[r], 1);
      UNROLLED for (int v = 0; v < vectors; v++) sums[r][v] = vector_zero();
    }
    const char* right = rhs->data + panel * rhs->panel_bytes;
    int64_t k = 0;
    if (grouped && lhs->ahead.runs > 0) {
      k = add_groups(rows, false, true, sums, starts, lhs, right);
    } else if (grouped && lhs->contiguous) {
      k = add_groups(rows, true, false, sums, starts, lhs, right);
    } else if (grouped) {
      k = add_groups(rows, false, false, sums, starts, lhs, right);
    }
    const int64_t step = rhs->step, distance = lhs->prefetch_bytes;
    const int64_t* end = lhs->along + lhs->depth;
    right += k * step;
    for (const int64_t* along = lhs->along + k; along < end; along++, right += step) {
      if (vectors == TILE_VECTORS) prefetch_at(right, distance, TILE_BYTES);
      add_outer_product(rows, vectors, sums, starts, *along, right);
    }
    store_tile(rows, vectors, sums, lhs, result, column, rhs->last_bytes);
  }
}

#if TILE_VECTORS == 2
#define FOR_EACH_WIDTH(apply, rows) apply(rows, 1) apply(rows, 2)
#else
#define FOR_EACH_WIDTH(apply, rows) apply(rows, 1) apply(rows, 2) apply(rows, 3) apply(rows, 4)
#endif

#define FOR_EACH_TILE(apply) \
  FOR_EACH_WIDTH(apply, 1)   \
  FOR_EACH_WIDTH(apply, 2)   \
  FOR_EACH_WIDTH(apply, 3)   \
  FOR_EACH_WIDTH(apply, 4)   \
  FOR_EACH_WIDTH(apply, 5)   \
  FOR_EACH_WIDTH(apply, 6)

#define DEFINE_STRIP(rows, vectors)                                                   \
  static void strip_##rows##x##vectors(strip* lhs, const panels* rhs, char* result) { \
    multiply_strip(rows, vectors, lhs, rhs, result);                                  \
  }
FOR_EACH_TILE(DEFINE_STRIP)

#define LIST_STRIP(rows, vectors) [rows - 1][vectors - 1] = strip_##rows##x##vectors,
static strip_functions strips = {FOR_EACH_TILE(LIST_STRIP)};

static void outer(const share* own) {
  if (is_small(own)) {
    multiply_small(own);
  } else {
    multiply_outer(own, strips, FINISHES);
  }
}

#endif
