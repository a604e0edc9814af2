/* Natural logarithms. */
#ifndef JHLO_ELEMENTWISE_LOGARITHM_H
#define JHLO_ELEMENTWISE_LOGARITHM_H

#include "elementwise/coefficients.h"

#define SMALLEST_NORMAL F32_OR_F64(FLT_MIN, DBL_MIN)
#define LARGEST_FINITE F32_OR_F64(FLT_MAX, DBL_MAX)

/* x = 2^n (1 + f), where 1 + f lies between the roots of 1/2 and of 2. */
typedef struct {
  vreal n;
  vreal f;
  vreal s; /* f / (2 + f), so that log(1 + f) = 2 atanh(s). */
} split_real;

JHLO_INLINE split_real split_normal(vreal x) {
  const vbits root_half = (vbits)splat(0x1.6a09e667f3bcdp-1);
  vbits shifted = (vbits)x + ((vbits)splat(1) - root_half);
  vreal n = (vreal)(shifted >> MANTISSA_BITS | (vbits)splat(ROUNDER)) - (ROUNDER + EXPONENT_BIAS);
  vreal f = (vreal)((shifted & ((vbits)splat(SMALLEST_NORMAL) - 1)) + root_half) - 1;
  return (split_real){n, f, f / (2 + f)};
}

/* The logarithm plus a small addend. As 2s = f - sf, the leading term is the exact f. */
JHLO_INLINE vreal logarithm_of_split(split_real x, vreal addend) {
  vreal z = x.s * x.s;
  vreal tail = multiply_add(x.s, multiply_add(z, polynomial(z, LOGARITHM_TAIL), -x.f), addend);
  return multiply_add(x.n, splat(LN2[0]), x.f) + tail;
}

/* Sets the sign bit unless x is positive and normal. */
JHLO_INLINE vmask logarithm_unusual(vreal x) {
  return (vmask)(((vbits)x - (vbits)splat(SMALLEST_NORMAL)) |
                 ((vbits)splat(LARGEST_FINITE) - (vbits)x));
}

/* Puts in the logarithms of zero, negative numbers, infinity and NaN. */
JHLO_INLINE vreal with_special_logarithms(vreal x, vreal result) {
  result = choose(x <= LARGEST_FINITE, result, x);
  return choose(x == 0, splat(-INFINITY), choose(x < 0, splat(NAN), result));
}

JHLO_INLINE vreal logarithm_usual(vreal x) {
  split_real split = split_normal(x);
  return logarithm_of_split(split, split.n * LN2[1]);
}

JHLO_INLINE vreal logarithm_general(vreal x) {
  vmask subnormal = x < SMALLEST_NORMAL;
  split_real split = split_normal(choose(subnormal, x * (real)0x1p64, x));
  split.n -= zero_unless(subnormal, splat(64));
  return with_special_logarithms(x, logarithm_of_split(split, split.n * LN2[1]));
}

JHLO_INLINE vmask logarithm_plus_one_unusual(vreal x) { return logarithm_unusual(1 + x); }

/* log(u) for u = 1 + x as rounded, plus the first-order effect of that rounding. */
JHLO_INLINE vreal logarithm_plus_one_usual(vreal x) {
  vreal u = 1 + x;
  split_real split = split_normal(u);
  vreal addend = multiply_add(split.n, splat(LN2[1]), (x - (u - 1)) / u);
  return (vreal)((vbits)logarithm_of_split(split, addend) | sign_of(x));
}

JHLO_INLINE vreal logarithm_plus_one_general(vreal x) {
  return with_special_logarithms(1 + x, logarithm_plus_one_usual(x));
}

#endif
