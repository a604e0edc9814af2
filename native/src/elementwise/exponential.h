/* The exponential, and the functions that are built on it. */
#ifndef JHLO_ELEMENTWISE_EXPONENTIAL_H
#define JHLO_ELEMENTWISE_EXPONENTIAL_H

#include "elementwise/coefficients.h"

#define LOG2_E 0x1.71547652b82fep0

/* Up to here, exp(x) and exp(-x) are normal numbers. */
#define EXPONENTIAL_LIMIT F32_OR_F64(86, 707)

/* x = n ln 2 + high + low, where |high + low| <= ln 2 / 2 and `high` is exact (Cody and Waite). */
typedef struct {
  vreal n;
  vreal high;
  vreal remainder; /* high + low, rounded. */
  vbits exponent;  /* n, in the low bits. */
} reduced_exponent;

JHLO_INLINE reduced_exponent reduce_by_ln2(vreal x) {
  vreal rounded = multiply_add(x, splat(LOG2_E), splat(ROUNDER));
  vreal n = rounded - ROUNDER;
  vreal high = multiply_add(n, splat(-LN2[0]), x);
  return (reduced_exponent){n, high, multiply_add(n, splat(-LN2[1]), high), (vbits)rounded};
}

/* x 2^n, where both x and the result are normal. */
JHLO_INLINE vreal scale_normal(vreal x, vbits n) {
  return (vreal)((vbits)x + (n << MANTISSA_BITS));
}

JHLO_INLINE vreal exponential_near_zero(vreal r) {
#if REAL_BITS == 32 && VECTOR_HAS_FMA
  return multiply_add(polynomial(r, EXPONENTIAL_SHORT), r, splat(1));
#else
  return multiply_add(multiply_add(polynomial(r, EXPONENTIAL_TAIL), r, splat(1)), r, splat(1));
#endif
}

JHLO_INLINE vmask exponential_unusual(vreal x) { return beyond(x, EXPONENTIAL_LIMIT); }

JHLO_INLINE vreal exponential_usual(vreal x) {
  reduced_exponent reduced = reduce_by_ln2(x);
  return scale_normal(exponential_near_zero(reduced.remainder), reduced.exponent);
}

/* Scales in two steps, the second of which rounds to a subnormal or overflows. Lanes that are
 * certain to be zero, as masked attention scores are, never underflow: that is slow on Intel. */
JHLO_INLINE vreal exponential_general(vreal x) {
  vmask nonzero = ~(x < F32_OR_F64(-104, -746));
  reduced_exponent reduced = reduce_by_ln2(at_most(zero_unless(nonzero, x), F32_OR_F64(89, 710)));
  vbits half = reduced.exponent >> 1;
  vreal result = exponential_near_zero(reduced.remainder) * scale_normal(splat(1), half);
  return zero_unless(nonzero, result * scale_normal(splat(1), reduced.exponent - half));
}

/* 2^n (1 + high + tail) - 1, summed from the left so that what cancels is exact. */
JHLO_INLINE vreal exponential_minus_one_usual(vreal x) {
  reduced_exponent reduced = reduce_by_ln2(x);
  vreal r = reduced.remainder, scale = scale_normal(splat(1), reduced.exponent);
  vreal tail = multiply_add(r * r, polynomial(r, EXPONENTIAL_TAIL), reduced.n * -LN2[1]);
  vreal sum = multiply_add(scale, tail, multiply_add(scale, reduced.high, scale - 1));
  return (vreal)((vbits)sum | sign_of(x));
}

JHLO_INLINE vreal exponential_minus_one_general(vreal x) {
  vreal usual = exponential_minus_one_usual(at_least(x, -EXPONENTIAL_LIMIT));
  vmask large = ~(x <= EXPONENTIAL_LIMIT);
  return sign_bits(large) ? choose(large, exponential_general(x), usual) : usual;
}

/* u = e / (1 + e) for e = exp(-|x|), and 1 - u where x is positive. The three roundings of that
 * quotient are too many, so a Newton step corrects it against e as an unrounded sum. */
JHLO_INLINE vreal logistic_usual(vreal x) {
  reduced_exponent reduced = reduce_by_ln2(-magnitude(x));
  vreal r = reduced.remainder, scale = scale_normal(splat(1), reduced.exponent);
  vreal fraction = scale * multiply_add(r * r, polynomial(r, EXPONENTIAL_TAIL), r);
  vreal e = scale + fraction;
  vreal u = e / (1 + e);
  vreal residual = multiply_add(-u, e, (scale - u) + fraction);
  u = multiply_add(residual, 1 - u, u);
  return choose(x < 0, u, 1 - u);
}

/* Beyond this the correction would be subnormal, and 1 + e is 1 anyway. */
#define LOGISTIC_LIMIT F32_OR_F64(60, 600)

JHLO_INLINE vmask logistic_unusual(vreal x) { return beyond(x, LOGISTIC_LIMIT); }

JHLO_INLINE vreal logistic_general(vreal x) {
  vreal usual = logistic_usual(at_most(x, LOGISTIC_LIMIT));
  vmask tiny = x < -LOGISTIC_LIMIT;
  return sign_bits(tiny) ? choose(tiny, exponential_general(x), usual) : usual;
}

/* With |x| = n ln 2 / 2 + r and c = r coth r, exp(2r) is (c + r) / (c - r), so that
 *   tanh |x| = (d - (c - r)) / d,  where d = (2^n - 1) / 2 (c + r) + c.
 * The series of c converges fast and in r^2, and the numerator shares the rounding error of d.
 * Below 0.55, where that subtraction would cancel, n is 0 and the quotient is r / c. */
JHLO_INLINE vreal hyperbolic_tangent(vreal x) {
  vreal size = at_most(magnitude(x), F32_OR_F64(10, 20));
  vmask large = (vmask)size > (vmask)splat(0.55);
  /* The low bits of the sum are the exponent field of 2^n / 2. */
  const real rounder = ROUNDER + (EXPONENT_BIAS - 1);
  vreal rounded = multiply_add(zero_unless(large, size), splat(2 * LOG2_E), splat(rounder));
  vreal n = rounded - rounder;
  /* The error of one rounded constant grows with n far more slowly than the slope of tanh falls. */
  vreal r = multiply_add(n, splat(-(LN2[0] + LN2[1]) / 2), size);
  vreal z = r * r;
  vreal c = multiply_add(z, polynomial(z, COTH_TAIL), splat(1));
  /* Negative exactly where x is large, which spares a register for the mask. */
  vreal factor = (real)0.5 - (vreal)((vbits)rounded << MANTISSA_BITS);
  vreal d = multiply_add(-factor, c + r, c);
  return flip_sign(choose((vmask)factor < 0, d - (c - r), r) / d, sign_of(x));
}

/* An odd polynomial below 1, and 1 - exp(polynomial) from there to where the result is 1. */
JHLO_INLINE vreal error_function(vreal x) {
  vreal size = at_most(magnitude(x), F32_OR_F64(4, 6));
  vreal near = multiply_add(size, polynomial(size * size, ERF_NEAR), size);
  vreal far = 1 - exponential_usual(polynomial(size - 1, ERF_FAR));
  return flip_sign(choose(size >= 1, far, near), sign_of(x));
}

#if REAL_BITS == 32
/* exp(-x^2) times a polynomial over all x. The square is rounded, and what that loses is put back.
 */
JHLO_INLINE vreal complement_of_error(vreal x, vreal size, vreal exponential) {
#if VECTOR_HAS_FMA
  vreal lost = multiply_add(size, size, -(size * size));
#else
  vreal head = (vreal)((vbits)size & 0xfffff000);
  vreal lost = (head * head - size * size) + (size - head) * (size + head);
#endif
  vreal t = 1 / (size + 2);
  vreal scaled = t * polynomial((size - 2) * t, ERFC_SCALED);
  vreal tail = exponential * multiply_add(-scaled, lost, scaled);
  return choose(x < 0, 2 - tail, tail);
}

JHLO_INLINE vmask erfc_unusual(vreal x) { return beyond(x, 9); }

JHLO_INLINE vreal erfc_usual(vreal x) {
  return complement_of_error(x, magnitude(x), exponential_usual(-(x * x)));
}

JHLO_INLINE vreal erfc_general(vreal x) {
  vreal size = at_most(magnitude(x), 11);
  return complement_of_error(x, size, exponential_general(-(size * size)));
}
#endif

#endif
