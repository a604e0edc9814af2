/* 64-byte vectors: AVX-512 F, BW, CD, DQ and VL. See simd/simd.h. */
#ifndef JHLO_SIMD_AVX512_H
#define JHLO_SIMD_AVX512_H

#include <immintrin.h>

#include "simd/types.h"

#define VECTOR_REGISTERS 32
#define VECTOR_HAS_FMA 1
#define VECTOR_HAS_PERMUTES
#define VECTOR_LANES_32 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
#define VECTOR_LANES_64 0, 1, 2, 3, 4, 5, 6, 7

JHLO_INLINE vu8 vector_load_bytes(const void* from, int64_t bytes) {
  return (vu8)_mm512_maskz_loadu_epi8(_bzhi_u64(~0ULL, (unsigned)bytes), from);
}
JHLO_INLINE void vector_store_bytes(void* to, vu8 value, int64_t bytes) {
  _mm512_mask_storeu_epi8(to, _bzhi_u64(~0ULL, (unsigned)bytes), (__m512i)value);
}

JHLO_INLINE vf32 vf32_select(vs32 mask, vf32 a, vf32 b) {
  return (vf32)((mask & (vs32)a) | (~mask & (vs32)b));
}
JHLO_INLINE vf64 vf64_select(vs64 mask, vf64 a, vf64 b) {
  return (vf64)((mask & (vs64)a) | (~mask & (vs64)b));
}
JHLO_INLINE vf32 vf32_fma(vf32 a, vf32 b, vf32 c) { return _mm512_fmadd_ps(a, b, c); }
JHLO_INLINE vf64 vf64_fma(vf64 a, vf64 b, vf64 c) { return _mm512_fmadd_pd(a, b, c); }
JHLO_INLINE vf32 vf32_sqrt(vf32 a) { return _mm512_sqrt_ps(a); }
JHLO_INLINE vf64 vf64_sqrt(vf64 a) { return _mm512_sqrt_pd(a); }
JHLO_INLINE vf32 vf32_greater_of(vf32 a, vf32 b) { return _mm512_max_ps(a, b); }
JHLO_INLINE vf64 vf64_greater_of(vf64 a, vf64 b) { return _mm512_max_pd(a, b); }
JHLO_INLINE vf32 vf32_lesser_of(vf32 a, vf32 b) { return _mm512_min_ps(a, b); }
JHLO_INLINE vf64 vf64_lesser_of(vf64 a, vf64 b) { return _mm512_min_pd(a, b); }
JHLO_INLINE vf64 vf32_widen_low(vf32 a) { return _mm512_cvtps_pd(_mm512_castps512_ps256(a)); }
JHLO_INLINE vf64 vf32_widen_high(vf32 a) { return _mm512_cvtps_pd(_mm512_extractf32x8_ps(a, 1)); }
JHLO_INLINE vf32 vf32_narrow(vf64 low, vf64 high) {
  return _mm512_insertf32x8(_mm512_castps256_ps512(_mm512_cvtpd_ps(low)), _mm512_cvtpd_ps(high), 1);
}
JHLO_INLINE vu32 vu32_multiply_high(vu32 a, vu32 b) {
  vu64 even = (vu64)_mm512_mul_epu32((__m512i)a, (__m512i)b);
  vu64 odd = (vu64)_mm512_mul_epu32((__m512i)((vu64)a >> 32), (__m512i)((vu64)b >> 32));
  return (vu32)(even >> 32 | (odd & ~0ULL << 32));
}
JHLO_INLINE vu32 vu32_multiply_pairs(vu32 a, vu32 b) {
  return (vu32)_mm512_madd_epi16((__m512i)a, (__m512i)b);
}
JHLO_INLINE uint32_t vs32_sign_bits(vs32 a) { return _mm512_movepi32_mask((__m512i)a); }
JHLO_INLINE uint32_t vs64_sign_bits(vs64 a) { return _mm512_movepi64_mask((__m512i)a); }

#define VECTOR_HAS_ROUNDING
JHLO_INLINE vf32 vf32_floor(vf32 a) { return _mm512_roundscale_ps(a, _MM_FROUND_TO_NEG_INF); }
JHLO_INLINE vf64 vf64_floor(vf64 a) { return _mm512_roundscale_pd(a, _MM_FROUND_TO_NEG_INF); }
JHLO_INLINE vf32 vf32_round_to_even(vf32 a) {
  return _mm512_roundscale_ps(a, _MM_FROUND_TO_NEAREST_INT);
}
JHLO_INLINE vf64 vf64_round_to_even(vf64 a) {
  return _mm512_roundscale_pd(a, _MM_FROUND_TO_NEAREST_INT);
}

#define VECTOR_HAS_HALVES
JHLO_INLINE vf32 vf32_load_f16(const void* from) {
  return _mm512_cvtph_ps(_mm256_loadu_si256(from));
}
JHLO_INLINE void vf32_store_f16(void* to, vf32 a) {
  _mm256_storeu_si256(to, _mm512_cvtps_ph(a, _MM_FROUND_TO_NEAREST_INT));
}
JHLO_INLINE vf32 vf32_round_to_f16(vf32 a) {
  return _mm512_cvtph_ps(_mm512_cvtps_ph(a, _MM_FROUND_TO_NEAREST_INT));
}

#define VECTOR_HAS_MASKED_STORES
JHLO_INLINE void vs32_store_where(void* to, vs32 mask, vs32 a) {
  _mm512_mask_storeu_epi32(to, (__mmask16)vs32_sign_bits(mask), (__m512i)a);
}

#define VECTOR_HAS_NARROWING

#endif
