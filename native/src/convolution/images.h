/* What the kernels over images share: finding pixels, and the epilogue. */
#ifndef JHLO_CONVOLUTION_IMAGES_H
#define JHLO_CONVOLUTION_IMAGES_H

#include "core/kernel.h"
#include "fusion/fusion.h"
#include "jhlo/kernels/convolution.h"
#include "simd/simd.h"

enum { FLOAT_BYTES = sizeof(float) };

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

/* Consecutive pixels of the result that are finished, and wait for the epilogue. */
typedef struct finished {
  const jhlo_fusion* epilogue;
  void* const* buffers;
  void* workspace;
  int64_t first_feature, features;
  int64_t first, count;
} finished;

JHLO_INLINE void run_epilogue(finished* pixels) {
  if (pixels->epilogue) {
    jhlo_fusion_block(pixels->epilogue, pixels->buffers, pixels->workspace, pixels->first,
                      pixels->count, pixels->first_feature, pixels->features);
  }
  pixels->count = 0;
}

/* Adds pixels to those that wait, which get their epilogue first unless these follow them. */
JHLO_INLINE void add_finished(finished* pixels, int64_t first, int64_t count) {
  if (pixels->count > 0 && first != pixels->first + pixels->count) run_epilogue(pixels);
  if (pixels->count == 0) pixels->first = first;
  pixels->count += count;
}

#endif
