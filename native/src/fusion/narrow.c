#include "fusion/narrow.h"

#include <stdlib.h>

#include "simd/simd.h"

#ifdef VECTOR_HAS_PERMUTES

/* Most processors permute bytes only within 16 of them. */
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
#define SHUFFLE_GROUPS(T, shuffle)                                                    \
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
    value = shuffle(value, places);                                                   \
    memcpy(to + b * bytes, &value, sizeof value);                                     \
  }                                                                                   \
  return b

/* Where the lanes from `first` on come from, if an element has 2^shift lanes. A stride that is too
 * long for a vector multiplies nothing but zeros in the lanes that count. */
JHLO_INLINE vu32 places_of(const narrow_blocks* from, group some, int shift, int first) {
  const vs32 lane = vs32_iota() + first, element = lane >> shift;
  const vs32 row = small_quotient(element, from->columns), block = small_quotient(row, from->rows);
  const vu32 source =
      (vu32)block * (uint32_t)from->step - (uint32_t)some.lowest +
      (vu32)(row - block * (int32_t)from->rows) * (uint32_t)from->row_stride +
      (vu32)(element - row * (int32_t)from->columns) * (uint32_t)from->column_stride;
  return (source << shift) + (vu32)(lane - (element << shift));
}

static int64_t shuffle_words(char* to, const narrow_blocks* from, int64_t count, int64_t size) {
  const int shift = __builtin_ctzll((uint64_t)size / 4);
  const group some = group_of(from, F32_LANES >> shift);
  if (some.blocks == 0) return 0;
  const vu32 places = places_of(from, some, shift, 0);
  SHUFFLE_GROUPS(vu32, __builtin_shuffle);
}

/* For elements of 1 or 2 bytes, in vectors of type T. */
#define DEFINE_BYTE_SHUFFLE(name, T, shuffle)                                             \
  static int64_t name(char* to, const narrow_blocks* from, int64_t count, int64_t size) { \
    const group some = group_of(from, (uint32_t)sizeof(T) >> (size - 1));                 \
    if (some.blocks == 0) return 0;                                                       \
    T places;                                                                             \
    for (int first = 0; first < (int)sizeof(T); first += F32_LANES) {                     \
      vu32_store_u8((char*)&places + first, places_of(from, some, (int)size - 1, first)); \
    }                                                                                     \
    SHUFFLE_GROUPS(T, shuffle);                                                           \
  }

DEFINE_BYTE_SHUFFLE(shuffle_bytes, bytes16, __builtin_shuffle)

#if JHLO_ISA == 2
JHLO_INLINE vu8 permute_bytes(vu8 value, vu8 places) {
  __asm__("vpermb %0, %1, %0" : "+v"(value) : "v"(places));
  return value;
}
DEFINE_BYTE_SHUFFLE(shuffle_many_bytes, vu8, permute_bytes)
#endif

int64_t jhlo_copy_narrow(char* to, const narrow_blocks* from, int64_t count,
                         int64_t element_bytes) {
  if (element_bytes >= 4) return shuffle_words(to, from, count, element_bytes);
#if JHLO_ISA == 2
  if (count * from->rows * from->columns >= 4 * VECTOR_BYTES &&
      __builtin_cpu_supports("avx512vbmi")) {
    return shuffle_many_bytes(to, from, count, element_bytes);
  }
#endif
  return shuffle_bytes(to, from, count, element_bytes);
}

#else

int64_t jhlo_copy_narrow(char* to, const narrow_blocks* from, int64_t count,
                         int64_t element_bytes) {
  (void)to, (void)from, (void)count, (void)element_bytes;
  return 0;
}

#endif
