#include "fusion/access.h"

#include "fusion/strided.h"
#include "simd/simd.h"

/* Writes an iota's positions, as 32-bit or 64-bit integers. */
static void write_positions(const strided* to, int64_t first, const strided* steps, int64_t rows,
                            int64_t columns, int64_t element_bytes) {
  int64_t step = steps->column_stride;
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

/* Visits the tile in blocks within which memory has one stride down and one across. */
JHLO_INLINE void move_tile(const jhlo_access* access, void* const* buffers, const tile* at,
                           strided held, bool reading) {
  int64_t size = access->element_bytes;
  int64_t origin = origin_of(access, buffers);
  for (int64_t r = 0, rows; r < at->rows; r += rows) {
    span down = locate(access->row_digits, access->row_digit_count, at->row + r);
    rows = jhlo_min(down.length, at->rows - r);
    for (int64_t c = 0, columns; c < at->columns; c += columns) {
      span across = locate(access->column_digits, access->column_digit_count, at->column + c);
      columns = jhlo_min(across.length, at->columns - c);
      strided block = held;
      block.data += (r * held.row_stride + c * held.column_stride) * size;
      int64_t position = origin + down.offset + across.offset;
      strided memory = {NULL, access->row_digits->stride, access->column_digits->stride};
      if (down.padding || across.padding) {
        memory = (strided){buffers[access->padding_buffer], 0, 0};
      } else if (access->buffer < 0) {
        write_positions(&block, position, &memory, rows, columns, size);
        continue;
      } else {
        memory.data = (char*)buffers[access->buffer] + position * size;
      }
      jhlo_copy_strided(reading ? &block : &memory, reading ? &memory : &block, rows, columns,
                        size);
    }
  }
}

void jhlo_read_tile(const jhlo_access* access, void* const* buffers, const tile* at, char* out) {
  move_tile(access, buffers, at, (strided){out, at->columns, 1}, true);
}

void jhlo_write_tile(const jhlo_access* access, void* const* buffers, const tile* at,
                     const char* in, bool uniform) {
  move_tile(access, buffers, at, (strided){(char*)in, uniform ? 0 : at->columns, !uniform}, false);
}
