/* The loops of one float type that are exact or correctly rounded, and the combined ones. */
#include "elementwise/real.h"
#include "elementwise/rectifiers.h"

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

#define ARITHMETIC(operation, name, operands, style, links, ...) \
  VECTOR_LOOP(name##_loop, vreal, operands, style, __VA_ARGS__)  \
  DEFINE_LINKS_##links(name##_loop, vreal) EXPORT_LINKS_##links( \
      operation F32_OR_F64(".f32", ".f64"), name##_loop) REAL_EXPORT(operation, name##_loop);

ARITHMETIC("abs", abs, 1, BLOCKED, UNARY, magnitude(x))
ARITHMETIC("negate", negate, 1, BLOCKED, UNARY, -x)
ARITHMETIC("sign", sign, 1, BLOCKED, UNARY, choose(magnitude(x) > 0, with_sign(splat(1), x), x))
ARITHMETIC("floor", floor, 1, BLOCKED, UNARY, round_down(x))
ARITHMETIC("ceil", ceil, 1, BLOCKED, UNARY, with_sign(round_down(-x), x))
ARITHMETIC("round-nearest-afz", round_away, 1, ROLLED, UNARY, round_away(x))
ARITHMETIC("round-nearest-even", round_even, 1, BLOCKED, UNARY, round_to_even(x))
ARITHMETIC("sqrt", sqrt, 1, ROLLED, UNARY, square_root(x))
ARITHMETIC("rsqrt", rsqrt, 1, ROLLED, UNARY, 1 / square_root(x))

ARITHMETIC("add", add, 2, SPECIALIZED, SYMMETRIC, x + y)
ARITHMETIC("subtract", subtract, 2, SPECIALIZED, BINARY, x - y)
ARITHMETIC("multiply", multiply, 2, SPECIALIZED, SYMMETRIC, (x * y))
ARITHMETIC("divide", divide, 2, BLOCKED, BINARY, x / y)
ARITHMETIC("maximum", maximum, 2, SPECIALIZED, SYMMETRIC, maximum_of(x, y))
ARITHMETIC("minimum", minimum, 2, SPECIALIZED, SYMMETRIC, minimum_of(x, y))

ARITHMETIC("multiply-add", multiply_add, 3, SPECIALIZED, SYMMETRIC_TERNARY, multiply_add(x, y, z))
ARITHMETIC("multiply-subtract", multiply_subtract, 3, SPECIALIZED, SYMMETRIC_TERNARY,
           multiply_add(x, y, -z))
ARITHMETIC("negate-multiply-add", negate_multiply_add, 3, SPECIALIZED, SYMMETRIC_TERNARY,
           multiply_add(-x, y, z))
ARITHMETIC("add-add", add_add, 3, SPECIALIZED, SYMMETRIC_TERNARY, (x + y) + z)
ARITHMETIC("multiply-multiply", multiply_multiply, 3, SPECIALIZED, SYMMETRIC_TERNARY, (x * y) * z)
ARITHMETIC("add-multiply", add_multiply, 3, SPECIALIZED, SYMMETRIC_TERNARY, (x + y) * z)
ARITHMETIC("subtract-multiply", subtract_multiply, 3, SPECIALIZED, TERNARY, (x - y) * z)
ARITHMETIC("add-maximum", add_maximum, 3, SPECIALIZED, SYMMETRIC_TERNARY, maximum_of(x + y, z))
ARITHMETIC("rectify", rectify, 1, BLOCKED, UNARY, RECTIFY(vreal, x))
ARITHMETIC("add-rectify", add_rectify, 2, SPECIALIZED, SYMMETRIC, RECTIFY(vreal, x + y))
ARITHMETIC("at-most", at_most, 2, BLOCKED, BY_SCALAR, AT_MOST(vreal, x, y))
ARITHMETIC("at-least", at_least, 2, BLOCKED, BY_SCALAR, AT_LEAST(vreal, x, y))
ARITHMETIC("add-clip", add_clip, 3, SPECIALIZED, SYMMETRIC_TERNARY,
           AT_MOST(vreal, RECTIFY(vreal, x + y), z))
ARITHMETIC("hard-swish", hard_swish, 1, BLOCKED, UNARY, HARD_SWISH(vreal, x))

#if REAL_BITS == 32
DEFINE_BYTE_LINKS(vf32, add_loop, subtract_loop, multiply_loop, multiply_add_loop)
EXPORT_BYTE_LINKS(".f32", add_loop, subtract_loop, multiply_loop, multiply_add_loop)
#endif

AUTOVECTOR_LOOP(is_finite_loop, pred, real, real, 1,
                F32_OR_F64(fabsf(x) <= FLT_MAX, fabs(x) <= DBL_MAX))
REAL_EXPORT("is-finite", is_finite_loop);
