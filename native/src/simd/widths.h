/* Vectors whose lanes are narrower in memory. Include simd/simd.h instead of this file. */
#ifndef JHLO_SIMD_WIDTHS_H
#define JHLO_SIMD_WIDTHS_H

#include "simd/types.h"

/* Declares the vector type `name`, with as many lanes of `element` as T has. */
#define NARROW_VECTOR(name, element, T) \
  typedef element name                  \
      __attribute__((vector_size(VECTOR_BYTES / sizeof(T){0}[0] * sizeof(element))))

#if JHLO_ISA == 0
#define WIDENED(T, element, from, instruction) \
  NARROW_VECTOR(narrow, element, T);           \
  narrow some;                                 \
  memcpy(&some, from, sizeof some);            \
  return __builtin_convertvector(some, T)
#else
/* GCC would widen each half of the vector apart, and in several stages. */
#define WIDENED(T, element, from, instruction)                                     \
  const size_t bytes = VECTOR_BYTES / sizeof(T){0}[0] * sizeof(element);           \
  return (T)JHLO_PASTE(WIDENING_PREFIX, instruction)(                              \
      __builtin_choose_expr(VECTOR_BYTES / sizeof(T){0}[0] * sizeof(element) > 16, \
                            _mm256_loadu_si256(from), load_few_bytes(from, bytes)))
#if JHLO_ISA == 1
#define WIDENING_PREFIX _mm256_cvt
#else
#define WIDENING_PREFIX _mm512_cvt
#endif

/* For 4, 8 or 16 of them. */
JHLO_INLINE __m128i load_few_bytes(const void* from, size_t bytes) {
  if (bytes >= 16) return _mm_loadu_si128(from);
  if (bytes == 8) return _mm_loadu_si64(from);
  int32_t word;
  memcpy(&word, from, 4);
  return _mm_cvtsi32_si128(word);
}
#endif

#if JHLO_ISA == 2
#define NARROWED(value, narrow, instruction)                        \
  const __auto_type some = _mm512_cvt##instruction((__m512i)value); \
  memcpy(to, &some, sizeof(narrow))
#else
#define NARROWED(value, narrow, instruction)                  \
  const narrow some = __builtin_convertvector(value, narrow); \
  memcpy(to, &some, sizeof some)
#endif

#define DEFINE_WIDTHS(few, many)                                       \
  JHLO_INLINE vu##many vu##many##_load_u##few(const void* from) {      \
    WIDENED(vu##many, uint##few##_t, from, epu##few##_epi##many);      \
  }                                                                    \
  JHLO_INLINE vs##many vs##many##_load_s##few(const void* from) {      \
    WIDENED(vs##many, int##few##_t, from, epi##few##_epi##many);       \
  }                                                                    \
  JHLO_INLINE void vu##many##_store_u##few(void* to, vu##many value) { \
    NARROW_VECTOR(narrow, uint##few##_t, vu##many);                    \
    NARROWED(value, narrow, epi##many##_epi##few);                     \
  }

DEFINE_WIDTHS(8, 16)
DEFINE_WIDTHS(8, 32)
DEFINE_WIDTHS(8, 64)
DEFINE_WIDTHS(16, 32)
DEFINE_WIDTHS(16, 64)
DEFINE_WIDTHS(32, 64)

#undef DEFINE_WIDTHS
#undef NARROWED
#undef WIDENED

#endif
