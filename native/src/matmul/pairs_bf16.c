#include "matmul/pairs_bf16.h"

#if JHLO_ISA == 2
#define NUMBER f32
#define MULTIPLY_ADD_INSTRUCTION "vdpbf16ps"
#include "matmul/typed/strips.h"

/* On Zen 5 the instruction is twice as fast as multiplying in f32. Intel's were not measured. */
static bool gains_by_bf16(void) {
  return __builtin_cpu_supports("avx512bf16") && __builtin_cpu_is("amd");
}

/* The instruction takes subnormals for zero. So one more buffer comes before the usual ones: a
 * predicate, true if no operand, term or sum can be subnormal. */
static int32_t multiply_bf16_pairs(const jhlo_task* task) {
  jhlo_task product = *task;
  const bool all_normal = *(const uint8_t*)*product.buffers++;
  const share own = share_of(&product);
  (all_normal ? outer : jhlo_multiply_bf16_halves)(&own);
  return JHLO_OK;
}
JHLO_EXPORT_IF(gains_by_bf16, "product.outer.pairs.f32", multiply_bf16_pairs);
#endif
