/* Copies between matrices with any strides. */
#ifndef JHLO_FUSION_STRIDED_H
#define JHLO_FUSION_STRIDED_H

#include "core/kernel.h"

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
