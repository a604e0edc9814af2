/* What the kernels over images share: finding pixels, and the epilogue. */
#ifndef JHLO_CONVOLUTION_IMAGES_H
#define JHLO_CONVOLUTION_IMAGES_H

#include "core/kernel.h"
#include "fusion/finish.h"
#include "fusion/fusion.h"
#include "jhlo/kernels/convolution.h"
#include "matmul/product.h"
#include "simd/simd.h"

enum { FLOAT_BYTES = sizeof(float) };

JHLO_INLINE range share_among(int64_t size, int64_t tasks, int64_t task) {
  return (range){size * task / tasks, size * (task + 1) / tasks};
}

JHLO_INLINE bool is_inside(const jhlo_image_axis* axis, int64_t pixel) {
  return (uint64_t)pixel < (uint64_t)axis->size;
}

/* The pixel that a tap reads at a position. */
JHLO_INLINE int64_t under_tap(const jhlo_image_axis* axis, int64_t position, int64_t tap) {
  return position * axis->stride + tap * axis->dilation - axis->padding;
}

/* The offset of the vector that follows the one at `at` in a pixel of `bytes`. The last overlaps
 * the one before, so that none is partial. */
JHLO_INLINE int64_t next_vector(int64_t at, int64_t bytes) {
  at += VECTOR_BYTES;
  return at < bytes ? jhlo_min(at, bytes - VECTOR_BYTES) : bytes;
}

/* The epilogue, unless it is a finish. */
JHLO_INLINE const jhlo_fusion* tile_program(const jhlo_images* images) {
  return images->epilogue && !images->epilogue->finish_steps ? images->epilogue : NULL;
}

/* Consecutive pixels of the result that are stored, and wait for the tile program. */
typedef struct waiting_pixels {
  const jhlo_fusion* epilogue;
  void* const* buffers;
  void* workspace;
  int64_t first_feature, features;
  int64_t first, count;
} waiting_pixels;

JHLO_INLINE void run_epilogue(waiting_pixels* pixels) {
  if (pixels->epilogue) {
    jhlo_fusion_block(pixels->epilogue, pixels->buffers, pixels->workspace, pixels->first,
                      pixels->count, pixels->first_feature, pixels->features);
  }
  pixels->count = 0;
}

/* Adds pixels to those that wait, which get their epilogue first unless these follow them. */
JHLO_INLINE void add_waiting(waiting_pixels* pixels, int64_t first, int64_t count) {
  if (pixels->count > 0 && first != pixels->first + pixels->count) run_epilogue(pixels);
  if (pixels->count == 0) pixels->first = first;
  pixels->count += count;
}

#endif
