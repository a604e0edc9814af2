/* The loops of integers and of pred. A signed type shares the unsigned type's loop wherever the
 * bits agree, which also keeps wrap-around defined. */
#include "elementwise/element_loop.h"

#define EXPORT_TWINS(operation, bits, loop) \
  JHLO_EXPORT(operation ".s" #bits, loop);  \
  JHLO_EXPORT(operation ".u" #bits, loop);

#define TWINS(operation, name, bits, operands, style, links, ...)    \
  VECTOR_LOOP(name##_##bits, vu##bits, operands, style, __VA_ARGS__) \
  DEFINE_LINKS_##links(name##_##bits, vu##bits)                      \
      EXPORT_LINKS_##links(operation ".s" #bits, name##_##bits)      \
          EXPORT_LINKS_##links(operation ".u" #bits, name##_##bits)  \
              EXPORT_TWINS(operation, bits, name##_##bits)

#define SINGLE(operation, name, type, operands, style, links, ...)   \
  VECTOR_LOOP(name##_##type, v##type, operands, style, __VA_ARGS__)  \
  DEFINE_LINKS_##links(name##_##type, v##type) EXPORT_LINKS_##links( \
      operation "." #type, name##_##type) JHLO_EXPORT(operation "." #type, name##_##type);

/* `hot` is the style of the operations that index arithmetic and hashing are made of. */
#define DEFINE_ARITHMETIC(bits, hot, cold)                                                 \
  TWINS("add", add, bits, 2, hot, SYMMETRIC, x + y)                                        \
  TWINS("subtract", subtract, bits, 2, hot, BINARY, x - y)                                 \
  TWINS("multiply", multiply, bits, 2, cold, SYMMETRIC, (x * y))                           \
  TWINS("multiply-add", multiply_add, bits, 3, BLOCKED, SYMMETRIC_TERNARY, x* y + z)       \
  TWINS("and", and, bits, 2, hot, SYMMETRIC, (x & y))                                      \
  TWINS("or", or, bits, 2, hot, SYMMETRIC, x | y)                                          \
  TWINS("xor", xor, bits, 2, hot, SYMMETRIC, x ^ y)                                        \
  TWINS("not", not, bits, 1, cold, UNARY, ~x)                                              \
  TWINS("negate", negate, bits, 1, cold, UNARY, -x)                                        \
  EXPORT_LINKS_SYMMETRIC("and.pred" #bits, and_##bits)                                     \
  EXPORT_LINKS_SYMMETRIC("or.pred" #bits, or_##bits)                                       \
  EXPORT_LINKS_SYMMETRIC("xor.pred" #bits, xor_##bits)                                     \
  SINGLE("abs", abs, s##bits, 1, cold, UNARY, vs##bits##_max(x, (vs##bits) - (vu##bits)x)) \
  SINGLE("abs", abs, u##bits, 1, ROLLED, UNARY, x)                                         \
  SINGLE("sign", sign, s##bits, 1, ROLLED, UNARY, (x < 0) - (x > 0))                       \
  SINGLE("sign", sign, u##bits, 1, ROLLED, UNARY, (vu##bits)(x != 0) & 1)                  \
  SINGLE("maximum", maximum, s##bits, 2, cold, SYMMETRIC, vs##bits##_max(x, y))            \
  SINGLE("maximum", maximum, u##bits, 2, cold, SYMMETRIC, vu##bits##_max(x, y))            \
  SINGLE("minimum", minimum, s##bits, 2, cold, SYMMETRIC, vs##bits##_min(x, y))            \
  SINGLE("minimum", minimum, u##bits, 2, cold, SYMMETRIC, vu##bits##_min(x, y))

DEFINE_ARITHMETIC(8, BLOCKED, BLOCKED)
DEFINE_ARITHMETIC(16, BLOCKED, BLOCKED)
DEFINE_ARITHMETIC(32, SPECIALIZED, BLOCKED)
DEFINE_ARITHMETIC(64, BLOCKED, ROLLED)

#define BYTE_OPERANDS(bits)                                                                        \
  DEFINE_BYTE_LINKS(vu##bits, add_##bits, subtract_##bits, multiply_##bits, multiply_add_##bits)   \
  EXPORT_BYTE_LINKS(".s" #bits, add_##bits, subtract_##bits, multiply_##bits, multiply_add_##bits) \
  EXPORT_BYTE_LINKS(".u" #bits, add_##bits, subtract_##bits, multiply_##bits, multiply_add_##bits)

BYTE_OPERANDS(16)
BYTE_OPERANDS(32)

VECTOR_LOOP(not_pred, vu8, 1, BLOCKED, x ^ 1)
JHLO_EXPORT("not.pred", not_pred);
JHLO_EXPORT("and.pred", and_8);
JHLO_EXPORT("minimum.pred", and_8);
JHLO_EXPORT("multiply.pred", and_8);
JHLO_EXPORT("or.pred", or_8);
JHLO_EXPORT("maximum.pred", or_8);
JHLO_EXPORT("add.pred", or_8);
JHLO_EXPORT("xor.pred", xor_8);

/* By squaring, modulo 2^64. */
static uint64_t unsigned_power(uint64_t base, uint64_t exponent) {
  uint64_t result = 1;
  for (; exponent != 0; exponent >>= 1, base *= base) {
    if (exponent & 1) result *= base;
  }
  return result;
}

/* A negative power truncates to 0, unless the base is 1 or -1. */
static uint64_t signed_power(int64_t base, int64_t exponent) {
  if (exponent >= 0) return unsigned_power((uint64_t)base, (uint64_t)exponent);
  return base == 1 || base == -1 ? (uint64_t)(exponent & 1 ? base : 1) : 0;
}

/* Counts in pairs of bits, then in fours and in bytes, and adds those up. */
#define DEFINE_POPULATION_COUNT(bits)                                       \
  JHLO_INLINE vu##bits ones_##bits(vu##bits x) {                            \
    x -= x >> 1 & UINT##bits##_MAX / 3;                                     \
    x = (x & UINT##bits##_MAX / 5) + (x >> 2 & UINT##bits##_MAX / 5);       \
    x = (x + (x >> 4)) & UINT##bits##_MAX / 17;                             \
    UNROLLED for (int shift = 8; shift < bits; shift *= 2) x += x >> shift; \
    return x & 127;                                                         \
  }                                                                         \
  TWINS("popcnt", popcnt, bits, 1, ROLLED, UNARY, ones_##bits(x))

#define DEFINE_SCALAR_OPERATIONS(bits)                                           \
  SCALAR_LOOP(leading_zeros_##bits, u##bits, u##bits, u##bits, 1,                \
              x == 0 ? bits : __builtin_clzll(x) - (64 - bits))                  \
  SCALAR_LOOP(power_s##bits, s##bits, s##bits, s##bits, 2, signed_power(x, y))   \
  SCALAR_LOOP(power_u##bits, u##bits, u##bits, u##bits, 2, unsigned_power(x, y)) \
  EXPORT_TWINS("count-leading-zeros", bits, leading_zeros_##bits)                \
  JHLO_EXPORT("power.s" #bits, power_s##bits);                                   \
  JHLO_EXPORT("power.u" #bits, power_u##bits);

DEFINE_SCALAR_OPERATIONS(8)
DEFINE_SCALAR_OPERATIONS(16)
DEFINE_SCALAR_OPERATIONS(32)
DEFINE_SCALAR_OPERATIONS(64)

DEFINE_POPULATION_COUNT(8)
DEFINE_POPULATION_COUNT(16)
DEFINE_POPULATION_COUNT(32)
DEFINE_POPULATION_COUNT(64)
