/* The descriptor of the kernels that sort. */
#ifndef JHLO_KERNELS_SORT_H
#define JHLO_KERNELS_SORT_H

#include <stdint.h>

/* The most bits that a radix pass takes at once, and how many buckets those make. */
enum { JHLO_SORT_DIGIT_BITS = 11, JHLO_SORT_BUCKETS = 1 << JHLO_SORT_DIGIT_BITS };

/* Finds the stable ascending order of each row, by keys of several unsigned 32-bit words. The first
 * buffers are the words, most significant first, each [rows, length]. The next is the result, s32
 * [rows, keep]: where in its row each of the first elements comes from.
 *
 * "sort-rows" does it all, with a workspace of 16 bytes for each element of a row.
 *
 * Long rows are cut into chunks instead, a task for each, and go through "sort-measure",
 * "sort-count", "sort-distribute" and "sort-buckets". Those keep everything, and take three more
 * buffers: 16 bytes for each element, a jhlo_key_range for each chunk and word, and a uint32_t for
 * each chunk and bucket. */
typedef struct jhlo_sort {
  int64_t words;
  int64_t rows;
  int64_t length;
  int64_t keep;
  int64_t rows_per_task;
  int64_t chunk;
} jhlo_sort;

typedef struct jhlo_key_range {
  uint32_t least;
  uint32_t greatest;
} jhlo_key_range;

#endif
