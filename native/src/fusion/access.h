/* Moves tiles between registers and the memory that a jhlo_access describes. */
#ifndef JHLO_FUSION_ACCESS_H
#define JHLO_FUSION_ACCESS_H

#include "core/kernel.h"

/* A block of a fusion's index space. */
typedef struct tile {
  int64_t row;
  int64_t rows;
  int64_t column;
  int64_t columns;
} tile;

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

/* Where the tile lies in memory, if that is with a single stride from each element to the next, and
 * the stride is the one asked for: 1 for a contiguous tile, 0 for a uniform one. Otherwise NULL. */
JHLO_INLINE char* find_in_place(const jhlo_access* access, void* const* buffers, const tile* at,
                                int64_t stride) {
  const jhlo_digit* across = access->column_digits;
  const jhlo_digit* down = access->row_digits;
  if (stride == 1 && access->plain && (at->rows == 1 || down->stride == at->columns)) {
    int64_t position = access->offset + at->row * down->stride + at->column;
    return (char*)buffers[access->buffer] + position * access->element_bytes;
  }
  if ((at->columns > 1 && across->stride != stride) ||
      (at->rows > 1 && down->stride != stride * at->columns) || access->buffer < 0) {
    return NULL;
  }
  span rows = locate(down, access->row_digit_count, at->row);
  span columns = locate(across, access->column_digit_count, at->column);
  if (rows.length < at->rows || columns.length < at->columns || rows.padding || columns.padding) {
    return NULL;
  }
  int64_t position = origin_of(access, buffers) + rows.offset + columns.offset;
  return (char*)buffers[access->buffer] + position * access->element_bytes;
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
