/* Moves tiles between registers and the memory that a jhlo_access describes. */
#ifndef JHLO_FUSION_ACCESS_H
#define JHLO_FUSION_ACCESS_H

#include "core/kernel.h"
#include "jhlo/kernels/fusion.h"

/* A block of a fusion's index space. */
typedef struct tile {
  int64_t row;
  int64_t rows;
  int64_t column;
  int64_t columns;
  int64_t gap; /* As the fusion's. */
} tile;

/* The elements from a register's first to its last. */
JHLO_INLINE int64_t extent_of(const tile* at) {
  return at->rows * (at->columns + at->gap) - at->gap;
}

/* Consecutive indices that are one stride of their innermost digit apart, and all padding or none.
 */
typedef struct span {
  int64_t offset; /* Of the first, in elements. */
  int64_t length;
  bool padding;
} span;

/* The longest span that starts at the index. */
JHLO_INLINE span locate(const jhlo_digit* digits, int64_t count, int64_t index) {
  span found = {0, 0, false};
  for (int64_t i = 0; i < count; i++) {
    const jhlo_digit* digit = &digits[i];
    int64_t position = index;
    if (i + 1 < count) {
      position = (int64_t)((uint64_t)index % (uint64_t)digit->size);
      index = (int64_t)((uint64_t)index / (uint64_t)digit->size);
    }
    found.offset += (position < digit->turn ? position : position - digit->size) * digit->stride;
    found.padding |= position < digit->low || position >= digit->high;
    if (i == 0) {
      int64_t end = position < digit->high ? digit->high : digit->size;
      if (position < digit->turn) end = jhlo_min(end, digit->turn);
      found.length = (position < digit->low ? digit->low : end) - position;
    }
  }
  return found;
}

/* The position of the index space's origin, in elements. */
JHLO_INLINE int64_t origin_of(const jhlo_access* access, void* const* buffers) {
  int64_t origin = access->offset;
  for (int64_t i = 0; i < access->start_count; i++) {
    const jhlo_start* start = &access->starts[i];
    int64_t index = *(const int64_t*)buffers[start->buffer];
    origin += jhlo_min(jhlo_max(index, 0), start->limit) * start->stride;
  }
  return origin;
}

/* Where the tile lies in memory, if that is as in a register but for the stride that is asked for:
 * 1 for a contiguous tile, 0 for a uniform one, more for a channel. Otherwise NULL. */
#define jhlo_find_tile JHLO_VARIANT(jhlo_find_tile)
char* jhlo_find_tile(const jhlo_access* access, void* const* buffers, const tile* at,
                     int64_t stride);

/* The same for a stride of 1. */
JHLO_INLINE char* find_in_place(const jhlo_access* access, void* const* buffers, const tile* at) {
  if (!access->plain) return jhlo_find_tile(access, buffers, at, 1);
  const int64_t down = access->row_digits->stride;
  if (at->rows > 1 && down != at->columns + at->gap) return NULL;
  const int64_t position = origin_of(access, buffers) + at->row * down + at->column;
  return (char*)buffers[access->buffer] + position * access->element_bytes;
}

/* The same for a register that is to be written, gaps and all. */
JHLO_INLINE char* find_target(const jhlo_access* access, void* const* buffers, const tile* at) {
  return at->gap ? NULL : find_in_place(access, buffers, at);
}

/* Copies the tile's elements to `out`, row-major. */
#define jhlo_read_tile JHLO_VARIANT(jhlo_read_tile)
void jhlo_read_tile(const jhlo_access* access, void* const* buffers, const tile* at, char* out);

/* Copies the tile's elements from `in`, which is row-major, or one element if `uniform`. */
#define jhlo_write_tile JHLO_VARIANT(jhlo_write_tile)
void jhlo_write_tile(const jhlo_access* access, void* const* buffers, const tile* at,
                     const char* in, bool uniform);

/* Copies the tile's elements from one access to another, which has no padding. */
#define jhlo_move_tile JHLO_VARIANT(jhlo_move_tile)
void jhlo_move_tile(const jhlo_access* to, const jhlo_access* from, void* const* buffers,
                    const tile* at);

#endif
