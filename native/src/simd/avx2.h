/* 32-byte vectors: AVX2 with FMA. See simd/simd.h. */
#ifndef JHLO_SIMD_AVX2_H
#define JHLO_SIMD_AVX2_H

#include <immintrin.h>

#include "simd/types.h"

#define VECTOR_REGISTERS 16
#define VECTOR_HAS_FMA 1
#define VECTOR_HAS_PERMUTES
#define VECTOR_LANES_32 0, 1, 2, 3, 4, 5, 6, 7
#define VECTOR_LANES_64 0, 1, 2, 3

JHLO_INLINE vu8 vector_load_bytes(const void* from, int64_t bytes) {
  const vs32 lanes = {VECTOR_LANES_32};
  int32_t words = (int32_t)(bytes >> 2);
  vu32 value = (vu32)_mm256_maskload_epi32(from, (__m256i)(lanes < words));
  if (bytes & 3) {
    uint32_t rest = (uint32_t)load_short_word((const char*)from + (bytes & ~3), bytes & 3);
    value |= (vu32)(lanes == words) & rest;
  }
  return (vu8)value;
}

/* In pieces, because a masked store is microcoded on AMD processors. */
JHLO_INLINE void vector_store_bytes(void* to, vu8 value, int64_t bytes) {
  char* next = to;
  __m128i half = _mm256_castsi256_si128((__m256i)value);
  if (bytes >= 16) {
    _mm_storeu_si128((__m128i*)next, half);
    next += 16;
    half = _mm256_extracti128_si256((__m256i)value, 1);
    if (bytes & 32) _mm_storeu_si128((__m128i*)next, half);
  }
  if (bytes & 8) {
    _mm_storeu_si64(next, half);
    next += 8;
    half = _mm_unpackhi_epi64(half, half);
  }
  store_short_word(next, (uint64_t)_mm_cvtsi128_si64(half), bytes);
}

JHLO_INLINE vf32 vf32_select(vs32 mask, vf32 a, vf32 b) {
  return _mm256_blendv_ps(b, a, (__m256)mask);
}
JHLO_INLINE vf64 vf64_select(vs64 mask, vf64 a, vf64 b) {
  return _mm256_blendv_pd(b, a, (__m256d)mask);
}
JHLO_INLINE vf32 vf32_fma(vf32 a, vf32 b, vf32 c) { return _mm256_fmadd_ps(a, b, c); }
JHLO_INLINE vf64 vf64_fma(vf64 a, vf64 b, vf64 c) { return _mm256_fmadd_pd(a, b, c); }
JHLO_INLINE vf32 vf32_sqrt(vf32 a) { return _mm256_sqrt_ps(a); }
JHLO_INLINE vf64 vf64_sqrt(vf64 a) { return _mm256_sqrt_pd(a); }
JHLO_INLINE vf32 vf32_greater_of(vf32 a, vf32 b) { return _mm256_max_ps(a, b); }
JHLO_INLINE vf64 vf64_greater_of(vf64 a, vf64 b) { return _mm256_max_pd(a, b); }
JHLO_INLINE vf32 vf32_lesser_of(vf32 a, vf32 b) { return _mm256_min_ps(a, b); }
JHLO_INLINE vf64 vf64_lesser_of(vf64 a, vf64 b) { return _mm256_min_pd(a, b); }
JHLO_INLINE vf64 vf32_widen_low(vf32 a) { return _mm256_cvtps_pd(_mm256_castps256_ps128(a)); }
JHLO_INLINE vf64 vf32_widen_high(vf32 a) { return _mm256_cvtps_pd(_mm256_extractf128_ps(a, 1)); }
JHLO_INLINE vf32 vf32_narrow(vf64 low, vf64 high) {
  return _mm256_set_m128(_mm256_cvtpd_ps(high), _mm256_cvtpd_ps(low));
}
JHLO_INLINE vu32 vu32_multiply_high(vu32 a, vu32 b) {
  vu64 even = (vu64)_mm256_mul_epu32((__m256i)a, (__m256i)b);
  vu64 odd = (vu64)_mm256_mul_epu32((__m256i)((vu64)a >> 32), (__m256i)((vu64)b >> 32));
  return (vu32)(even >> 32 | (odd & ~0ULL << 32));
}
JHLO_INLINE vu32 vu32_multiply_pairs(vu32 a, vu32 b) {
  return (vu32)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}
JHLO_INLINE uint32_t vs32_sign_bits(vs32 a) { return (uint32_t)_mm256_movemask_ps((__m256)a); }
JHLO_INLINE uint32_t vs64_sign_bits(vs64 a) { return (uint32_t)_mm256_movemask_pd((__m256d)a); }

#define VECTOR_HAS_ROUNDING
JHLO_INLINE vf32 vf32_floor(vf32 a) { return _mm256_round_ps(a, _MM_FROUND_TO_NEG_INF); }
JHLO_INLINE vf64 vf64_floor(vf64 a) { return _mm256_round_pd(a, _MM_FROUND_TO_NEG_INF); }
JHLO_INLINE vf32 vf32_round_to_even(vf32 a) {
  return _mm256_round_ps(a, _MM_FROUND_TO_NEAREST_INT);
}
JHLO_INLINE vf64 vf64_round_to_even(vf64 a) {
  return _mm256_round_pd(a, _MM_FROUND_TO_NEAREST_INT);
}

#define VECTOR_HAS_HALVES
JHLO_INLINE vf32 vf32_load_f16(const void* from) { return _mm256_cvtph_ps(_mm_loadu_si128(from)); }
JHLO_INLINE void vf32_store_f16(void* to, vf32 a) {
  _mm_storeu_si128(to, _mm256_cvtps_ph(a, _MM_FROUND_TO_NEAREST_INT));
}
JHLO_INLINE vf32 vf32_round_to_f16(vf32 a) {
  return _mm256_cvtph_ps(_mm256_cvtps_ph(a, _MM_FROUND_TO_NEAREST_INT));
}

/* Shuffles that cross the two halves are dear here, so each transpose makes one round of them. */
#define VECTOR_HAS_TRANSPOSES

JHLO_INLINE void vf32_transpose(vf32 rows[8]) {
  vf32 pairs[8], quads[8];
#pragma GCC unroll 4
  for (int i = 0; i < 8; i += 2) {
    pairs[i] = _mm256_unpacklo_ps(rows[i], rows[i + 1]);
    pairs[i + 1] = _mm256_unpackhi_ps(rows[i], rows[i + 1]);
  }
#pragma GCC unroll 2
  for (int i = 0; i < 8; i += 4) {
    quads[i] = _mm256_shuffle_ps(pairs[i], pairs[i + 2], 0x44);
    quads[i + 1] = _mm256_shuffle_ps(pairs[i], pairs[i + 2], 0xee);
    quads[i + 2] = _mm256_shuffle_ps(pairs[i + 1], pairs[i + 3], 0x44);
    quads[i + 3] = _mm256_shuffle_ps(pairs[i + 1], pairs[i + 3], 0xee);
  }
#pragma GCC unroll 4
  for (int i = 0; i < 4; i++) {
    rows[i] = _mm256_permute2f128_ps(quads[i], quads[i + 4], 0x20);
    rows[i + 4] = _mm256_permute2f128_ps(quads[i], quads[i + 4], 0x31);
  }
}

JHLO_INLINE void vf64_transpose(vf64 rows[4]) {
  vf64 even01 = _mm256_unpacklo_pd(rows[0], rows[1]), odd01 = _mm256_unpackhi_pd(rows[0], rows[1]);
  vf64 even23 = _mm256_unpacklo_pd(rows[2], rows[3]), odd23 = _mm256_unpackhi_pd(rows[2], rows[3]);
  rows[0] = _mm256_permute2f128_pd(even01, even23, 0x20);
  rows[1] = _mm256_permute2f128_pd(odd01, odd23, 0x20);
  rows[2] = _mm256_permute2f128_pd(even01, even23, 0x31);
  rows[3] = _mm256_permute2f128_pd(odd01, odd23, 0x31);
}

#endif
