#include "fusion/access.h"

#include "fusion/narrow.h"
#include "fusion/strided.h"
#include "simd/simd.h"

char* jhlo_find_tile(const jhlo_access* access, void* const* buffers, const tile* at,
                     int64_t stride) {
  const jhlo_digit* across = access->column_digits;
  const jhlo_digit* down = access->row_digits;
  if ((at->columns > 1 && across->stride != stride) ||
      (at->rows > 1 && down->stride != stride * (at->columns + at->gap)) || access->buffer < 0) {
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

/* Writes an iota's positions, as 32-bit or 64-bit integers. */
static void write_positions(const strided* to, int64_t first, const strided* steps, int64_t rows,
                            int64_t columns, int64_t element_bytes) {
  int64_t step = steps->column_stride;
  if (columns == 1 && to->row_stride == 1) {
    step = steps->row_stride;
    columns = rows;
    rows = 1;
  }
  for (int64_t r = 0; r < rows; r++) {
    char* row = to->data + r * to->row_stride * element_bytes;
    int64_t start = first + r * steps->row_stride;
    int64_t c = 0;
    if (element_bytes == 4) {
      vu32 next = (vu32)vs32_iota() * (uint32_t)step + (uint32_t)start;
      for (; c + F32_LANES <= columns; c += F32_LANES, next += (uint32_t)(F32_LANES * step)) {
        vu32_store(row + 4 * c, next);
      }
      for (; c < columns; c++) ((int32_t*)row)[c] = (int32_t)(start + c * step);
    } else {
      vu64 next = (vu64)vs64_iota() * (uint64_t)step + (uint64_t)start;
      for (; c + F64_LANES <= columns; c += F64_LANES, next += (uint64_t)(F64_LANES * step)) {
        vu64_store(row + 8 * c, next);
      }
      for (; c < columns; c++) ((int64_t*)row)[c] = start + c * step;
    }
  }
}

/* One side of a copy: an access, or if that is NULL a register. */
typedef struct side {
  const jhlo_access* access;
  strided held;
  span down;
  span across;
} side;

JHLO_INLINE int64_t find_rows(side* of, const tile* at, int64_t row) {
  if (!of->access) return at->rows - row;
  of->down = locate(of->access->row_digits, of->access->row_digit_count, at->row + row);
  return of->down.length;
}

JHLO_INLINE int64_t find_columns(side* of, const tile* at, int64_t column) {
  if (!of->access) return at->columns - column;
  of->across =
      locate(of->access->column_digits, of->access->column_digit_count, at->column + column);
  return of->across.length;
}

JHLO_INLINE int64_t position_of(const side* of, void* const* buffers) {
  return origin_of(of->access, buffers) + of->down.offset + of->across.offset;
}

/* The block that begins at the rows and columns last found. An iota's has no data. */
JHLO_INLINE strided block_of(const side* of, void* const* buffers, int64_t row, int64_t column,
                             int64_t size) {
  const jhlo_access* access = of->access;
  strided block = of->held;
  if (!access) {
    block.data += (row * block.row_stride + column * block.column_stride) * size;
    return block;
  }
  if (of->down.padding || of->across.padding) {
    return (strided){buffers[access->padding_buffer], 0, 0};
  }
  block = (strided){NULL, access->row_digits->stride, access->column_digits->stride};
  if (access->buffer >= 0) {
    block.data = (char*)buffers[access->buffer] + position_of(of, buffers) * size;
  }
  return block;
}

/* Goes through the tile in blocks within which each side has one stride down and one across. */
JHLO_INLINE void copy_tile(side to, side from, void* const* buffers, const tile* at, int64_t size) {
  for (int64_t r = 0, rows; r < at->rows; r += rows) {
    rows = jhlo_min(jhlo_min(find_rows(&to, at, r), find_rows(&from, at, r)), at->rows - r);
    for (int64_t c = 0, columns; c < at->columns; c += columns) {
      columns = jhlo_min(find_columns(&to, at, c), find_columns(&from, at, c));
      columns = jhlo_min(columns, at->columns - c);
      strided out = block_of(&to, buffers, r, c, size);
      strided in = block_of(&from, buffers, r, c, size);
      if (from.access && !in.data) {
        write_positions(&out, position_of(&from, buffers), &in, rows, columns, size);
      } else if (rows == 1 && out.column_stride == 1 && in.column_stride == 1) {
        copy_row(out.data, in.data, columns * size);
      } else {
        jhlo_copy_strided(&out, &in, rows, columns, size);
      }
    }
  }
}

enum { SMALL_BLOCK = 128, FEW_BLOCKS = 4 };

JHLO_INLINE bool is_even(const jhlo_digit* digit) {
  return digit->low == 0 && digit->high == digit->size && digit->turn == digit->size;
}

/* Whether the tile is whole rows in many blocks, each too small to repay finding it. */
JHLO_INLINE bool has_small_blocks(const jhlo_access* access, const tile* at) {
  const jhlo_digit *down = access->row_digits, *across = access->column_digits;
  return access->row_digit_count > 1 && at->gap == 0 && down->size < NARROW_ROWS &&
         at->columns * down->size <= SMALL_BLOCK &&
         at->columns * access->element_bytes < VECTOR_BYTES &&
         at->rows >= FEW_BLOCKS * down->size && access->column_digit_count == 1 &&
         at->columns == across->size && is_even(across) && is_even(down) &&
         access->padding_buffer < 0 && access->buffer >= 0 && access->element_bytes <= 8;
}

JHLO_INLINE void read_listed(char* out, const char* in, const int64_t* places, int64_t count,
                             size_t size) {
  _Pragma("GCC unroll 4") for (int64_t i = 0; i < count; i++)
      memcpy(out + i * size, in + places[i], size);
}

/* Lists the places of one block's elements, as in a batch of small transposes, and reads all by it.
 */
static void read_small_blocks(const jhlo_access* access, void* const* buffers, const tile* at,
                              char* out) {
  const jhlo_digit* down = access->row_digits;
  const int64_t size = access->element_bytes, block = down->size * at->columns;
  int64_t places[SMALL_BLOCK];
  for (int64_t r = 0, i = 0; r < down->size; r++) {
    for (int64_t c = 0; c < at->columns; c++)
      places[i++] = (r * down->stride + c * access->column_digits->stride) * size;
  }
  const char* origin = (char*)buffers[access->buffer] + origin_of(access, buffers) * size;
  int64_t number = at->row / down->size, first = at->row % down->size * at->columns;
  for (int64_t left = at->rows * at->columns; left > 0;) {
    const span blocks = locate(down + 1, access->row_digit_count - 1, number);
    bool shuffled = false;
    for (int64_t b = 0; b < blocks.length && left > 0; b++, number++, first = 0) {
      const char* in = origin + (blocks.offset + b * down[1].stride) * size;
      const int64_t whole = first == 0 && !shuffled ? jhlo_min(blocks.length - b, left / block) : 0;
      if (whole * down->size >= NARROW_ROWS) {
        const narrow_blocks narrow = {in,           down[1].stride, down->size,
                                      down->stride, at->columns,    access->column_digits->stride};
        const int64_t done = jhlo_copy_narrow(out, &narrow, whole, size);
        b += done;
        number += done;
        in += done * down[1].stride * size;
        out += done * block * size;
        left -= done * block;
        if (done == whole) break;
      }
      shuffled |= first == 0;
      const int64_t count = jhlo_min(block - first, left);
      if (size == 1) read_listed(out, in, places + first, count, 1);
      if (size == 2) read_listed(out, in, places + first, count, 2);
      if (size == 4) read_listed(out, in, places + first, count, 4);
      if (size == 8) read_listed(out, in, places + first, count, 8);
      out += count * size;
      left -= count;
    }
  }
}

static void read_blocks(const jhlo_access* access, void* const* buffers, const tile* at,
                        char* out) {
  if (has_small_blocks(access, at)) {
    read_small_blocks(access, buffers, at, out);
    return;
  }
  side to = {.held = {out, at->columns + at->gap, 1}};
  copy_tile(to, (side){.access = access}, buffers, at, access->element_bytes);
}

/* Whether the tile has fewer rows than a row has runs of its innermost digit. */
JHLO_INLINE bool has_short_runs(const jhlo_access* access, const tile* at) {
  const jhlo_digit* across = access->column_digits;
  return access->column_digit_count > 1 && access->padding_buffer < 0 &&
         across->size < at->columns && across->size * (at->rows + 2) <= at->columns;
}

/* Reads each row as a tile of its own, whose rows are those runs. */
static void read_folded_rows(const jhlo_access* access, void* const* buffers, const tile* at,
                             char* out) {
  const int64_t run = access->column_digits->size, end = at->column + at->columns;
  jhlo_access folded = *access;
  folded.row_digits = access->column_digits + 1;
  folded.row_digit_count = access->column_digit_count - 1;
  folded.column_digit_count = 1;
  for (int64_t row = at->row; row < at->row + at->rows; row++) {
    folded.offset =
        access->offset + locate(access->row_digits, access->row_digit_count, row).offset;
    for (int64_t column = at->column; column < end;) {
      tile part = {column / run, 1, column % run, 0, 0};
      part.columns = jhlo_min(run - part.column, end - column);
      if (part.columns == run) part.rows = (end - column) / run;
      read_blocks(&folded, buffers, &part, out);
      column += part.rows * part.columns;
      out += part.rows * part.columns * access->element_bytes;
    }
  }
}

__attribute__((nonnull)) void jhlo_read_tile(const jhlo_access* access, void* const* buffers,
                                             const tile* at, char* out) {
  (has_short_runs(access, at) ? read_folded_rows : read_blocks)(access, buffers, at, out);
}

__attribute__((nonnull)) void jhlo_write_tile(const jhlo_access* access, void* const* buffers,
                                              const tile* at, const char* in, bool uniform) {
  side from = {.held = {(char*)in, uniform ? 0 : at->columns + at->gap, !uniform}};
  copy_tile((side){.access = access}, from, buffers, at, access->element_bytes);
}

__attribute__((nonnull)) void jhlo_move_tile(const jhlo_access* to, const jhlo_access* from,
                                             void* const* buffers, const tile* at) {
  char* dense = has_small_blocks(from, at) ? find_in_place(to, buffers, at) : NULL;
  if (dense) {
    read_small_blocks(from, buffers, at, dense);
    return;
  }
  copy_tile((side){.access = to}, (side){.access = from}, buffers, at, to->element_bytes);
}
