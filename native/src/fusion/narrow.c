#include "fusion/narrow.h"

#include <stdlib.h>

#include "simd/simd.h"

#ifdef VECTOR_HAS_PERMUTES

/* Processors permute bytes only within 16 of them. */
typedef uint8_t bytes16 __attribute__((vector_size(16)));

/* For numbers and divisors of up to 64. */
JHLO_INLINE vs32 small_quotient(vs32 x, int64_t divisor) {
  return x * (4096 / (int32_t)divisor + 1) >> 12;
}

/* How far the last of `count` things lies from the first, if that is forwards, or backwards. */
JHLO_INLINE int64_t ahead(int64_t count, int64_t stride) {
  return jhlo_max(0, (count - 1) * stride);
}
JHLO_INLINE int64_t behind(int64_t count, int64_t stride) {
  return jhlo_min(0, (count - 1) * stride);
}

/* Some blocks at a time, whose elements all lie within one vector of the source. */
typedef struct group {
  int64_t blocks;
  int64_t lowest;  /* Where that vector starts, in elements from the first block's first. */
  int64_t highest; /* The same for the end of one block. */
} group;

JHLO_INLINE group group_of(const narrow_blocks* from, uint32_t capacity) {
  const int64_t high =
      ahead(from->rows, from->row_stride) + ahead(from->columns, from->column_stride);
  const int64_t low =
      behind(from->rows, from->row_stride) + behind(from->columns, from->column_stride);
  const int64_t step = llabs(from->step), elements = from->rows * from->columns;
  if (high - low >= capacity || elements > capacity) return (group){0};
  int64_t blocks = capacity / (uint32_t)elements;
  if (step >= capacity)
    blocks = 1;
  else if (step > 0)
    blocks = jhlo_min(blocks, (uint32_t)(capacity - 1 - (high - low)) / (uint32_t)step + 1);
  /* One row is copied as quickly without a shuffle. */
  if (blocks * from->rows < 2) return (group){0};
  return (group){blocks, low + behind(blocks, from->step), high + 1};
}

static void copy_block(char* to, const char* first, const narrow_blocks* from, int64_t size) {
  for (int64_t r = 0; r < from->rows; r++) {
    for (int64_t c = 0; c < from->columns; c++, to += size) {
      memcpy(to, first + (r * from->row_stride + c * from->column_stride) * size, (size_t)size);
    }
  }
}

/* Each store runs on into blocks that are yet to be written, and each load into whatever follows.
 * No load may pass the source's end: where the blocks go backwards, the first are copied apart. */
#define SHUFFLE_GROUPS(T, places)                                                     \
  const int64_t step = from->step * size, bytes = from->rows * from->columns * size;  \
  const char* end = from->data + some.highest * size + ahead(count, step);            \
  const char* in = from->data + some.lowest * size;                                   \
  int64_t b = 0;                                                                      \
  for (; step < 0 && b < count && end - in < (int64_t)sizeof(T); b++, in += step) {   \
    copy_block(to + b * bytes, from->data + b * step, from, size);                    \
  }                                                                                   \
  for (; (count - b) * bytes >= (int64_t)sizeof(T) && end - in >= (int64_t)sizeof(T); \
       b += some.blocks, in += some.blocks * step) {                                  \
    T value;                                                                          \
    memcpy(&value, in, sizeof value);                                                 \
    value = __builtin_shuffle(value, places);                                         \
    memcpy(to + b * bytes, &value, sizeof value);                                     \
  }                                                                                   \
  return b

static int64_t shuffle_words(char* to, const narrow_blocks* from, int64_t count, int64_t size) {
  const int shift = __builtin_ctzll((uint64_t)size / 4);
  const group some = group_of(from, F32_LANES >> shift);
  if (some.blocks == 0) return 0;
  const vs32 element = vs32_iota() >> shift, row = small_quotient(element, from->columns);
  const vs32 block = small_quotient(row, from->rows);
  /* A stride that is too long for a vector multiplies nothing but zeros in the lanes that count. */
  const vu32 source =
      (vu32)block * (uint32_t)from->step - (uint32_t)some.lowest +
      (vu32)(row - block * (int32_t)from->rows) * (uint32_t)from->row_stride +
      (vu32)(element - row * (int32_t)from->columns) * (uint32_t)from->column_stride;
  const vu32 places = (source << shift) + (vu32)(vs32_iota() - (element << shift));
  SHUFFLE_GROUPS(vu32, places);
}

static int64_t shuffle_bytes(char* to, const narrow_blocks* from, int64_t count, int64_t size) {
  const group some = group_of(from, size == 1 ? 16 : 8);
  if (some.blocks == 0) return 0;
  bytes16 places = {0};
  for (int64_t block = 0, i = 0; block < some.blocks; block++) {
    for (int64_t r = 0; r < from->rows; r++) {
      const int64_t row = block * from->step + r * from->row_stride - some.lowest;
      for (int64_t c = 0; c < from->columns; c++) {
        const int64_t first = (row + c * from->column_stride) * size;
        for (int64_t k = 0; k < size; k++) places[i++] = (uint8_t)(first + k);
      }
    }
  }
  SHUFFLE_GROUPS(bytes16, places);
}

int64_t jhlo_copy_narrow(char* to, const narrow_blocks* from, int64_t count,
                         int64_t element_bytes) {
  return (element_bytes < 4 ? shuffle_bytes : shuffle_words)(to, from, count, element_bytes);
}

#else

int64_t jhlo_copy_narrow(char* to, const narrow_blocks* from, int64_t count,
                         int64_t element_bytes) {
  (void)to, (void)from, (void)count, (void)element_bytes;
  return 0;
}

#endif
