#include "fusion/strided.h"

#include "fusion/channels.h"
#include "fusion/narrow.h"
#include "jhlo/kernels/fusion.h"
#include "simd/simd.h"

/* Fewer rows are not worth waiting for the stores that doubling reads back. */
enum { REPEATED_ROWS = 64 };

/* Short rows choose their moves once for all. */
JHLO_INLINE void copy_rows(strided to, strided from, int64_t rows, int64_t columns, int64_t size) {
  const int64_t bytes = columns * size, to_step = to.row_stride * size,
                from_step = from.row_stride * size;
#define EACH_ROW(copy, ...)          \
  for (int64_t r = 0; r < rows; r++) \
  copy(to.data + r * to_step, from.data + r * from_step, __VA_ARGS__)
  if (bytes > 32 || bytes < 2) {
    EACH_ROW(copy_row, bytes);
  } else if (bytes > 16) {
    EACH_ROW(copy_ends, bytes, 16);
  } else if (bytes > 8) {
    EACH_ROW(copy_ends, bytes, 8);
  } else if (bytes >= 4) {
    EACH_ROW(copy_ends, bytes, 4);
  } else {
    EACH_ROW(copy_ends, bytes, 2);
  }
#undef EACH_ROW
}

/* Doubles what is done, so that short rows do not each cost a copy. */
static void repeat_row(char* to, const char* from, int64_t rows, int64_t bytes) {
  copy_row(to, from, bytes);
  for (int64_t done = 1, more; done < rows; done += more) {
    more = jhlo_min(jhlo_min(done, rows - done), jhlo_ceil_div(LONG_ROW_BYTES, bytes));
    copy_row(to + done * bytes, to, more * bytes);
  }
}

/* In all that follows, `size` is a constant once the functions are inlined. */

JHLO_INLINE void copy_elements(strided to, strided from, int64_t rows, int64_t columns,
                               int64_t size) {
  for (int64_t r = 0; r < rows; r++) {
    char* out = to.data + r * to.row_stride * size;
    const char* in = from.data + r * from.row_stride * size;
    _Pragma("GCC unroll 4") for (int64_t c = 0; c < columns; c++) {
      memcpy(out + c * to.column_stride * size, in + c * from.column_stride * size, (size_t)size);
    }
  }
}

JHLO_INLINE strided moved(strided matrix, int64_t rows, int64_t columns, int64_t size) {
  matrix.data += (rows * matrix.row_stride + columns * matrix.column_stride) * size;
  return matrix;
}

/* Each row of the source is one element. */
JHLO_INLINE void fill_rows(strided to, strided from, int64_t rows, int64_t columns, int64_t size) {
  int64_t bytes = columns * size;
  /* A short row may spill into the rows after it, as long as those are still to be written. */
  int64_t vector_rows = rows;
  if (bytes < VECTOR_BYTES) {
    vector_rows = to.row_stride == columns ? jhlo_max(rows - VECTOR_BYTES / bytes, 0) : 0;
  }
  int64_t last = jhlo_max(bytes - VECTOR_BYTES, 0);
  for (int64_t r = 0; r < vector_rows; r++) {
    char* out = to.data + r * to.row_stride * size;
    vu8 value = vector_splat_bytes(from.data + r * from.row_stride * size, size);
    int64_t i = 0;
    for (; i + 3 * VECTOR_BYTES < last; i += 4 * VECTOR_BYTES) {
      UNROLLED for (int v = 0; v < 4; v++) vu8_store(out + i + v * VECTOR_BYTES, value);
    }
    for (; i < last; i += VECTOR_BYTES) vu8_store(out + i, value);
    vu8_store(out + last, value);
  }
  if (vector_rows < rows) {
    copy_elements(moved(to, vector_rows, 0, size), moved(from, vector_rows, 0, size),
                  rows - vector_rows, columns, size);
  }
}

/* The source's columns are contiguous. Elements have 4 or 8 bytes. */
JHLO_INLINE void transpose(strided to, strided from, int64_t rows, int64_t columns, int64_t size) {
  int64_t lanes = VECTOR_BYTES / size;
  /* The last square along each side overlaps the one before it. */
  for (int64_t row = 0; row < rows; row += lanes) {
    int64_t r = jhlo_min(row, rows - lanes);
    for (int64_t column = 0; column < columns; column += lanes) {
      int64_t c = jhlo_min(column, columns - lanes);
      const char* in = moved(from, r, c, size).data;
      char* out = moved(to, r, c, size).data;
      if (size == 4) {
        vf32 square[F32_LANES];
        UNROLLED for (int i = 0; i < F32_LANES; i++) {
          square[i] = vf32_load(in + i * from.column_stride * size);
        }
        vf32_transpose(square);
        UNROLLED for (int i = 0; i < F32_LANES; i++) {
          vf32_store(out + i * to.row_stride * size, square[i]);
        }
      } else {
        vf64 square[F64_LANES];
        UNROLLED for (int i = 0; i < F64_LANES; i++) {
          square[i] = vf64_load(in + i * from.column_stride * size);
        }
        vf64_transpose(square);
        UNROLLED for (int i = 0; i < F64_LANES; i++) {
          vf64_store(out + i * to.row_stride * size, square[i]);
        }
      }
    }
  }
}

/* As transpose, for elements of 1 or 2 bytes, in squares 16 bytes wide. A round of zips rotates the
 * bits of (row, lane) by one. */
#define TRANSPOSE_SMALL(name, element, lanes, ...)                                            \
  static void name(strided to, strided from, int64_t rows, int64_t columns) {                 \
    typedef element line __attribute__((vector_size(16)));                                    \
    const line low = {__VA_ARGS__}, high = low + lanes / 2;                                   \
    for (int64_t row = 0; row < rows; row += lanes) {                                         \
      for (int64_t column = 0; column < columns; column += lanes) {                           \
        const int64_t r = jhlo_min(row, rows - lanes), c = jhlo_min(column, columns - lanes); \
        line square[lanes], zipped[lanes];                                                    \
        UNROLLED for (int i = 0; i < lanes; i++) {                                            \
          memcpy(&square[i], moved(from, r, c + i, sizeof(element)).data, 16);                \
        }                                                                                     \
        UNROLLED for (int round = 0; round < __builtin_ctz(lanes); round++) {                 \
          UNROLLED for (int i = 0; i < lanes / 2; i++) {                                      \
            zipped[2 * i] = __builtin_shuffle(square[i], square[i + lanes / 2], low);         \
            zipped[2 * i + 1] = __builtin_shuffle(square[i], square[i + lanes / 2], high);    \
          }                                                                                   \
          UNROLLED for (int i = 0; i < lanes; i++) square[i] = zipped[i];                     \
        }                                                                                     \
        UNROLLED for (int i = 0; i < lanes; i++) {                                            \
          memcpy(moved(to, r + i, c, sizeof(element)).data, &square[i], 16);                  \
        }                                                                                     \
      }                                                                                       \
    }                                                                                         \
  }
TRANSPOSE_SMALL(transpose_8, uint8_t, 16, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
TRANSPOSE_SMALL(transpose_16, uint16_t, 8, 0, 8, 1, 9, 2, 10, 3, 11)

/* The source runs backwards, or takes every second element. Elements have 4 or 8 bytes, and there
 * are more columns than lanes. */
JHLO_INLINE void shuffle_rows(strided to, strided from, int64_t rows, int64_t columns,
                              int64_t size) {
  int64_t lanes = VECTOR_BYTES / size;
  for (int64_t r = 0; r < rows; r++) {
    for (int64_t column = 0; column < columns; column += lanes) {
      int64_t c = jhlo_min(column, columns - lanes);
      const char* in = moved(from, r, c, size).data;
      vu8 value;
      if (from.column_stride == -1) {
        in -= (lanes - 1) * size;
        value = size == 4 ? (vu8)vu32_reverse(vu32_load(in)) : (vu8)vu64_reverse(vu64_load(in));
      } else if (c == 0) {
        const char* next = in + VECTOR_BYTES;
        value = size == 4 ? (vu8)vu32_evens(vu32_load(in), vu32_load(next))
                          : (vu8)vu64_evens(vu64_load(in), vu64_load(next));
      } else {
        /* From one element earlier, so as not to read past the last. */
        in -= size;
        const char* next = in + VECTOR_BYTES;
        value = size == 4 ? (vu8)vu32_odds(vu32_load(in), vu32_load(next))
                          : (vu8)vu64_odds(vu64_load(in), vu64_load(next));
      }
      vu8_store(moved(to, r, c, size).data, value);
    }
  }
}

/* The source's elements are from 2 to JHLO_MOST_CHANNELS apart. */
JHLO_INLINE void pick_rows(strided to, strided from, int64_t rows, int64_t columns, int64_t size) {
  if (from.row_stride == 1 && rows == from.column_stride) {
    char* planes[JHLO_MOST_CHANNELS];
    for (int64_t r = 0; r < rows; r++) planes[r] = moved(to, r, 0, size).data;
    jhlo_split_channels(planes, from.data, columns, rows, size);
    return;
  }
  for (int64_t r = 0; r < rows; r++) {
    jhlo_pick_channel(moved(to, r, 0, size).data, moved(from, r, 0, size).data, columns,
                      from.column_stride, size);
  }
}

#ifdef VECTOR_HAS_MASKED_STORES
/* Writes one channel of interleaved data. Elements have 4 or 8 bytes, and fill a vector. */
JHLO_INLINE void place_rows(strided to, strided from, int64_t rows, int64_t columns, int64_t size) {
  const int lanes = (int)(VECTOR_BYTES / size), words = (int)(size / 4);
  const int stride = (int)to.column_stride, reciprocal = 1024 / stride + 1;
  vs32 sources[JHLO_MOST_CHANNELS], masks[JHLO_MOST_CHANNELS];
  UNROLLED for (int k = 0; k < JHLO_MOST_CHANNELS; k++) {
    const vs32 place = (vs32_iota() >> (words - 1)) + k * lanes;
    const vs32 element = place * reciprocal >> 10;
    masks[k] = element * stride == place;
    sources[k] = element * words + (vs32_iota() & (words - 1));
  }
  for (int64_t r = 0; r < rows; r++) {
    for (int64_t column = 0; column < columns; column += lanes) {
      int64_t c = jhlo_min(column, columns - lanes);
      const vs32 value = vs32_load(moved(from, r, c, size).data);
      char* out = moved(to, r, c, size).data;
      UNROLLED for (int k = 0; k < JHLO_MOST_CHANNELS; k++) {
        if (k >= stride) continue;
        vs32_store_where(out + k * VECTOR_BYTES, masks[k], __builtin_shuffle(value, sources[k]));
      }
    }
  }
}
#endif

JHLO_INLINE strided flipped(strided matrix) {
  return (strided){matrix.data, matrix.column_stride, matrix.row_stride};
}

JHLO_INLINE void copy_sized(strided to, strided from, int64_t rows, int64_t columns, int64_t size) {
  int64_t lanes = VECTOR_BYTES / size;
  bool words = size == 4 || size == 8;
  if (to.column_stride == 1) {
    if (from.column_stride == 0 && size <= 8) {
      fill_rows(to, from, rows, columns, size);
      return;
    }
    if (words && from.row_stride == 1 && rows >= lanes && columns >= lanes) {
      transpose(to, from, rows, columns, size);
      return;
    }
    if (size <= 2 && from.row_stride == 1 && rows * size >= 16 && columns * size >= 16) {
      (size == 1 ? transpose_8 : transpose_16)(to, from, rows, columns);
      return;
    }
    if (words && (from.column_stride == -1 || from.column_stride == 2) && columns > lanes) {
      shuffle_rows(to, from, rows, columns, size);
      return;
    }
    if (size <= 8 && from.column_stride >= 2 && from.column_stride <= JHLO_MOST_CHANNELS &&
        columns > 2 * lanes) {
      pick_rows(to, from, rows, columns, size);
      return;
    }
  }
#ifdef VECTOR_HAS_MASKED_STORES
  if (words && from.column_stride == 1 && to.column_stride >= 2 &&
      to.column_stride <= JHLO_MOST_CHANNELS && columns >= lanes) {
    place_rows(to, from, rows, columns, size);
    return;
  }
#endif
  if (columns < 8 && rows > columns) {
    copy_elements(flipped(to), flipped(from), columns, rows, size);
  } else {
    copy_elements(to, from, rows, columns, size);
  }
}

void jhlo_copy_strided(const strided* to, const strided* from, int64_t rows, int64_t columns,
                       int64_t element_bytes) {
  /* Field by field, as they were just written: a wider load would wait for those stores. */
  strided out = {to->data, to->row_stride, to->column_stride};
  strided in = {from->data, from->row_stride, from->column_stride};
  if (out.row_stride == columns * out.column_stride &&
      in.row_stride == columns * in.column_stride) {
    columns *= rows;
    rows = 1;
  }
  if (columns == 1) {
    out = flipped(out);
    in = flipped(in);
    columns = rows;
    rows = 1;
  }
  /* One shuffle repeats small elements, where merging planes of them takes several. */
  const bool repeats = in.column_stride == 0 && element_bytes <= 2 && columns == 3;
  if (columns <= JHLO_MOST_CHANNELS && in.row_stride == 1 && element_bytes <= 8 && !repeats &&
      rows * element_bytes >= VECTOR_BYTES && out.column_stride == 1 && out.row_stride == columns) {
    const char* planes[JHLO_MOST_CHANNELS];
    for (int64_t c = 0; c < columns; c++) planes[c] = moved(in, 0, c, element_bytes).data;
    jhlo_merge_channels(out.data, planes, rows, columns, element_bytes);
    return;
  }
  if (rows >= NARROW_ROWS && columns * element_bytes <= VECTOR_BYTES && out.column_stride == 1 &&
      out.row_stride == columns &&
      (in.column_stride != 1 || (in.row_stride != 0 && in.row_stride != columns))) {
    const narrow_blocks narrow = {in.data, in.row_stride, 1, 0, columns, in.column_stride};
    const int64_t done = jhlo_copy_narrow(out.data, &narrow, rows, element_bytes);
    if (done == rows) return;
    out = moved(out, done, 0, element_bytes);
    in = moved(in, done, 0, element_bytes);
    rows -= done;
  }
  if (out.column_stride == 1 && in.column_stride == 1) {
    if (in.row_stride == 0 && out.row_stride == columns && rows >= REPEATED_ROWS) {
      repeat_row(out.data, in.data, rows, columns * element_bytes);
      return;
    }
    copy_rows(out, in, rows, columns, element_bytes);
    return;
  }
  switch (element_bytes) {
    case 1:
      copy_sized(out, in, rows, columns, 1);
      break;
    case 2:
      copy_sized(out, in, rows, columns, 2);
      break;
    case 4:
      copy_sized(out, in, rows, columns, 4);
      break;
    case 8:
      copy_sized(out, in, rows, columns, 8);
      break;
    default:
      copy_sized(out, in, rows, columns, 16);
  }
}
