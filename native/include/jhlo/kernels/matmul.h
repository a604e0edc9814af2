/* Descriptors of products. Dot and Convolution both become
 *
 *   result[batch, row, column] = sum over depth of lhs[batch, row, depth] * rhs[batch, depth,
 * column]
 *
 * where each of the four indices is a mixed-radix number whose digits have any strides. Strides may
 * overlap, which is how a convolution's patches are read without being written out.
 *
 * The buffers are the lhs, the rhs, the result, and then the epilogue's.
 */
#ifndef JHLO_KERNELS_MATMUL_H
#define JHLO_KERNELS_MATMUL_H

#include <stdint.h>

#include "fusion.h"

enum jhlo_product_array { JHLO_LHS, JHLO_RHS, JHLO_RESULT };

enum {
  JHLO_PRODUCT_MAX_BLOCK = 1024, /* Of an index whose offsets a kernel lists. */
  JHLO_PRODUCT_MAX_RUNS = 256,   /* Contiguous runs in a block of an inner product's depth. */
  JHLO_PRODUCT_TILE_ROWS = 6
};

/* One digit of an index. */
typedef struct jhlo_product_axis {
  int64_t size;
  int64_t strides[3]; /* In bytes, for each jhlo_product_array. */
} jhlo_product_axis;

typedef struct jhlo_product_index {
  const jhlo_product_axis* axes; /* The innermost first, and at least one. */
  int64_t axis_count;
  int64_t size;
  /* It is cut into `tasks` nearly equal ranges, each of which starts at a multiple of `granule`. */
  int64_t tasks;
  int64_t granule;
  int64_t block; /* How much of a range is worked on at a time. */
} jhlo_product_index;

/* How a kernel reads an operand. */
enum jhlo_product_access {
  JHLO_READ_IN_PLACE,
  JHLO_READ_TRANSPOSED, /* In place, by BLAS. */
  JHLO_READ_COPY,       /* Each block is first copied to the workspace. */
  JHLO_READ_PANELS      /* The buffer holds what "pack" made of the operand. */
};

typedef struct jhlo_product {
  jhlo_product_index batch;
  jhlo_product_index rows;
  jhlo_product_index columns;
  /* Each range of the depth gives a result of its own, `part_bytes` after the one before. */
  jhlo_product_index depth;
  int64_t part_bytes;
  /* The result's columns are contiguous, and its rows are this far apart. */
  int64_t row_bytes;
  int64_t element_bytes;
  int32_t lhs_access;
  int32_t rhs_access;
  /* Where in the workspace the copies go. The epilogue has its start. */
  int64_t lhs_workspace;
  int64_t rhs_workspace;
  /* How many rows of a panel of the next block of the rhs to fetch into cache, for each eight that
   * a register tile multiplies of this one. */
  int64_t read_ahead;
  /* How far ahead of where it reads the weights in place a kernel prefetches. */
  int64_t prefetch_bytes;
  /* The weights are the operand that moves with the columns. */
  int64_t weights_array;
  /* If not NULL, the jhlo_loop that converts blocks of the weights, whose type is narrower. */
  const void* widen;
  int64_t narrow_bytes;
  int64_t widened_workspace;
  /* If not NULL, which runs of pixel_bytes in the lhs are all zeros. A row's part of each block of
   * the depth lies within one such run. */
  const uint8_t* zero_pixels;
  int64_t pixel_bytes;
  const jhlo_fusion* epilogue; /* Or NULL. */
  const void* gemm;            /* CBLAS functions, for the kernels that call them. */
  const void* gemv;
} jhlo_product;

#endif
