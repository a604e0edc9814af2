/* Reading at a stride of two. */
#ifndef JHLO_MATMUL_EVENS_H
#define JHLO_MATMUL_EVENS_H

#include "simd/simd.h"

/* The bits of every second element of 4 or 8 bytes. The last one taken is the last one read. */
JHLO_INLINE vf32 load_evens(int64_t bytes, const char* from) {
  vf32 low = vf32_load(from), high = vf32_load(from + VECTOR_BYTES - bytes);
  if (bytes == 4) {
    return __builtin_shuffle(low, high, vs32_iota() * 2 - (vs32_iota() * 2 >= F32_LANES));
  }
  return (vf32)__builtin_shuffle((vf64)low, (vf64)high,
                                 vs64_iota() * 2 - (vs64_iota() * 2 >= F64_LANES));
}

#endif
