#include "matmul/pairs_bf16.h"

#if JHLO_ISA == 2
#define UPPER(pairs) ((vf32)((vu32)(pairs)&0xffff0000u))
#define LOWER(pairs) ((vf32)((vu32)(pairs) << 16))

#define NUMBER f32
/* In the order of vdpbf16ps, so that the two agree wherever nothing is subnormal. */
#define MULTIPLY_ADD(a, b, sum) vf32_fma(LOWER(a), LOWER(b), vf32_fma(UPPER(a), UPPER(b), sum))
#include "matmul/typed/strips.h"

void jhlo_multiply_bf16_halves(const share* own) { outer(own); }
#endif
