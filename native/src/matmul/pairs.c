/* Products of 32-bit sums, in which each element of an operand holds two s16 of the depth. */
#define NUMBER u32
#define MULTIPLY_ADD(a, b, sum) (vu32_multiply_pairs(a, b) + (sum))
#include "matmul/typed/strips.h"

EXPORT_PRODUCT("product.outer.pairs.u32", outer);
