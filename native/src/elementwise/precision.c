/* The operations that work on the bits of a float: reduce-precision and next-after. */
#include "elementwise/element_loop.h"

/* Rounds the mantissa to nearest, ties to even. Then what the exponent cannot reach becomes
 * infinity or zero: the narrower format has no subnormals. A NaN is kept as it is. */
#define DEFINE_REDUCE_PRECISION(bits, mantissa)                                             \
  static void reduce_precision##bits(LOOP_PARAMETERS) {                                     \
    (void)scalars;                                                                          \
    const s##bits one = 1, bias = INT##bits##_MAX >> (mantissa + 1);                        \
    const s##bits infinity = (2 * bias + 1) << mantissa;                                    \
    const int exponent_bits = (int)jhlo_max(*(const s32*)b, 1);                             \
    const int dropped = mantissa - (int)jhlo_min(jhlo_max(*(const s32*)c, 0), mantissa);    \
    const u##bits unit = (u##bits)one << dropped, tie_breaker = dropped > 0;                \
    s##bits too_large = infinity, least = 0;                                                \
    if (exponent_bits < bits - 1 - mantissa) {                                              \
      const s##bits narrow_bias = (one << (exponent_bits - 1)) - 1;                         \
      too_large = (bias + narrow_bias + 1) << mantissa;                                     \
      least = (bias - narrow_bias + 1) << mantissa;                                         \
    }                                                                                       \
    for (int64_t i = 0; i < n; i += VECTOR_BYTES / (bits / 8)) {                            \
      const int64_t lanes = jhlo_min(n - i, VECTOR_BYTES / (bits / 8));                     \
      vs##bits x = vs##bits##_load_partial((const s##bits*)a + i, lanes);                   \
      vu##bits size = (vu##bits)(x & INT##bits##_MAX);                                      \
      vs##bits rounded =                                                                    \
          (vs##bits)((size + (unit - 1) / 2 + (size >> dropped & tie_breaker)) & -unit);    \
      rounded = vs##bits##_select(rounded >= too_large, vs##bits##_splat(infinity),         \
                                  rounded & (rounded >= least));                            \
      x = vs##bits##_select((vs##bits)size > infinity, x, rounded | (x & INT##bits##_MIN)); \
      vs##bits##_store_partial((s##bits*)out + i, x, lanes);                                \
    }                                                                                       \
  }                                                                                         \
  JHLO_EXPORT("reduce-precision.f" #bits, reduce_precision##bits);

DEFINE_REDUCE_PRECISION(32, 23)
DEFINE_REDUCE_PRECISION(64, 52)

/* `sign` and `infinity` are those bits of the format. */
JHLO_INLINE u64 next_after(u64 from, u64 toward, u64 sign, u64 infinity) {
  u64 from_size = from & ~sign, toward_size = toward & ~sign;
  if (from_size > infinity || toward_size > infinity) return (infinity | infinity >> 1);
  if (from == toward || (from_size | toward_size) == 0) return toward;
  if (from_size == 0) return (toward & sign) | 1;
  bool outward = (from & sign) == (toward & sign) && toward_size > from_size;
  return outward ? from + 1 : from - 1;
}

#define DEFINE_NEXT_AFTER(type, bits, infinity)                 \
  SCALAR_LOOP(next_after_##type, u##bits, u##bits, u##bits, 2,  \
              next_after(x, y, (u64)1 << (bits - 1), infinity)) \
  JHLO_EXPORT("next-after." #type, next_after_##type);

DEFINE_NEXT_AFTER(f16, 16, 0x7c00)
DEFINE_NEXT_AFTER(bf16, 16, 0x7f80)
DEFINE_NEXT_AFTER(f32, 32, 0x7f800000)
DEFINE_NEXT_AFTER(f64, 64, 0x7ff0000000000000)
