/* The loops of one float type that are exact or correctly rounded, and the combined ones. */
#include "elementwise/real.h"

JHLO_INLINE vreal round_down(vreal x) {
#ifdef VECTOR_HAS_ROUNDING
  return JHLO_PASTE(vreal, _floor)(x);
#else
  vreal nearest = round_to_even(x);
  return nearest - zero_unless(nearest > x, splat(1));
#endif
}

/* The addend is just short of a half, or the number just short of a half would round up. */
JHLO_INLINE vreal round_away(vreal x) {
  const real almost_half = F32_OR_F64(0x1.fffffep-2, 0x1.fffffffffffffp-2);
  return with_sign(round_down(magnitude(x) + almost_half), x);
}

#define ARITHMETIC(operation, name, operands, style, ...)       \
  VECTOR_LOOP(name##_loop, vreal, operands, style, __VA_ARGS__) \
  REAL_EXPORT(operation, name##_loop);

ARITHMETIC("abs", abs, 1, BLOCKED, magnitude(x))
ARITHMETIC("negate", negate, 1, BLOCKED, -x)
ARITHMETIC("sign", sign, 1, BLOCKED, choose(magnitude(x) > 0, with_sign(splat(1), x), x))
ARITHMETIC("floor", floor, 1, BLOCKED, round_down(x))
ARITHMETIC("ceil", ceil, 1, BLOCKED, with_sign(round_down(-x), x))
ARITHMETIC("round-nearest-afz", round_away, 1, ROLLED, round_away(x))
ARITHMETIC("round-nearest-even", round_even, 1, BLOCKED, round_to_even(x))
ARITHMETIC("sqrt", sqrt, 1, ROLLED, square_root(x))
ARITHMETIC("rsqrt", rsqrt, 1, ROLLED, 1 / square_root(x))

ARITHMETIC("add", add, 2, SPECIALIZED, x + y)
ARITHMETIC("subtract", subtract, 2, SPECIALIZED, x - y)
ARITHMETIC("multiply", multiply, 2, SPECIALIZED, (x * y))
ARITHMETIC("divide", divide, 2, BLOCKED, x / y)
ARITHMETIC("maximum", maximum, 2, SPECIALIZED, maximum_of(x, y))
ARITHMETIC("minimum", minimum, 2, SPECIALIZED, minimum_of(x, y))

ARITHMETIC("multiply-add", multiply_add, 3, SPECIALIZED, multiply_add(x, y, z))
ARITHMETIC("multiply-subtract", multiply_subtract, 3, SPECIALIZED, multiply_add(x, y, -z))
ARITHMETIC("negate-multiply-add", negate_multiply_add, 3, SPECIALIZED, multiply_add(-x, y, z))
ARITHMETIC("add-add", add_add, 3, SPECIALIZED, (x + y) + z)
ARITHMETIC("multiply-multiply", multiply_multiply, 3, SPECIALIZED, (x * y) * z)
ARITHMETIC("add-multiply", add_multiply, 3, SPECIALIZED, (x + y) * z)
ARITHMETIC("subtract-multiply", subtract_multiply, 3, SPECIALIZED, (x - y) * z)
ARITHMETIC("add-maximum", add_maximum, 3, SPECIALIZED, maximum_of(x + y, z))

AUTOVECTOR_LOOP(is_finite_loop, pred, real, real, 1,
                F32_OR_F64(fabsf(x) <= FLT_MAX, fabs(x) <= DBL_MAX))
REAL_EXPORT("is-finite", is_finite_loop);
