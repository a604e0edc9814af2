/* Makes a jhlo_loop of an expression over single elements, which may differ in width. */
#ifndef JHLO_ELEMENTWISE_ELEMENT_LOOP_H
#define JHLO_ELEMENTWISE_ELEMENT_LOOP_H

#include "elementwise/vector_loop.h"

/* The C types of elements, by their HLO names. */
typedef uint8_t pred;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef int64_t s64;
typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef float f32;
typedef double f64;

/* The expression has x of type A, and y and z of type B. */
#define DEFINE_ELEMENT_FUNCTION(name, Out, A, B, ...) \
  JHLO_INLINE Out name(A x, B y, B z) {               \
    (void)x, (void)y, (void)z;                        \
    return __VA_ARGS__;                               \
  }

#define REMAINING_ELEMENTS(function, Out, A, B, operands)                                      \
  const int64_t step_a = operands == 1 || !(scalars & 1), step_b = !(scalars & 2),             \
                step_c = !(scalars & 4);                                                       \
  for (; i < n; i++) {                                                                         \
    ((Out*)out)[i] =                                                                           \
        function(((const A*)a)[i * step_a], operands > 1 ? ((const B*)b)[i * step_b] : (B){0}, \
                 operands > 2 ? ((const B*)c)[i * step_c] : (B){0});                           \
  }

/* Defines a loop that takes one element at a time. */
#define SCALAR_LOOP(name, Out, A, B, operands, ...)               \
  DEFINE_ELEMENT_FUNCTION(name##_element, Out, A, B, __VA_ARGS__) \
  static void name(LOOP_PARAMETERS) {                             \
    int64_t i = 0;                                                \
    REMAINING_ELEMENTS(name##_element, Out, A, B, operands)       \
  }

#define NARROWER(A, B) (sizeof(A) < sizeof(B) ? sizeof(A) : sizeof(B))

/* Declares name_start and name_step, which lead to `block` copies of an operand that is a scalar.
 */
#define BLOCK_SOURCE(name, Type, present, scalar)                                      \
  Type name##_copies[block];                                                           \
  const Type* name##_start = present && !(scalar) ? (const Type*)name : name##_copies; \
  const int64_t name##_step = present && !(scalar) ? -1 : 0;                           \
  if (present && (scalar)) {                                                           \
    const Type value = *(const Type*)name;                                             \
    for (int j = 0; j < block; j++) name##_copies[j] = value;                          \
  }

/* Defines a loop whose blocks the compiler vectorizes, for it knows best how each instruction set
 * packs and widens lanes. The expression must be free of calls and of loops. A block is a vector of
 * the narrowest type, or two of the widest. Unless the result replaces an operand, the last block
 * overlaps the one before it and leaves no tail. */
#define AUTOVECTOR_LOOP(name, Out, A, B, operands, ...)                                           \
  DEFINE_ELEMENT_FUNCTION(name##_element, Out, A, B, __VA_ARGS__)                                 \
  static void name(LOOP_PARAMETERS) {                                                             \
    enum { block = VECTOR_BYTES / NARROWER(Out, A) * (sizeof(Out) == sizeof(A) ? 2 : 1) };        \
    int64_t i = 0;                                                                                \
    if (n >= block) {                                                                             \
      BLOCK_SOURCE(a, A, true, operands > 1 && scalars & 1)                                       \
      BLOCK_SOURCE(b, B, operands > 1, scalars & 2)                                               \
      BLOCK_SOURCE(c, B, operands > 2, scalars & 4)                                               \
      const bool in_place = out == a || (operands > 1 && out == b) || (operands > 2 && out == c); \
      const int64_t end = in_place ? n - n % block : n;                                           \
      for (; i < end; i += block) {                                                               \
        i = jhlo_min(i, end - block);                                                             \
        Out* results = (Out*)out + i;                                                             \
        const A* x = a_start + (i & a_step);                                                      \
        const B *y = b_start + (i & b_step), *z = c_start + (i & c_step);                         \
        _Pragma("GCC ivdep") _Pragma("GCC unroll 2") for (int j = 0; j < block; j++) {            \
          results[j] = name##_element(x[j], operands > 1 ? y[j] : 0, operands > 2 ? z[j] : 0);    \
        }                                                                                         \
      }                                                                                           \
    }                                                                                             \
    REMAINING_ELEMENTS(name##_element, Out, A, B, operands)                                       \
  }

#endif
