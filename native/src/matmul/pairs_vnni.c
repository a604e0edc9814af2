/* As pairs.c, for processors that multiply the pairs and add them to a sum in one instruction. */
#include "matmul/product.h"

#if JHLO_ISA == 2
#define NUMBER u32
#define MULTIPLY_ADD_INSTRUCTION "vpdpwssd"
#include "matmul/typed/strips.h"

static bool has_vnni(void) { return __builtin_cpu_supports("avx512vnni"); }

PRODUCT_KERNEL(outer)
JHLO_EXPORT_IF(has_vnni, "product.outer.pairs.u32", outer_kernel);
#endif
