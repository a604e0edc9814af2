/* Copies of many rows that are each shorter than a vector, such as pixels and coordinates. */
#ifndef JHLO_FUSION_NARROW_H
#define JHLO_FUSION_NARROW_H

#include "core/kernel.h"

/* With fewer rows, finding the shuffle costs more than it saves. */
enum { NARROW_ROWS = 32 };

/* Small matrices, each `step` elements after the last. Strides may be zero or negative. */
typedef struct narrow_blocks {
  const char* data;
  int64_t step;
  int64_t rows;
  int64_t row_stride;
  int64_t columns;
  int64_t column_stride;
} narrow_blocks;

/* Copies the blocks without gaps, as far as shuffles of whole vectors can do it. It returns how
 * many it has copied, which are the first, and may be none. */
#define jhlo_copy_narrow JHLO_VARIANT(jhlo_copy_narrow)
int64_t jhlo_copy_narrow(char* to, const narrow_blocks* from, int64_t count, int64_t element_bytes);

#endif
