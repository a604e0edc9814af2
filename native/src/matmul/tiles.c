#include "matmul/tiles.h"

JHLO_INLINE void look_ahead(lookahead* walk) {
  int64_t done = walk->done_bytes;
  for (int64_t i = 0; i < walk->lines_per_tile && walk->runs > 0; i++) {
    __builtin_prefetch((const void*)(walk->run + (uintptr_t)done), 0, 2);
    done += CACHE_LINE;
    if (done >= walk->run_bytes) {
      done = 0;
      walk->run += (uintptr_t)walk->stride;
      walk->runs--;
    }
  }
  walk->done_bytes = done;
}

JHLO_INLINE void add_outer_product(number type, int rows, int vectors,
                                   vector sums[TILE_ROWS][TILE_VECTORS], const char* const* lhs,
                                   int64_t offset, const char* rhs) {
  vector right[TILE_VECTORS];
  UNROLLED for (int v = 0; v < vectors; v++) right[v] = vector_load(rhs + v * VECTOR_BYTES);
  UNROLLED for (int r = 0; r < rows; r++) {
    vector left = broadcast(type, lhs[r] + offset);
    UNROLLED for (int v = 0; v < vectors; v++) {
      sums[r][v] = multiply_add(type, left, right[v], sums[r][v]);
    }
  }
}

/* Looking up each k's offset costs one scalar load beside a dozen multiply-adds, and lets one loop
 * read matrices, their transposes and the patches of any convolution where they lie. */
JHLO_INLINE void multiply_strip(number type, int rows, int vectors, strip* lhs, const panels* rhs,
                                char* result) {
  const char* starts[TILE_ROWS];
  UNROLLED for (int r = 0; r < rows; r++) starts[r] = lhs->rows[r];
  const int64_t* end = lhs->along + lhs->depth;
  const int64_t step = rhs->step;
  for (int64_t panel = 0; panel < rhs->count; panel++) {
    char* tile = result + panel * TILE_BYTES;
    if (lhs->ahead.runs > 0) look_ahead(&lhs->ahead);
    vector sums[TILE_ROWS][TILE_VECTORS];
    UNROLLED for (int r = 0; r < rows; r++) {
      __builtin_prefetch(tile + r * lhs->row_bytes, 1);
      UNROLLED for (int v = 0; v < vectors; v++) sums[r][v] = vector_zero();
    }
    const char* right = rhs->data + panel * rhs->panel_bytes;
    const int64_t* along = lhs->along;
    do {
      add_outer_product(type, rows, vectors, sums, starts, *along, right);
      right += step;
    } while (++along < end);

    const int64_t row_bytes = lhs->row_bytes, last_bytes = rhs->last_bytes;
    if (lhs->accumulate) {
      UNROLLED for (int r = 0; r < rows; r++) {
        UNROLLED for (int v = 0; v < vectors; v++) {
          const char* from = tile + r * row_bytes + v * VECTOR_BYTES;
          bool whole = v < vectors - 1 || last_bytes == VECTOR_BYTES;
          sums[r][v] =
              add(type, whole ? vector_load(from) : vector_load_part(from, last_bytes), sums[r][v]);
        }
      }
    }
    UNROLLED for (int r = 0; r < rows; r++) {
      UNROLLED for (int v = 0; v < vectors; v++) {
        store_lanes(type, tile + r * row_bytes + v * VECTOR_BYTES, sums[r][v],
                    v < vectors - 1 ? VECTOR_BYTES : last_bytes, false);
      }
    }
  }
}

#if TILE_VECTORS == 2
#define FOR_EACH_WIDTH(apply, type, rows) apply(type, rows, 1) apply(type, rows, 2)
#else
#define FOR_EACH_WIDTH(apply, type, rows) \
  apply(type, rows, 1) apply(type, rows, 2) apply(type, rows, 3) apply(type, rows, 4)
#endif

#define FOR_EACH_TILE(apply, type) \
  FOR_EACH_WIDTH(apply, type, 1)   \
  FOR_EACH_WIDTH(apply, type, 2)   \
  FOR_EACH_WIDTH(apply, type, 3)   \
  FOR_EACH_WIDTH(apply, type, 4)   \
  FOR_EACH_WIDTH(apply, type, 5)   \
  FOR_EACH_WIDTH(apply, type, 6)

#define DEFINE_STRIP(type, rows, vectors)                                                     \
  static void strip_##type##_##rows##x##vectors(strip* lhs, const panels* rhs, char* result) { \
    multiply_strip(NUMBER_##type, rows, vectors, lhs, rhs, result);                           \
  }
#define LIST_STRIP(type, rows, vectors) [rows - 1][vectors - 1] = strip_##type##_##rows##x##vectors,
#define DEFINE_STRIPS(type)         \
  FOR_EACH_TILE(DEFINE_STRIP, type) \
  strip_functions STRIPS(type) = {FOR_EACH_TILE(LIST_STRIP, type)};

FOR_EACH_NUMBER(DEFINE_STRIPS)
