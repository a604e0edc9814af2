#include "fusion/narrow.h"

#include <stdlib.h>

#include "simd/simd.h"

#ifdef VECTOR_HAS_PERMUTES

/* Processors permute bytes only within 16 of them. */
typedef uint8_t bytes16 __attribute__((vector_size(16)));

enum { MOST_PLANES = 4 };

/* For numbers and divisors of up to 64. */
JHLO_INLINE vs32 small_quotient(vs32 x, int32_t divisor) { return x * (4096 / divisor + 1) >> 12; }

/* Some rows at a time, whose elements all lie within one vector of the source. */
typedef struct group {
  int64_t rows;
  int64_t lowest; /* Where that vector starts, in elements from the first row's first. */
} group;

JHLO_INLINE group group_of(const strided* from, int64_t columns, uint32_t capacity) {
  const int64_t down = llabs(from->row_stride), across = (columns - 1) * llabs(from->column_stride);
  if (across + down >= capacity || 2 * columns > capacity) return (group){0, 0};
  int64_t rows = capacity / (uint32_t)columns;
  if (down > 0) rows = jhlo_min(rows, (capacity - 1 - (uint32_t)across) / (uint32_t)down + 1);
  return (group){rows, jhlo_min(0, (rows - 1) * from->row_stride) +
                           jhlo_min(0, (columns - 1) * from->column_stride)};
}

/* Each store runs on into rows that are yet to be written, and each load into whatever follows. No
 * load may pass the source's end: where the rows go backwards, the first are copied one by one. */
#define SHUFFLE_GROUPS(T, places)                                                        \
  const int64_t step = from->row_stride * size, row_bytes = columns * size;              \
  const char* end = from->data + size + jhlo_max(0, (rows - 1) * step) +                 \
                    jhlo_max(0, (columns - 1) * from->column_stride * size);             \
  const char* in = from->data + some.lowest * size;                                      \
  int64_t r = 0;                                                                         \
  for (; step < 0 && r < rows && end - in < (int64_t)sizeof(T); r++, in += step) {       \
    for (int64_t c = 0; c < columns; c++) {                                              \
      memcpy(to + r * row_bytes + c * size,                                              \
             from->data + r * step + c * from->column_stride * size, (size_t)size);      \
    }                                                                                    \
  }                                                                                      \
  for (; (rows - r) * row_bytes >= (int64_t)sizeof(T) && end - in >= (int64_t)sizeof(T); \
       r += some.rows, in += some.rows * step) {                                         \
    T value;                                                                             \
    memcpy(&value, in, sizeof value);                                                    \
    value = __builtin_shuffle(value, places);                                            \
    memcpy(to + r * row_bytes, &value, sizeof value);                                    \
  }                                                                                      \
  return r

static int64_t shuffle_words(char* to, const strided* from, int64_t rows, int64_t columns,
                             int64_t size) {
  const int shift = __builtin_ctzll((uint64_t)size / 4);
  const group some = group_of(from, columns, F32_LANES >> shift);
  if (some.rows == 0) return 0;
  const vs32 element = vs32_iota() >> shift, row = small_quotient(element, (int32_t)columns);
  const vs32 source = row * (int32_t)from->row_stride - (int32_t)some.lowest +
                      (element - row * (int32_t)columns) * (int32_t)from->column_stride;
  const vs32 places = source * (1 << shift) + (vs32_iota() - (element << shift));
  SHUFFLE_GROUPS(vs32, places);
}

static int64_t shuffle_bytes(char* to, const strided* from, int64_t rows, int64_t columns,
                             int64_t size) {
  const group some = group_of(from, columns, size == 1 ? 16 : 8);
  if (some.rows == 0) return 0;
  bytes16 places = {0};
  for (int64_t row = 0, i = 0; row < some.rows; row++) {
    for (int64_t c = 0; c < columns; c++) {
      const int64_t first = (row * from->row_stride + c * from->column_stride - some.lowest) * size;
      for (int64_t k = 0; k < size; k++) places[i++] = (uint8_t)(first + k);
    }
  }
  SHUFFLE_GROUPS(bytes16, places);
}

/* The source's columns are contiguous planes. `columns` is a constant. */
JHLO_INLINE int64_t interleave(char* to, const strided* from, int64_t rows, int columns,
                               int64_t size) {
  const int shift = __builtin_ctzll((uint64_t)size / 4), lanes = F32_LANES >> shift;
  vs32 places[MOST_PLANES], planes[MOST_PLANES];
  UNROLLED for (int k = 0; k < columns; k++) {
    const vs32 element = (vs32_iota() >> shift) + k * lanes, row = small_quotient(element, columns);
    places[k] = (row << shift) + (vs32_iota() & ((1 << shift) - 1));
    planes[k] = element - row * columns;
  }
  int64_t r = 0;
  for (; r + lanes <= rows; r += lanes) {
    vs32 in[MOST_PLANES];
    UNROLLED for (int c = 0; c < columns; c++) {
      in[c] = vs32_load(from->data + (r + c * from->column_stride) * size);
    }
    UNROLLED for (int k = 0; k < columns; k++) {
      vs32 out = __builtin_shuffle(in[0], places[k]);
      UNROLLED for (int c = 1; c < columns; c++) {
        out = vs32_select(planes[k] == c, __builtin_shuffle(in[c], places[k]), out);
      }
      vs32_store(to + r * columns * size + k * VECTOR_BYTES, out);
    }
  }
  return r;
}

int64_t jhlo_copy_narrow(char* to, const strided* from, int64_t rows, int64_t columns,
                         int64_t element_bytes) {
  if (element_bytes < 4) return shuffle_bytes(to, from, rows, columns, element_bytes);
  const int64_t done = shuffle_words(to, from, rows, columns, element_bytes);
  if (done > 0 || from->row_stride != 1) return done;
  if (columns == 2) return interleave(to, from, rows, 2, element_bytes);
  if (columns == 3) return interleave(to, from, rows, 3, element_bytes);
  return columns == MOST_PLANES ? interleave(to, from, rows, MOST_PLANES, element_bytes) : 0;
}

#else

int64_t jhlo_copy_narrow(char* to, const strided* from, int64_t rows, int64_t columns,
                         int64_t element_bytes) {
  (void)to, (void)from, (void)rows, (void)columns, (void)element_bytes;
  return 0;
}

#endif
