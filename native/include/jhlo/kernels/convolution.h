/* Descriptors of the kernels that slide a window over f32 images whose features come last.
 *
 * The result is [batch, down, across, features]. The buffers are the images, the kernel's other
 * operands, the result, and then the epilogue's.
 */
#ifndef JHLO_KERNELS_CONVOLUTION_H
#define JHLO_KERNELS_CONVOLUTION_H

#include <stdint.h>

#include "fusion.h"

enum {
  JHLO_CHANNELWISE_PIXELS = 8,   /* Whose sums are in registers together. */
  JHLO_CHANNELWISE_TAPS = 7,     /* Whose weights are. */
  JHLO_CHANNELWISE_SEGMENT = 64, /* The most pixels whose inputs are listed at a time. */
  JHLO_CHANNELWISE_LINE = 72,    /* The entries of such a list, for one row of a run of taps. */
  JHLO_WINOGRAD_PLANES = 16
};

/* Tap t at position p reads pixel p * stride + t * dilation - padding, if that is below size. */
typedef struct jhlo_image_axis {
  int64_t size;
  int64_t bytes; /* From one pixel to the next. */
  int64_t positions;
  int64_t taps;
  int64_t stride;
  int64_t dilation;
  int64_t padding;
} jhlo_image_axis;

typedef struct jhlo_images {
  int64_t batch;
  int64_t batch_bytes;
  jhlo_image_axis down;
  jhlo_image_axis across;
  int64_t features;            /* Contiguous, and at least a vector. */
  const float* outside;        /* The pixel that every place outside an image has. */
  const jhlo_fusion* epilogue; /* Or NULL. It has the start of the workspace. */
} jhlo_images;

/* Taps of a row of the window: `count` of them, from `first` on, `tap_step` apart. */
typedef struct jhlo_tap_run {
  int64_t first;
  int64_t count;
} jhlo_tap_run;

/* A window over each feature alone: a depthwise convolution, whose second operand is the weights as
 * [down, across, features], or a pool. Or over each `group` of features, if a vector holds whole
 * groups. Those weights are [down, across, group, features].
 *
 * Moving `period` positions along a row is the same as moving `tap_step` taps. So pixels that far
 * apart, under a run of taps, share their inputs as if there were no stride and no dilation. */
typedef struct jhlo_channelwise {
  jhlo_images images;
  const jhlo_tap_run* runs;
  int64_t run_count;
  int64_t group;
  int64_t period;
  int64_t tap_step;
  int64_t segment; /* The pixels worked on at a time: at most period * JHLO_CHANNELWISE_SEGMENT. */
  /* A task takes one of so many ranges of the pixels, and one of so many of the features. */
  int64_t pixel_tasks;
  int64_t feature_tasks;
  int64_t lines_workspace; /* Where the lists go: one for each run in each row of the window. */
} jhlo_channelwise;

/* A 3 by 3 convolution without stride, in tiles of 2 by 2 positions that are one dilation apart.
 * Its second operand is the weights as [3, 3, features, outputs], and its third is what
 * "winograd.weights" makes of them with the same descriptor: JHLO_WINOGRAD_PLANES matrices, each as
 * the panels of the outer-product kernel, the last no wider than its whole vectors. */
typedef struct jhlo_winograd {
  jhlo_images images;
  int64_t outputs;
  int64_t tiles_down;
  int64_t tiles_across;
  /* The tiles and the panels are cut into so many ranges, and those into blocks of these sizes. */
  int64_t tile_tasks;
  int64_t panel_tasks;
  int64_t tile_block;
  int64_t panel_block;
  int64_t read_ahead;   /* As in jhlo_product. */
  const int64_t* along; /* The offset in bytes of each feature in a pixel. */
  /* The workspace has the planes of a block's transformed inputs, those of its products, and room
   * for a pixel of the result that is thrown away. A plane has a row for each tile. */
  int64_t inputs_workspace;
  int64_t input_row_bytes;
  int64_t input_plane_bytes;
  int64_t products_workspace;
  int64_t product_row_bytes;
  int64_t product_plane_bytes;
  int64_t discard_workspace;
} jhlo_winograd;

#endif
