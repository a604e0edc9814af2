/* Products of f32 sums, in which each element of an operand holds two bf16 of the depth. */
#ifndef JHLO_MATMUL_PAIRS_BF16_H
#define JHLO_MATMUL_PAIRS_BF16_H

#include "matmul/product.h"

/* Widens each half to f32, and so keeps subnormals. */
void jhlo_multiply_bf16_halves(const share* own);

#endif
