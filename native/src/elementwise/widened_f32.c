/* The f32 functions that are computed in f64 lanes. There every f32 is normal, no square of one
 * overflows, and textbook formulas with short polynomials leave only the last rounding. */
#define INTERLEAVE_POLYNOMIALS
#define REAL_BITS 64
#include "elementwise/exponential.h"
#include "elementwise/logarithm.h"
#include "elementwise/trigonometry.h"

#define WIDENED(function, x, y)                               \
  vf32_narrow(function(vf32_widen_low(x), vf32_widen_low(y)), \
              function(vf32_widen_high(x), vf32_widen_high(y)))

/* Defines and exports the loop of an expression in the vf64 x and y. */
#define WIDENED_LOOP(operation, operands, ...)                                           \
  JHLO_INLINE vf64 wide_##operation(vf64 x, vf64 y) { return (void)y, __VA_ARGS__; }     \
  VECTOR_LOOP(operation##_loop, vf32, operands, ROLLED, WIDENED(wide_##operation, x, y)) \
  JHLO_EXPORT(#operation ".f32", operation##_loop);

/* For a positive, finite x. */
JHLO_INLINE vf64 rough_logarithm(vf64 x) {
  split_real split = split_normal(x);
  vf64 z = split.s * split.s;
  vf64 fraction = split.s * multiply_add(z, polynomial(z, ROUGH_LOGARITHM_TAIL), splat(2));
  return multiply_add(split.n, splat(LN2[0] + LN2[1]), fraction);
}

/* Where 1 + x has lost much of x, the logarithm is x to within 2^-27. */
JHLO_INLINE vf64 rough_logarithm_plus_one(vf64 x) {
  return choose(magnitude(x) < 0x1p-26, x, with_special_logarithms(1 + x, rough_logarithm(1 + x)));
}

/* exp(x) - offset, for an offset of 0 or 1. It saturates far outside the range of f32. */
JHLO_INLINE vf64 rough_exponential(vf64 x, double offset) {
  reduced_exponent reduced = reduce_by_ln2(at_most(at_least(x, -200), 200));
  vf64 r = reduced.remainder, scale = scale_normal(splat(1), reduced.exponent);
  vf64 fraction = multiply_add(r * r, polynomial(r, ROUGH_EXPONENTIAL_TAIL), r);
  return multiply_add(scale, fraction, scale - offset);
}

JHLO_INLINE vf64 hyperbolic_sine(vf64 x) {
  vf64 grown = rough_exponential(magnitude(x), 1);
  return with_sign((grown + grown / (grown + 1)) * 0.5, x);
}

JHLO_INLINE vf64 hyperbolic_cosine(vf64 x) {
  vf64 e = rough_exponential(x, 0);
  return (e + 1 / e) * 0.5;
}

JHLO_INLINE vf64 cube_root(vf64 x) {
  vf64 size = magnitude(x), root = rough_exponential(rough_logarithm(size) * (1.0 / 3), 0);
  return choose((size > 0) & (size < INFINITY), with_sign(root, x), x);
}

/* The angle of the point (x, y), with the special cases of C's atan2. */
JHLO_INLINE vf64 angle(vf64 y, vf64 x) {
  /* Any zero or infinity becomes a finite number that still outweighs every f32. */
  vf64 across = at_most(at_least(magnitude(x), 0x1p-400), 0x1p400),
       up = at_most(magnitude(y), 0x1p400);
  vs64 steep = up > across;
  vf64 t = choose(steep, across, up) / choose(steep, up, across), z = t * t;
  vf64 result = multiply_add(t * z, polynomial(z, ARCTANGENT_TAIL), t);
  result = choose(steep, M_PI_2 - result, result);
  return with_sign(choose((vs64)x < 0, M_PI - result, result), y);
}

JHLO_INLINE vf64 tangent(vf64 x) {
  vf64 result = sine_usual(x) / cosine_usual(x);
  vs64 large = angle_unusual(x) < 0;
  if (!sign_bits(large)) return result;
  return choose(large, with_large_angles(x, x, false) / with_large_angles(x, x, true), result);
}

/* The quotient is right or one too large, and its product with y is exact, as long as it has at
 * most 29 bits. The C library takes the rest. */
JHLO_INLINE vf64 remainder_of(vf64 x, vf64 y) {
  vf64 size = magnitude(x), divisor = magnitude(y), quotient = round_to_even(size / divisor);
  vf64 rest = size - quotient * divisor;
  vf64 result = with_sign(rest + zero_unless(rest < 0, divisor), x);
  vs64 unusual = ~((quotient < 0x1p29) & (divisor < INFINITY));
  for (int i = 0; sign_bits(unusual) && i < F64_LANES; i++) {
    if (unusual[i]) result[i] = fmod(x[i], y[i]);
  }
  return result;
}

WIDENED_LOOP(sinh, 1, hyperbolic_sine(x))
WIDENED_LOOP(cosh, 1, hyperbolic_cosine(x))
WIDENED_LOOP(asinh, 1,
             with_sign(rough_logarithm_plus_one(magnitude(x) + (square_root(x * x + 1) - 1)), x))
WIDENED_LOOP(acosh, 1, rough_logarithm_plus_one((x - 1) + square_root(x - 1) * square_root(x + 1)))
WIDENED_LOOP(atanh, 1, 0.5 * rough_logarithm_plus_one(2 * x / (1 - x)))
WIDENED_LOOP(cbrt, 1, cube_root(x))
WIDENED_LOOP(tan, 1, tangent(x))
WIDENED_LOOP(asin, 1, angle(x, square_root(1 - x * x)))
WIDENED_LOOP(acos, 1, angle(square_root(1 - x * x), x))
WIDENED_LOOP(atan2, 2, angle(x, y))
WIDENED_LOOP(remainder, 2, remainder_of(x, y))

JHLO_INLINE vf64 wide_power(vf64 base, vf64 exponent) {
  return rough_exponential(exponent * rough_logarithm(base), 0);
}

JHLO_INLINE vs32 is_integer(vf32 size) {
  return (size >= 0x1p23f) | (size + 0x1p23f - 0x1p23f == size);
}

/* The special cases are those of C's pow. */
JHLO_INLINE vf32 power(vf32 x, vf32 y) {
  const vf32 one = vf32_splat(1), infinity = vf32_splat(INFINITY);
  vf32 base = vf32_abs(x), size = vf32_abs(y);
  vf32 exponent = vf32_copy_sign(vf32_lesser_of(size, vf32_splat(FLT_MAX)), y);
  vf32 result = WIDENED(wide_power, base, exponent);
  vs32 extreme = (base == 0) | (base == infinity);
  result = vf32_select(extreme, (vf32)((vs32)infinity & ((base == 0) ^ (y > 0))), result);

  vs32 integer = is_integer(size);
  vs32 odd = integer & ~is_integer(size * 0.5f);
  result = (vf32)((vs32)result | (odd & (vs32)x & INT32_MIN));
  vs32 undefined = ((x < 0) & ~integer & ~extreme) | (x != x) | (y != y);
  result = vf32_select(undefined, vf32_splat(NAN), result);
  return vf32_select((x == 1) | (y == 0), one, result);
}

VECTOR_LOOP(power_loop, vf32, 2, ROLLED, power(x, y))
JHLO_EXPORT("power.f32", power_loop);
