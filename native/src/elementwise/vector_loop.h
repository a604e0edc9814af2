/* Makes a jhlo_loop of an expression over vectors, for operands and a result of one width. */
#ifndef JHLO_ELEMENTWISE_VECTOR_LOOP_H
#define JHLO_ELEMENTWISE_VECTOR_LOOP_H

#include "elementwise/link.h"
#include "elementwise/loop.h"
#include "elementwise/options.h"
#include "simd/simd.h"

/* Vectors in a block. Four hide the loop's own instructions, and give the scheduler independent
 * work without spilling on 16 registers. */
enum { BLOCK_VECTORS = 4, BLOCK_BYTES = BLOCK_VECTORS * VECTOR_BYTES };

#define LOOP_PARAMETERS \
  void *out, const void *a, const void *b, const void *c, int64_t n, unsigned scalars

#define ELEMENT_OF(T) __typeof__((T){0}[0])
#define ELEMENT_BYTES(T) ((int64_t)sizeof(ELEMENT_OF(T)))
#define LANES_OF(T) (VECTOR_BYTES / ELEMENT_BYTES(T))
#define AT(pointer, offset) ((char*)(pointer) + (offset))

/* Declares the first element of each operand, in all lanes. */
#define SPLAT_OPERANDS(T, operands)                                                    \
  const T first_a = SPLAT_FIRST(T, a), first_b = SPLAT_FIRST(T, operands > 1 ? b : a), \
          first_c = SPLAT_FIRST(T, operands > 2 ? c : a)
#define SPLAT_FIRST(T, operand) JHLO_PASTE(T, _splat)(*(const ELEMENT_OF(T)*)(operand))

/* Which of a, b and c not to load, as the bits of `scalars`. */
#define FIXED_OPERANDS(operands, scalars) \
  (operands == 1 ? 6u : operands == 2 ? (scalars) | 4u : (scalars))

/* Declares the arrays x, y and z, filled with the block that starts `offset` bytes in. */
#define LOAD_BLOCK(T, fixed, offset)                      \
  T x[BLOCK_VECTORS], y[BLOCK_VECTORS], z[BLOCK_VECTORS]; \
  LOAD_OPERAND_BLOCK(T, x, a, (fixed)&1, offset)          \
  LOAD_OPERAND_BLOCK(T, y, b, (fixed)&2, offset)          \
  LOAD_OPERAND_BLOCK(T, z, c, (fixed)&4, offset)
#define LOAD_OPERAND_BLOCK(T, vectors, operand, fixed, offset)                             \
  if (fixed) {                                                                             \
    EACH_VECTOR vectors[k] = first_##operand;                                              \
  } else {                                                                                 \
    EACH_VECTOR vectors[k] = JHLO_PASTE(T, _load)(AT(operand, offset + k * VECTOR_BYTES)); \
  }
#define EACH_VECTOR UNROLLED for (int k = 0; k < BLOCK_VECTORS; k++)

/* All results are computed before one is stored, so that their instructions may interleave. */
#define STORE_BLOCK(T, function, offset)         \
  EACH_VECTOR x[k] = function(x[k], y[k], z[k]); \
  EACH_VECTOR JHLO_PASTE(T, _store)(AT(out, offset + k * VECTOR_BYTES), x[k]);

#define DEFINE_VECTOR_FUNCTION(name, T, ...) \
  JHLO_INLINE T name(T x, T y, T z) {        \
    (void)x, (void)y, (void)z;               \
    return __VA_ARGS__;                      \
  }

/* The ways to run whole blocks. Each moves `offset` past them. */
#define BLOCKS(T, function, fixed)                               \
  for (; offset + BLOCK_BYTES <= bytes; offset += BLOCK_BYTES) { \
    LOAD_BLOCK(T, fixed, offset)                                 \
    STORE_BLOCK(T, function, offset)                             \
  }
#define BLOCKS_CASE(T, function, operands, scalars)                                     \
  if (scalars < (1 << operands) - 1 && fixed == FIXED_OPERANDS(operands, scalars##u)) { \
    BLOCKS(T, function, FIXED_OPERANDS(operands, scalars##u))                           \
  }
/* None: the expression is too long, or too rare, to gain by unrolling. */
#define BLOCKS_ROLLED(T, function, operands)
/* One copy of the block, which tests `scalars` each time round. */
#define BLOCKS_BLOCKED(T, function, operands) BLOCKS(T, function, fixed)
/* A copy for each value of `scalars`: for expressions so cheap that those tests would show. */
#define BLOCKS_SPECIALIZED(T, function, operands)                                                 \
  if (bytes >= BLOCK_BYTES) {                                                                     \
    BLOCKS_CASE(T, function, operands, 0)                                                         \
    else BLOCKS_CASE(T, function, operands, 1) else BLOCKS_CASE(                                  \
        T, function, operands,                                                                    \
        2) else BLOCKS_CASE(T, function, operands,                                                \
                            3) else BLOCKS_CASE(T, function, operands,                            \
                                                4) else BLOCKS_CASE(T, function, operands,        \
                                                                    5) else BLOCKS_CASE(T,        \
                                                                                        function, \
                                                                                        operands, \
                                                                                        6)        \
  }

/* Defines the loop `name` over vectors of type T. The expression may use the first `operands` of x,
 * y and z. `style` is ROLLED, BLOCKED or SPECIALIZED.
 *
 * One element takes no partial load, which would stall on the store that produced it. */
#define VECTOR_LOOP(name, T, operands, style, ...) \
  VECTOR_LOOP_(name, T, operands, BLOCKS_##style, __VA_ARGS__)
#define VECTOR_LOOP_(name, T, operands, blocks, ...)                                            \
  DEFINE_VECTOR_FUNCTION(name##_vector, T, __VA_ARGS__)                                         \
  static __attribute__((noinline)) void name(LOOP_PARAMETERS) {                                 \
    SPLAT_OPERANDS(T, operands);                                                                \
    if (n == 1) {                                                                               \
      *(ELEMENT_OF(T)*)out = name##_vector(first_a, first_b, first_c)[0];                       \
      return;                                                                                   \
    }                                                                                           \
    const unsigned fixed = FIXED_OPERANDS(operands, scalars);                                   \
    const int64_t bytes = n * ELEMENT_BYTES(T);                                                 \
    int64_t offset = 0;                                                                         \
    blocks(T, name##_vector, operands);                                                         \
    for (; offset + VECTOR_BYTES <= bytes; offset += VECTOR_BYTES) {                            \
      T##_store(AT(out, offset), name##_vector(fixed & 1 ? first_a : T##_load(AT(a, offset)),   \
                                               fixed & 2 ? first_b : T##_load(AT(b, offset)),   \
                                               fixed & 4 ? first_c : T##_load(AT(c, offset)))); \
    }                                                                                           \
    const int64_t rest = n & (LANES_OF(T) - 1);                                                 \
    if (rest > 0) {                                                                             \
      T x = fixed & 1 ? first_a : T##_load_partial(AT(a, offset), rest);                        \
      T y = fixed & 2 ? first_b : T##_load_partial(AT(b, offset), rest);                        \
      T z = fixed & 4 ? first_c : T##_load_partial(AT(c, offset), rest);                        \
      T##_store_partial(AT(out, offset), name##_vector(x, y, z), rest);                         \
    }                                                                                           \
  }

/* Defines a loop for a function of one value, `argument`, that is cheaper where no lane is unusual.
 * `unusual` maps the argument to a mask vector with the sign bit set in such lanes. `general` is
 * right for all lanes, and must give the very bits that `usual` gives for the others. */
#define GUARDED_LOOP(name, T, M, operands, argument, unusual, usual, general)            \
  VECTOR_LOOP(name##_general, T, operands, ROLLED, general(argument))                    \
  DEFINE_VECTOR_FUNCTION(name##_argument, T, argument)                                   \
  DEFINE_VECTOR_FUNCTION(name##_usual, T, usual(x))                                      \
  static void name(LOOP_PARAMETERS) {                                                    \
    SPLAT_OPERANDS(T, operands);                                                         \
    const unsigned fixed = FIXED_OPERANDS(operands, scalars);                            \
    const int64_t bytes = n * ELEMENT_BYTES(T);                                          \
    for (int64_t offset = 0; offset < bytes; offset += BLOCK_BYTES) {                    \
      for (; offset + BLOCK_BYTES <= bytes; offset += BLOCK_BYTES) {                     \
        LOAD_BLOCK(T, fixed, offset)                                                     \
        M mask = {0};                                                                    \
        EACH_VECTOR x[k] = name##_argument(x[k], y[k], z[k]);                            \
        EACH_VECTOR mask |= unusual(x[k]);                                               \
        if (__builtin_expect(JHLO_PASTE(M, _sign_bits)(mask) != 0, 0)) break;            \
        STORE_BLOCK(T, name##_usual, offset)                                             \
      }                                                                                  \
      if (offset == bytes) return;                                                       \
      name##_general(AT(out, offset), fixed & 1 ? a : AT(a, offset),                     \
                     fixed & 2 ? b : AT(b, offset), fixed & 4 ? c : AT(c, offset),       \
                     jhlo_min(bytes - offset, BLOCK_BYTES) / ELEMENT_BYTES(T), scalars); \
    }                                                                                    \
  }

#endif
