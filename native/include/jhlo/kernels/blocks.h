/* The descriptor of a map over blocks. For each block, one thread runs a small plan on windows of
 * the buffers, with scratch memory of its own.
 *
 * A block's number has some outer digits, and last its number along the inner axis. The blocks
 * along that axis are dealt into `parts` ranges. The buffers are the operands, then the results.
 */
#ifndef JHLO_KERNELS_BLOCKS_H
#define JHLO_KERNELS_BLOCKS_H

#include <stdint.h>

#include "step.h"

/* Neighbouring blocks along the inner axis that have the same plan. Its slots are null, the scratch
 * memory, and then the windows. */
typedef struct jhlo_block_run {
  int64_t count;
  const int64_t* offsets; /* In bytes, of the first one's window in each buffer. */
  const int64_t* strides; /* From one block's window to the next. */
  const jhlo_step* steps;
  int64_t step_count;
} jhlo_block_run;

/* A result that combines those of all the blocks of a part. */
typedef struct jhlo_block_total {
  int64_t buffer;
  const void* combine; /* A jhlo_loop. */
  int64_t elements;
  int64_t bytes;
  int64_t workspace; /* Where any but the part's first block leaves its own. */
} jhlo_block_total;

typedef struct jhlo_blocks {
  int64_t buffer_count;
  int64_t outer_count;          /* Of the digits. */
  const int64_t* outer_sizes;   /* The innermost first. */
  const int64_t* outer_strides; /* For each digit, the bytes that it moves in each buffer. */
  const jhlo_block_run* runs;
  int64_t inner_size;
  int64_t parts;
  int64_t all_parts; /* Those for every value of the outer digits, which the tasks share evenly. */
  int64_t tasks;
  const jhlo_block_total* totals;
  int64_t total_count;
  /* The workspace starts with that of the steps. These are the offsets of the rest. */
  int64_t scratch;
  int64_t slots;
  int64_t addresses;
} jhlo_blocks;

#endif
