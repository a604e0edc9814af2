/* Piecewise linear activations of a vector of type T, for the loops and for finishes alike. */
#ifndef JHLO_ELEMENTWISE_RECTIFIERS_H
#define JHLO_ELEMENTWISE_RECTIFIERS_H

#include "simd/simd.h"

/* The extremes with a limit that is neither zero nor NaN, in one instruction. They keep a NaN. */
#define AT_MOST(T, x, limit) JHLO_PASTE(T, _lesser_of)(limit, x)
#define AT_LEAST(T, x, limit) JHLO_PASTE(T, _greater_of)(limit, x)

/* The maximum with +0, in two instructions for the general one's six. The second turns -0 to +0. */
#define RECTIFY(T, x) (AT_LEAST(T, x, (T){0}) + (T){0})

#define HARD_SWISH(T, x) (AT_MOST(T, RECTIFY(T, (x) + 3), (T){0} + 6) / 6 * (x))

#endif
