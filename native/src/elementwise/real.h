/* Names for the float type of REAL_BITS bits, so that code is written once for f32 and f64. */
#ifndef JHLO_ELEMENTWISE_REAL_H
#define JHLO_ELEMENTWISE_REAL_H

#include <float.h>
#include <math.h>

#include "elementwise/element_loop.h"

/* By precision. */
#if REAL_BITS == 32
#define F32_OR_F64(f32_choice, f64_choice) f32_choice
#else
#define F32_OR_F64(f32_choice, f64_choice) f64_choice
#endif

typedef F32_OR_F64(float, double) real;
#define vreal F32_OR_F64(vf32, vf64)
#define vmask F32_OR_F64(vs32, vs64)
#define vbits F32_OR_F64(vu32, vu64)
#define REAL_LANES F32_OR_F64(F32_LANES, F64_LANES)
#define MANTISSA_BITS F32_OR_F64(23, 52)
#define EXPONENT_BIAS F32_OR_F64(127, 1023)
#define REAL_EXPORT(operation, loop) JHLO_EXPORT(operation F32_OR_F64(".f32", ".f64"), loop)

#define splat(value) JHLO_PASTE(vreal, _splat)((real)(value))
#define choose JHLO_PASTE(vreal, _select)
#define multiply_add JHLO_PASTE(vreal, _fma)
#define magnitude JHLO_PASTE(vreal, _abs)
#define with_sign JHLO_PASTE(vreal, _copy_sign)
#define square_root JHLO_PASTE(vreal, _sqrt)
#define maximum_of JHLO_PASTE(vreal, _max)
#define minimum_of JHLO_PASTE(vreal, _min)
#define sign_bits JHLO_PASTE(vmask, _sign_bits)

/* These two keep a NaN. */
JHLO_INLINE vreal at_most(vreal x, real limit) {
  return JHLO_PASTE(vreal, _lesser_of)(splat(limit), x);
}
JHLO_INLINE vreal at_least(vreal x, real limit) {
  return JHLO_PASTE(vreal, _greater_of)(splat(limit), x);
}

JHLO_INLINE vbits sign_of(vreal x) { return (vbits)x & (vbits)splat(-0.0); }
JHLO_INLINE vreal flip_sign(vreal x, vbits sign) { return (vreal)((vbits)x ^ sign); }
JHLO_INLINE vreal zero_unless(vmask mask, vreal x) { return (vreal)(mask & (vmask)x); }

/* Sets the sign bit where |x| is above the limit or NaN, with integer instructions, which leave the
 * multipliers free. */
JHLO_INLINE vmask beyond(vreal x, real limit) { return (vmask)splat(limit) - (vmask)magnitude(x); }

/* Adding this to a number of less than a third of its size rounds that to an integer, which then
 * stands in the low bits of the sum. */
#define ROUNDER ((real)F32_OR_F64(0x1.8p23, 0x1.8p52))

JHLO_INLINE vreal round_to_even(vreal x) {
#ifdef VECTOR_HAS_ROUNDING
  return JHLO_PASTE(vreal, _round_to_even)(x);
#else
  const real all_integers = F32_OR_F64(0x1p23, 0x1p52);
  vreal size = magnitude(x);
  vreal shift = zero_unless(size < all_integers, splat(all_integers));
  return flip_sign(size + shift - shift, sign_of(x));
#endif
}

#define polynomial(x, coefficients) horner(x, coefficients, sizeof coefficients / sizeof(real))

JHLO_INLINE vreal horner(vreal x, const real* coefficients, int count) {
  vreal sum = splat(coefficients[count - 1]);
  UNROLLED for (int k = count - 2; k >= 0; k--) sum = multiply_add(sum, x, splat(coefficients[k]));
  return sum;
}

#endif
