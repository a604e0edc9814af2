/* Makes a jhlo_reduce_loop of a commutative function of two vectors with 32-bit or 64-bit lanes. */
#ifndef JHLO_ELEMENTWISE_REDUCE_LOOP_H
#define JHLO_ELEMENTWISE_REDUCE_LOOP_H

#include "elementwise/element_loop.h"

#define REDUCE_PARAMETERS \
  void *out, const void *in, const void *initial, int64_t rows, int64_t columns

/* The elements before the last vector of a row, which is the one that may be partial. */
#define WHOLE_VECTORS(T, columns) (jhlo_max((columns)-1, 0) & -LANES_OF(T))

/* Blocks that one accumulator takes in before it is added to the total, which bounds the error of a
 * sum by that of some tens of additions. */
enum { RUN_BLOCKS = 16 };

/* Rows of up to this many vectors are short. Measured on Zen 3, where at this length a maximum
 * costs the same both ways. */
enum { SHORT_VECTORS = 12 };

/* The shuffle of two vectors that takes the first `distance` lanes of each run of twice that many,
 * within spans of `span` lanes: first from one vector, then from the other. Adding `distance` gives
 * the other half. Spans of 16 bytes keep most of the shuffles cheap on x86. */
#define FIRST_HALVES(index, lanes, distance, span)                             \
  (index##_iota() / span * span + index##_iota() % span / (span / 2) * lanes + \
   index##_iota() % (span / 2) / distance * (2 * distance) + index##_iota() % distance)

/* Defines, for `combine` with the given identity, over the `term` of each element (0 for 0):
 *   name_lanes(row, columns)   A vector whose lanes together make up the row.
 *   name_fold(v)               The combination of those lanes.
 *   name_fold_narrow(...)      The same bits for as many rows as lanes, of 2, 3, 4 or 8 elements.
 *   name_fold_rows(vectors)    name_fold of as many vectors as there are lanes, to the same bits.
 */
#define DEFINE_ROW_FUNCTIONS(name, T, index, identity, combine, term)                              \
  JHLO_INLINE T name##_terms(const ELEMENT_OF(T) * row) { return term(T##_load(row)); }            \
  JHLO_INLINE T name##_partial(const ELEMENT_OF(T) * row, int64_t count) {                         \
    index unused = index##_iota() >= (ELEMENT_OF(index))count;                                     \
    return (T)((index)term(T##_load_partial(row, count)) | (unused & (index)T##_splat(identity))); \
  }                                                                                                \
  static T name##_lanes(const ELEMENT_OF(T) * row, int64_t columns) {                              \
    const int64_t block = BLOCK_VECTORS * LANES_OF(T);                                             \
    const int64_t whole = WHOLE_VECTORS(T, columns);                                               \
    T total = name##_partial(row + whole, columns - whole);                                        \
    columns = whole;                                                                               \
    while (whole >= SHORT_VECTORS * LANES_OF(T) && columns >= block) {                             \
      const int64_t count = jhlo_min(columns / block, RUN_BLOCKS) * block;                         \
      T x[BLOCK_VECTORS];                                                                          \
      EACH_VECTOR x[k] = name##_terms(row + k * LANES_OF(T));                                      \
      for (int64_t i = block; i < count; i += block) {                                             \
        EACH_VECTOR x[k] = combine(x[k], name##_terms(row + i + k * LANES_OF(T)));                 \
      }                                                                                            \
      total = combine(total, combine(combine(x[0], x[1]), combine(x[2], x[3])));                   \
      row += count;                                                                                \
      columns -= count;                                                                            \
    }                                                                                              \
    for (int64_t i = 0; i < columns; i += LANES_OF(T))                                             \
      total = combine(total, name##_terms(row + i));                                               \
    return total;                                                                                  \
  }                                                                                                \
  JHLO_INLINE T name##_fold(T x) {                                                                 \
    UNROLLED for (int round = 0; round < __builtin_ctz(LANES_OF(T)); round++) {                    \
      x = combine(x, T##_swap(x, 1 << round));                                                     \
    }                                                                                              \
    return x;                                                                                      \
  }                                                                                                \
  JHLO_INLINE T name##_fold_narrow(const ELEMENT_OF(T) * row, int width, T start) {                \
    T x[8];                                                                                        \
    UNROLLED for (int k = 0; k < width; k++) x[k] = name##_terms(row + k * LANES_OF(T));           \
    if (width == 3) {                                                                              \
      T pair = combine(T##_thirds(x, 0), T##_thirds(x, 1));                                        \
      return combine(combine(pair, T##_thirds(x, 2)), start);                                      \
    }                                                                                              \
    UNROLLED for (int round = 1; round <= 3; round++) {                                            \
      UNROLLED for (int k = 0; k < 4; k++) {                                                       \
        if (k >= width >> round) continue;                                                         \
        x[k] = combine(T##_evens(x[2 * k], x[2 * k + 1]), T##_odds(x[2 * k], x[2 * k + 1]));       \
      }                                                                                            \
    }                                                                                              \
    return combine(x[0], start);                                                                   \
  }                                                                                                \
  JHLO_INLINE T name##_fold_rows(T x[LANES_OF(T)]) {                                               \
    const int lanes = LANES_OF(T), narrow = 16 / ELEMENT_BYTES(T);                                 \
    UNROLLED for (int round = 0; round < __builtin_ctz(LANES_OF(T)); round++) {                    \
      const int distance = 1 << round < narrow ? 1 : narrow;                                       \
      const int span = 1 << round < narrow ? narrow : lanes;                                       \
      const index first = FIRST_HALVES(index, lanes, distance, span);                              \
      UNROLLED for (int k = 0; k < LANES_OF(T) / 2; k++) {                                         \
        if (k >= lanes / 2 >> round) continue;                                                     \
        x[k] = combine(__builtin_shuffle(x[2 * k], x[2 * k + 1], first),                           \
                       __builtin_shuffle(x[2 * k], x[2 * k + 1], first + distance));               \
      }                                                                                            \
    }                                                                                              \
    return x[0];                                                                                   \
  }

/* `long_lanes` stands in for name_lanes. Short rows are taken as many at once as there are lanes,
 * so that they share the shuffles. */
#define REDUCE_LOOP(name, T, combine, long_lanes)                                       \
  static void name(REDUCE_PARAMETERS) {                                                 \
    const T start = SPLAT_FIRST(T, initial);                                            \
    const ELEMENT_OF(T)* row = in;                                                      \
    ELEMENT_OF(T)* results = out;                                                       \
    int64_t r = 0;                                                                      \
    NARROW_ROWS(name, T, 2)                                                             \
    NARROW_ROWS(name, T, 3)                                                             \
    NARROW_ROWS(name, T, 4)                                                             \
    NARROW_ROWS(name, T, 8)                                                             \
    if (columns <= SHORT_VECTORS * LANES_OF(T)) {                                       \
      const int64_t whole = WHOLE_VECTORS(T, columns);                                  \
      for (; r + LANES_OF(T) <= rows; r += LANES_OF(T), row += LANES_OF(T) * columns) { \
        T x[LANES_OF(T)];                                                               \
        EACH_ROW(T) x[k] = name##_partial(row + k * columns + whole, columns - whole);  \
        for (int64_t i = 0; i < whole; i += LANES_OF(T)) {                              \
          EACH_ROW(T) x[k] = combine(x[k], name##_terms(row + k * columns + i));        \
        }                                                                               \
        T##_store(results + r, combine(name##_fold_rows(x), start));                    \
      }                                                                                 \
    }                                                                                   \
    for (; r < rows; r++, row += columns) {                                             \
      results[r] = combine(name##_fold(long_lanes(row, columns)), start)[0];            \
    }                                                                                   \
  }
#define NARROW_ROWS(name, T, width)                                           \
  for (; width <= LANES_OF(T) && columns == width && r + LANES_OF(T) <= rows; \
       r += LANES_OF(T), row += width * LANES_OF(T)) {                        \
    T##_store(results + r, name##_fold_narrow(row, width, start));            \
  }
#define EACH_ROW(T) UNROLLED for (int k = 0; k < LANES_OF(T); k++)

#endif
