/* Integer quotients and remainders. */
#include "elementwise/element_loop.h"

/* `divide` truncates the quotient of two operands that are safe to divide. Dividing by 1 in place
 * of -1 gives MIN / -1 and MIN % -1 their values. */
#define DEFINE_DIVISION(LOOP, type, bits, overflows, divide)                           \
  JHLO_INLINE type safe_divisor_##type(type x, type y) {                               \
    (void)x;                                                                           \
    return (y == 0) | (overflows) ? 1 : y;                                             \
  }                                                                                    \
  JHLO_INLINE u##bits quotient_##type(type x, type y) {                                \
    y = safe_divisor_##type(x, y);                                                     \
    return (u##bits)(type)(divide);                                                    \
  }                                                                                    \
  LOOP(divide_##type, type, type, type, 2, quotient_##type(x, y) | -(u##bits)(y == 0)) \
  LOOP(remainder_##type, type, type, type, 2, (u##bits)x - 1u * quotient_##type(x, y) * (u##bits)y)

/* A float quotient truncates rightly when the operands are 8 bits shorter than its mantissa. */
DEFINE_DIVISION(AUTOVECTOR_LOOP, s8, 8, (x == INT8_MIN) & (y == -1), (s32)((f32)x / (f32)y))
DEFINE_DIVISION(AUTOVECTOR_LOOP, u8, 8, false, (s32)((f32)x / (f32)y))
DEFINE_DIVISION(AUTOVECTOR_LOOP, s16, 16, (x == INT16_MIN) & (y == -1), (s32)((f32)x / (f32)y))
DEFINE_DIVISION(AUTOVECTOR_LOOP, u16, 16, false, (s32)((f32)x / (f32)y))
DEFINE_DIVISION(AUTOVECTOR_LOOP, s32, 32, (x == INT32_MIN) & (y == -1), (f64)x / (f64)y)
DEFINE_DIVISION(AUTOVECTOR_LOOP, u32, 32, false, (f64)x / (f64)y)
DEFINE_DIVISION(SCALAR_LOOP, s64, 64, (x == INT64_MIN) & (y == -1), x / y)
DEFINE_DIVISION(SCALAR_LOOP, u64, 64, false, x / y)

#define EXPORT_DIVISION(type, suffix)                  \
  JHLO_EXPORT("divide." #type, divide_##type##suffix); \
  JHLO_EXPORT("remainder." #type, remainder_##type##suffix);

EXPORT_DIVISION(s8, )
EXPORT_DIVISION(u8, )
EXPORT_DIVISION(s16, )
EXPORT_DIVISION(u16, )

/* One divisor for many elements becomes a multiplication and two shifts, by the method of Granlund
 * and Montgomery. A signed division is that of the magnitudes. */
typedef struct reciprocal {
  uint64_t multiplier;
  int shift;
} reciprocal;

/* Finding the reciprocal costs about as much as dividing this many elements. */
enum { MANY = 32 };

/* For a divisor of 2 or more. */
static reciprocal reciprocal_of(uint64_t divisor, int bits) {
  const int shift = 63 - __builtin_clzll(divisor - 1);
  const unsigned __int128 excess = ((unsigned __int128)2 << shift) - divisor;
  return (reciprocal){(uint64_t)((excess << bits) / divisor) + 1, shift};
}

JHLO_INLINE vu32 high_half_32(vu32 x, uint64_t y) {
  return vu32_multiply_high(x, vu32_splat((uint32_t)y));
}

JHLO_INLINE u64 high_half_64(u64 x, uint64_t y) { return (u64)((unsigned __int128)x * y >> 64); }

/* T is a vector or a scalar of unsigned integers, and Signed its counterpart. */
#define DEFINE_BY_RECIPROCAL(bits, T, Signed)                                               \
  JHLO_INLINE T by_reciprocal_##bits(T x, u##bits y, reciprocal by, bool is_signed,         \
                                     bool remainder) {                                      \
    const T negative = is_signed ? (T)((Signed)x >> (bits - 1)) : (T){0};                   \
    const T size = (x ^ negative) - negative, high = high_half_##bits(size, by.multiplier); \
    const T flipped = negative ^ (is_signed ? (u##bits)((s##bits)y >> (bits - 1)) : 0);     \
    const T quotient = (((((size - high) >> 1) + high) >> by.shift) ^ flipped) - flipped;   \
    return remainder ? x - quotient * y : quotient;                                         \
  }                                                                                         \
  JHLO_INLINE void divide_many_##bits(LOOP_PARAMETERS, jhlo_loop general, bool is_signed,   \
                                      bool remainder) {                                     \
    const int64_t lanes = (int64_t)sizeof(T) / (bits / 8);                                  \
    const u##bits y = *(const u##bits*)b, size = is_signed && (s##bits)y < 0 ? -y : y;      \
    int64_t i = 0;                                                                          \
    if (scalars & 2 && n >= MANY && size >= 2) {                                            \
      const reciprocal by = reciprocal_of(size, bits);                                      \
      _Pragma("GCC unroll 2") for (; i + lanes <= n; i += lanes) {                          \
        T x;                                                                                \
        memcpy(&x, (const u##bits*)a + i, sizeof x);                                        \
        x = by_reciprocal_##bits(x, y, by, is_signed, remainder);                           \
        memcpy((u##bits*)out + i, &x, sizeof x);                                            \
      }                                                                                     \
    }                                                                                       \
    if (i < n) general((u##bits*)out + i, (const u##bits*)a + i, b, c, n - i, scalars);     \
  }

DEFINE_BY_RECIPROCAL(32, vu32, vs32)
DEFINE_BY_RECIPROCAL(64, u64, s64)

#define WIDE_DIVISION(type, bits, is_signed)                                         \
  static void divide_##type##_many(LOOP_PARAMETERS) {                                \
    divide_many_##bits(out, a, b, c, n, scalars, divide_##type, is_signed, false);   \
  }                                                                                  \
  static void remainder_##type##_many(LOOP_PARAMETERS) {                             \
    divide_many_##bits(out, a, b, c, n, scalars, remainder_##type, is_signed, true); \
  }                                                                                  \
  EXPORT_DIVISION(type, _many)

WIDE_DIVISION(s32, 32, true)
WIDE_DIVISION(u32, 32, false)
WIDE_DIVISION(s64, 64, true)
WIDE_DIVISION(u64, 64, false)
