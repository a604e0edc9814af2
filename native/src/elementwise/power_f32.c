/* x^y in f32, as exp(y log |x|) in f64, where every f32 is normal and short polynomials do. */
#define INTERLEAVE_POLYNOMIALS

#define REAL_BITS 64
#include "elementwise/exponential.h"
#include "elementwise/logarithm.h"

/* For finite operands and a positive base. */
JHLO_INLINE vf64 wide_power(vf64 base, vf64 exponent) {
  split_real split = split_normal(base);
  vf64 z = split.s * split.s;
  vf64 fraction = split.s * multiply_add(z, polynomial(z, POWER_LOGARITHM_TAIL), splat(2));
  vf64 product = exponent * multiply_add(split.n, splat(LN2[0] + LN2[1]), fraction);
  reduced_exponent reduced = reduce_by_ln2(at_most(at_least(product, -200), 200));
  vf64 r = reduced.remainder;
  vf64 result = multiply_add(r * r, polynomial(r, POWER_EXPONENTIAL_TAIL), 1 + r);
  return scale_normal(result, reduced.exponent);
}

JHLO_INLINE vs32 is_integer(vf32 size) {
  return (size >= 0x1p23f) | (size + 0x1p23f - 0x1p23f == size);
}

/* The special cases are those of C's pow. */
JHLO_INLINE vf32 power(vf32 x, vf32 y) {
  const vf32 one = vf32_splat(1), infinity = vf32_splat(INFINITY);
  vf32 base = vf32_abs(x), size = vf32_abs(y);
  vf32 exponent = vf32_copy_sign(vf32_lesser_of(size, vf32_splat(FLT_MAX)), y);
  vf32 result = vf32_narrow(wide_power(vf32_widen_low(base), vf32_widen_low(exponent)),
                            wide_power(vf32_widen_high(base), vf32_widen_high(exponent)));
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
