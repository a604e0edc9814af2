/* Copies between matrices with any strides. */
#ifndef JHLO_FUSION_STRIDED_H
#define JHLO_FUSION_STRIDED_H

#include "simd/simd.h"

/* From about here on memcpy's start-up has paid off. */
enum { LONG_ROW_BYTES = 4096 };

/* Covers a length from `piece` up to twice that with two moves, which may overlap. */
JHLO_INLINE void copy_ends(char* to, const char* from, int64_t bytes, size_t piece) {
  memcpy(to, from, piece);
  memcpy(to + bytes - piece, from + bytes - piece, piece);
}

JHLO_INLINE void copy_row(char* to, const char* from, int64_t bytes) {
  if (bytes >= LONG_ROW_BYTES) {
    memcpy(to, from, (size_t)bytes);
  } else if (bytes >= VECTOR_BYTES) {
    int64_t last = bytes - VECTOR_BYTES;
    _Pragma("GCC unroll 4") for (int64_t i = 0; i < last; i += VECTOR_BYTES) {
      vu8_store(to + i, vu8_load(from + i));
    }
    vu8_store(to + last, vu8_load(from + last));
  } else if (bytes >= 32) {
    copy_ends(to, from, bytes, 32);
  } else if (bytes >= 16) {
    copy_ends(to, from, bytes, 16);
  } else if (bytes >= 8) {
    copy_ends(to, from, bytes, 8);
  } else if (bytes >= 4) {
    copy_ends(to, from, bytes, 4);
  } else if (bytes >= 2) {
    copy_ends(to, from, bytes, 2);
  } else {
    *to = *from;
  }
}

/* Strides are in elements, and may be zero or negative. */
typedef struct strided {
  char* data;
  int64_t row_stride;
  int64_t column_stride;
} strided;

/* The two matrices do not overlap. An element has 1, 2, 4, 8 or 16 bytes. */
#define jhlo_copy_strided JHLO_VARIANT(jhlo_copy_strided)
void jhlo_copy_strided(const strided* to, const strided* from, int64_t rows, int64_t columns,
                       int64_t element_bytes);

#endif
