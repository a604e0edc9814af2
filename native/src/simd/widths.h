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
#define NARROWED(value, narrow, instruction) _mm512_cvt##instruction((__m512i)value)
#elif JHLO_ISA == 1
/* GCC would take the lanes out one by one. */
#define NARROWED(value, narrow, instruction) \
  low_parts((vu8)value, sizeof value[0], sizeof(narrow){0}[0])

/* The first `few` bytes of each lane of `many`, side by side. */
JHLO_INLINE __m128i low_parts(vu8 value, uint8_t many, uint8_t few) {
  typedef uint8_t half __attribute__((vector_size(16)));
  const half byte = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  const __m128i places = (__m128i)((byte / few * many + byte % few) & 15);
  const __m256i both = _mm256_shuffle_epi8((__m256i)value, _mm256_set_m128i(places, places));
  const __m128i low = _mm256_castsi256_si128(both), high = _mm256_extracti128_si256(both, 1);
  if (many == 2 * few) return _mm_unpacklo_epi64(low, high);
  return many == 4 * few ? _mm_unpacklo_epi32(low, high) : _mm_unpacklo_epi16(low, high);
}
#else
#define NARROWED(value, narrow, instruction) __builtin_convertvector(value, narrow)
#endif

#define DEFINE_WIDTHS(few, many)                                            \
  JHLO_INLINE vu##many vu##many##_load_u##few(const void* from) {           \
    WIDENED(vu##many, uint##few##_t, from, epu##few##_epi##many);           \
  }                                                                         \
  JHLO_INLINE vs##many vs##many##_load_s##few(const void* from) {           \
    WIDENED(vs##many, int##few##_t, from, epi##few##_epi##many);            \
  }                                                                         \
  JHLO_INLINE void vu##many##_store_u##few(void* to, vu##many value) {      \
    NARROW_VECTOR(narrow, uint##few##_t, vu##many);                         \
    const __auto_type some = NARROWED(value, narrow, epi##many##_epi##few); \
    memcpy(to, &some, sizeof(narrow));                                      \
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
