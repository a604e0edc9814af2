/* The add-rotate-xor rounds of counter-based generators such as ThreeFry, which JAX writes out as
 * elementwise operations. A round has two results, so no jhlo_loop can keep it in registers. */
#ifndef JHLO_FUSION_MIX_H
#define JHLO_FUSION_MIX_H

#include "simd/simd.h"

enum { MIX_VECTORS = 4 };

JHLO_INLINE void mix_vectors(vu32* a, vu32* b, int count, uint64_t rotations) {
  for (; rotations; rotations >>= 8) {
    vu32 left = vu32_splat(rotations & 31), right = 32 - left;
    UNROLLED for (int k = 0; k < count; k++) {
      a[k] += b[k];
      /* The portable variant has no shift with a count for each lane, which elsewhere is faster. */
      b[k] = (JHLO_ISA ? b[k] << left | b[k] >> right : b[k] << left[0] | b[k] >> right[0]) ^ a[k];
    }
  }
}

/* Either result may be the very address of its operand. */
static inline void mix_rounds(uint32_t* out_a, uint32_t* out_b, const uint32_t* in_a,
                              const uint32_t* in_b, int64_t n, uint64_t rotations) {
  vu32 a[MIX_VECTORS], b[MIX_VECTORS];
  int64_t i = 0;
  for (; i + MIX_VECTORS * F32_LANES <= n; i += MIX_VECTORS * F32_LANES) {
    UNROLLED for (int k = 0; k < MIX_VECTORS; k++) {
      a[k] = vu32_load(in_a + i + k * F32_LANES);
      b[k] = vu32_load(in_b + i + k * F32_LANES);
    }
    mix_vectors(a, b, MIX_VECTORS, rotations);
    UNROLLED for (int k = 0; k < MIX_VECTORS; k++) {
      vu32_store(out_a + i + k * F32_LANES, a[k]);
      vu32_store(out_b + i + k * F32_LANES, b[k]);
    }
  }
  for (; i < n; i += F32_LANES) {
    int64_t lanes = jhlo_min(n - i, F32_LANES);
    a[0] = vu32_load_partial(in_a + i, lanes);
    b[0] = vu32_load_partial(in_b + i, lanes);
    mix_vectors(a, b, 1, rotations);
    vu32_store_partial(out_a + i, a[0], lanes);
    vu32_store_partial(out_b + i, b[0], lanes);
  }
}

#endif
