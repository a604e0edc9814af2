/* Between the transform of n pairs of real numbers and the transform of those 2n numbers. */
#ifndef JHLO_FFT_UNTANGLE_H
#define JHLO_FFT_UNTANGLE_H

#include "fft/complex.h"
#include "jhlo/kernels/fft.h"

typedef struct mirrored {
  complexes low, high; /* The values at k and at n - k. */
} mirrored;

/* Works in both directions, which differ only in their weights. */
JHLO_INLINE mirrored untangle(complexes low, complexes high, complexes weight) {
  const vector half = VECTOR(splat)(0.5);
  complexes sum = {low.re + high.re, low.im - high.im};
  complexes odd = multiply((complexes){low.re - high.re, low.im + high.im}, weight);
  return (mirrored){scale_add(sum, half, odd),
                    {VECTOR(fma)(sum.re, half, -odd.re), VECTOR(fma)(sum.im, -half, odd.im)}};
}

JHLO_INLINE mirrored untangle_ends(complexes first) {
  return (mirrored){{first.re + first.im, VECTOR(zero)()}, {first.re - first.im, VECTOR(zero)()}};
}

/* The imaginary parts of the two ends are ignored, as no real signal has them. */
JHLO_INLINE complexes tangle_ends(complexes first, complexes last) {
  return scale((complexes){first.re + last.re, first.re - last.re}, VECTOR(splat)(0.5));
}

JHLO_INLINE complexes reverse(complexes a) {
  return (complexes){VECTOR(reverse)(a.re), VECTOR(reverse)(a.im)};
}

static int32_t untangle_rows(const jhlo_task* task) {
  const jhlo_fft_untangle* plan = task->descriptor;
  int64_t n = plan->length, row = task->index / plan->parts, part = task->index % plan->parts;
  const real* from = (const real*)task->buffers[0] + 2 * row * (n + plan->inverse);
  real* to = (real*)task->buffers[1] + 2 * row * (n + !plan->inverse);
  const real* weights = plan->weights;
  if (part == 0 && plan->inverse) {
    store_neighbours(to, tangle_ends(entry(from, 0), entry(from, n)), 1);
  } else if (part == 0) {
    mirrored ends = untangle_ends(entry(from, 0));
    store_neighbours(to, ends.low, 1);
    store_neighbours(to + 2 * n, ends.high, 1);
  }
  int64_t share = jhlo_ceil_div(n / 2, plan->parts * LANES) * LANES;
  int64_t k = 1 + part * share, end = jhlo_min(k + share, n / 2 + 1);
  for (; k + LANES <= end; k += LANES) {
    int64_t mirror = n - k - (LANES - 1);
    mirrored pair = untangle(load_neighbours(from + 2 * k, LANES),
                             reverse(load_neighbours(from + 2 * mirror, LANES)),
                             load_neighbours(weights + 2 * k, LANES));
    store_neighbours(to + 2 * k, pair.low, LANES);
    store_neighbours(to + 2 * mirror, reverse(pair.high), LANES);
  }
  for (; k < end; k++) {
    mirrored pair = untangle(entry(from, k), entry(from, n - k), entry(weights, k));
    store_neighbours(to + 2 * k, pair.low, 1);
    store_neighbours(to + 2 * (n - k), pair.high, 1);
  }
  return JHLO_OK;
}

#endif
