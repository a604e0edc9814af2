/* Population counts, for processors that have a vector instruction for them. */
#include "elementwise/vector_loop.h"

#if JHLO_ISA == 2
static bool counts_bits(void) { return __builtin_cpu_supports("avx512vpopcntdq"); }

#define DEFINE_COUNT(bits, instruction)                                 \
  JHLO_INLINE vu##bits ones_##bits(vu##bits x) {                        \
    __asm__(instruction " %0, %0" : "+v"(x));                           \
    return x;                                                           \
  }                                                                     \
  VECTOR_LOOP(count_##bits, vu##bits, 1, BLOCKED, ones_##bits(x))       \
  DEFINE_LINKS_UNARY(count_##bits, vu##bits)                            \
  JHLO_EXPORT_IF(counts_bits, "popcnt.s" #bits, count_##bits);          \
  JHLO_EXPORT_IF(counts_bits, "popcnt.u" #bits, count_##bits);          \
  JHLO_EXPORT_IF(counts_bits, "popcnt.s" #bits "/h", count_##bits##_h); \
  JHLO_EXPORT_IF(counts_bits, "popcnt.u" #bits "/h", count_##bits##_h);

DEFINE_COUNT(32, "vpopcntd")
DEFINE_COUNT(64, "vpopcntq")
#endif
