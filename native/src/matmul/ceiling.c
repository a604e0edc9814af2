/* The most that a core can multiply and add, for benchmarks to measure products against. */
#include "simd/simd.h"

enum { CHAINS = 12 };

/* The descriptor is a count of rounds. Buffer 0 gets, for each task, the arithmetic that it did as
 * a double, and a second double that keeps the sums alive. */
static int32_t ceiling(const jhlo_task* task) {
  const int64_t rounds = *(const int64_t*)task->descriptor;
  const vf32 half = vf32_splat(0.5f), step = vf32_splat(1.0f / (float)rounds);
  vf32 sums[CHAINS];
  UNROLLED for (int i = 0; i < CHAINS; i++) sums[i] = vf32_splat((float)i);
  for (int64_t round = 0; round < rounds; round++) {
    UNROLLED for (int i = 0; i < CHAINS; i++) sums[i] = vf32_fma(sums[i], half, step);
  }
  UNROLLED for (int i = 1; i < CHAINS; i++) sums[0] += sums[i];
  double* report = (double*)task->buffers[0] + 2 * task->index;
  report[0] = 2.0 * CHAINS * F32_LANES * (double)rounds;
  report[1] = vf32_sum(sums[0]);
  return JHLO_OK;
}
JHLO_EXPORT("product.ceiling", ceiling);
