/* Descriptors of the kernels whose addresses depend on data, and of scans. Offsets, strides and
 * sizes count elements. */
#ifndef JHLO_KERNELS_INDEXING_H
#define JHLO_KERNELS_INDEXING_H

#include <stdint.h>

/* Adds number / divisor % size * stride to the offset of each item, or plane, of that number. */
typedef struct jhlo_index_term {
  int64_t divisor;
  int64_t size;
  int64_t stride;
} jhlo_index_term;

/* Where slices (a gather's result, a scatter's updates) lie in the operand. They are an array of
 * [planes, items, run], and each run is contiguous in the operand too. */
typedef struct jhlo_addressing {
  int64_t planes;
  int64_t items;
  int64_t run;
  int64_t items_per_index; /* That many items in a row share an index. */
  int64_t index_bytes;     /* 4 or 8 for signed indices, or 0 if there are none. */
  /* A negative index is first raised by `wrap`. It then fits if it lies in [0, limit], and adds
   * `stride` times itself to the offset. */
  int64_t wrap;
  int64_t limit;
  int64_t stride;
  int64_t item_term_count;
  const jhlo_index_term* item_terms;
  int64_t plane_term_count;
  const jhlo_index_term* plane_terms;
} jhlo_addressing;

/* "gather". Buffers: operand, indices, result; if `fills` is set, the element that replaces slices
 * which do not fit; and then the epilogue's. */
typedef struct jhlo_gather {
  jhlo_addressing addressing;
  int64_t element_bytes;
  int64_t planes_per_task;
  int64_t items_per_task;
  int64_t fills;
  const void* epilogue; /* Null, or a jhlo_fusion over [planes * items, run]. */
} jhlo_gather;

/* "scatter". Buffers: operand, indices, updates; if `source` is set, the indices for it; and if
 * `scaled` is set too, an f32 or f64 factor for each item. */
typedef struct jhlo_scatter {
  jhlo_addressing addressing;
  /* If not null, the updates are what this gather takes from the third buffer. Both addressings
   * then have one plane, and the same items and run. */
  const jhlo_addressing* source;
  int64_t scaled;
  /* "scatter-OPERATION.TYPE", "scatter-replace.BYTES", or if scaled "scatter-add-scaled.TYPE". */
  const void* combine;
  int64_t element_bytes;
  int64_t operand_elements;
  /* Different blocks of planes and items never write the same element. */
  int64_t planes_per_task;
  int64_t items_per_task;
  /* If over 1, there is one block, any two runs are the same or disjoint, and this many tasks
   * share out the operand instead. */
  int64_t shares;
  int64_t only_if_clustered; /* Whether sharing pays only when nearby items go to nearby places. */
} jhlo_scatter;

/* "scan-OPERATION.TYPE" along the middle of [outer, length, inner]. A task takes some of `outer`,
 * one segment of `length` and one strip of `inner`. Segments count from where the scan starts.
 *
 * Buffers: input, output, the initial value, and if there are several segments an array of [outer,
 * segments, inner] with the result at the end of each. With `totals_only` the output is such an
 * array, of each segment's own total. The workspace holds two rows of a strip, each rounded up to
 * 64 bytes. */
typedef struct jhlo_scan {
  int64_t outer;
  int64_t length;
  int64_t inner;
  int64_t outer_per_task;
  int64_t segment;
  int64_t strip;
  int64_t reverse;
  int64_t totals_only;
} jhlo_scan;

/* "arg-maximum.TYPE" and "arg-minimum.TYPE" along the middle of [outer, length, inner], with tasks
 * as a scan's. Buffers: input, and [outer, segments, inner] indices as wide as the input's
 * elements. The kernel of the same name with "-merge" then takes those two buffers and the result,
 * in one task. */
typedef struct jhlo_arg_extreme {
  int64_t outer;
  int64_t length;
  int64_t inner;
  int64_t outer_per_task;
  int64_t segment;
  int64_t strip;
} jhlo_arg_extreme;

typedef struct jhlo_window_axis {
  int64_t size;
  int64_t positions;
  int64_t window;
  int64_t stride;
  int64_t padding_low;
} jhlo_window_axis;

/* "window-select-DIRECTION.TYPE" on an array of [batch, axes..., channels]. Buffers: that array,
 * and [batch, positions..., channels] integers as wide as its elements, which get the row-major
 * number among `axes` of the place selected, or -1 if the window holds only padding. The workspace
 * holds an int64_t for each element of a window, and four for each axis. */
typedef struct jhlo_window_select {
  int64_t rank;
  const jhlo_window_axis* axes;
  int64_t channels;
  int64_t windows; /* The batch times the positions. */
  int64_t windows_per_task;
} jhlo_window_select;

#endif
