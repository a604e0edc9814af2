/* The descriptor of a product of a few f32 rows with a matrix of narrow weights. Each weight counts
 * as (weight - zero) * scale, with both operations rounded in f32.
 *
 * The matrix lies as contiguous lines. For "narrow.inner" each is a column, and the lines
 * are cut into groups. For "narrow.outer" each is a step of the depth, and a group is so many whole
 * lines, with a scale and a zero for each column.
 *
 * The buffers are the rows, the weights, the scales, the zeros, the result, and the epilogue's.
 */
#ifndef JHLO_KERNELS_NARROW_H
#define JHLO_KERNELS_NARROW_H

#include <stdint.h>

#include "fusion.h"

enum {
  JHLO_NARROW_ROWS = 4, /* Those that share one pass over the weights. */
  JHLO_NARROW_LINES = 4 /* The fewest columns of "narrow.inner", and a divisor of its granule. */
};

/* The distances in floats between the scales, or the zeros, of a matrix. */
typedef struct jhlo_narrow_strides {
  int64_t column; /* It is 1 for "narrow.outer". */
  int64_t group;
} jhlo_narrow_strides;

typedef struct jhlo_narrow {
  int64_t rows;
  int64_t columns;
  int64_t depth;
  int64_t group; /* It divides the depth. */
  jhlo_narrow_strides scales;
  jhlo_narrow_strides zeros;
  int64_t tasks;
  int64_t granule;             /* Each task's columns start at a multiple of this. */
  int64_t block;               /* The columns worked on at a time, a multiple of the granule. */
  int64_t workspace;           /* Where the kernel's part starts. The epilogue has the start. */
  const jhlo_fusion* epilogue; /* Or NULL. */
} jhlo_narrow;

#endif
