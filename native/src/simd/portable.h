/* 16-byte vectors for any processor: SSE2 on x86-64, Neon on AArch64. See simd/simd.h. */
#ifndef JHLO_SIMD_PORTABLE_H
#define JHLO_SIMD_PORTABLE_H

#include "simd/types.h"

#define VECTOR_LANES_32 0, 1, 2, 3
#define VECTOR_LANES_64 0, 1

JHLO_INLINE vu8 vector_load_bytes(const void* from, int64_t bytes) {
  uint64_t low, high;
  if (bytes < 8) return (vu8)(vu64){load_short_word(from, bytes), 0};
  memcpy(&low, from, 8);
  if (bytes < 16) return (vu8)(vu64){low, load_short_word((const char*)from + 8, bytes - 8)};
  memcpy(&high, (const char*)from + 8, 8);
  return (vu8)(vu64){low, high};
}

JHLO_INLINE void vector_store_bytes(void* to, vu8 value, int64_t bytes) {
  char* next = to;
  uint64_t word = ((vu64)value)[0];
  if (bytes >= 8) {
    memcpy(next, &word, 8);
    next += 8;
    word = ((vu64)value)[1];
    if (bytes & 16) memcpy(next, &word, 8);
  }
  store_short_word(next, word, bytes);
}

JHLO_INLINE vu32 vu32_multiply_high(vu32 a, vu32 b) {
  for (int i = 0; i < 4; i++) a[i] = (uint32_t)((uint64_t)a[i] * b[i] >> 32);
  return a;
}

JHLO_INLINE vf32 vf32_select(vs32 mask, vf32 a, vf32 b) {
  return (vf32)((mask & (vs32)a) | (~mask & (vs32)b));
}
JHLO_INLINE vf64 vf64_select(vs64 mask, vf64 a, vf64 b) {
  return (vf64)((mask & (vs64)a) | (~mask & (vs64)b));
}

#if defined(__x86_64__)
#include <emmintrin.h>

#define VECTOR_REGISTERS 16
#define VECTOR_HAS_FMA 0

JHLO_INLINE vf32 vf32_fma(vf32 a, vf32 b, vf32 c) { return a * b + c; }
JHLO_INLINE vf64 vf64_fma(vf64 a, vf64 b, vf64 c) { return a * b + c; }
JHLO_INLINE vf32 vf32_sqrt(vf32 a) { return _mm_sqrt_ps(a); }
JHLO_INLINE vf64 vf64_sqrt(vf64 a) { return _mm_sqrt_pd(a); }
JHLO_INLINE vf32 vf32_greater_of(vf32 a, vf32 b) { return _mm_max_ps(a, b); }
JHLO_INLINE vf64 vf64_greater_of(vf64 a, vf64 b) { return _mm_max_pd(a, b); }
JHLO_INLINE vf32 vf32_lesser_of(vf32 a, vf32 b) { return _mm_min_ps(a, b); }
JHLO_INLINE vf64 vf64_lesser_of(vf64 a, vf64 b) { return _mm_min_pd(a, b); }
JHLO_INLINE vf64 vf32_widen_low(vf32 a) { return _mm_cvtps_pd(a); }
JHLO_INLINE vf64 vf32_widen_high(vf32 a) { return _mm_cvtps_pd(_mm_movehl_ps(a, a)); }
JHLO_INLINE vf32 vf32_narrow(vf64 low, vf64 high) {
  return _mm_movelh_ps(_mm_cvtpd_ps(low), _mm_cvtpd_ps(high));
}
JHLO_INLINE vu32 vu32_multiply_pairs(vu32 a, vu32 b) {
  return (vu32)_mm_madd_epi16((__m128i)a, (__m128i)b);
}
JHLO_INLINE uint32_t vs32_sign_bits(vs32 a) { return (uint32_t)_mm_movemask_ps((__m128)a); }
JHLO_INLINE uint32_t vs64_sign_bits(vs64 a) { return (uint32_t)_mm_movemask_pd((__m128d)a); }

#elif defined(__aarch64__)
#include <arm_neon.h>

#define VECTOR_REGISTERS 32
#define VECTOR_HAS_FMA 1
#define VECTOR_HAS_PERMUTES

JHLO_INLINE vf32 vf32_fma(vf32 a, vf32 b, vf32 c) { return vfmaq_f32(c, a, b); }
JHLO_INLINE vf64 vf64_fma(vf64 a, vf64 b, vf64 c) { return vfmaq_f64(c, a, b); }
JHLO_INLINE vf32 vf32_sqrt(vf32 a) { return vsqrtq_f32(a); }
JHLO_INLINE vf64 vf64_sqrt(vf64 a) { return vsqrtq_f64(a); }
JHLO_INLINE vf32 vf32_greater_of(vf32 a, vf32 b) { return vf32_select(a > b, a, b); }
JHLO_INLINE vf64 vf64_greater_of(vf64 a, vf64 b) { return vf64_select(a > b, a, b); }
JHLO_INLINE vf32 vf32_lesser_of(vf32 a, vf32 b) { return vf32_select(a < b, a, b); }
JHLO_INLINE vf64 vf64_lesser_of(vf64 a, vf64 b) { return vf64_select(a < b, a, b); }
JHLO_INLINE vf64 vf32_widen_low(vf32 a) { return vcvt_f64_f32(vget_low_f32(a)); }
JHLO_INLINE vf64 vf32_widen_high(vf32 a) { return vcvt_high_f64_f32(a); }
JHLO_INLINE vf32 vf32_narrow(vf64 low, vf64 high) {
  return vcvt_high_f32_f64(vcvt_f32_f64(low), high);
}
JHLO_INLINE vu32 vu32_multiply_pairs(vu32 a, vu32 b) {
  const int16x8_t x = (int16x8_t)a, y = (int16x8_t)b;
  return (vu32)vpaddq_s32(vmull_s16(vget_low_s16(x), vget_low_s16(y)), vmull_high_s16(x, y));
}
JHLO_INLINE uint32_t vs32_sign_bits(vs32 a) {
  return vaddvq_u32((vu32)(a < 0) & (vu32){1, 2, 4, 8});
}
JHLO_INLINE uint32_t vs64_sign_bits(vs64 a) { return (uint32_t)((a[0] < 0) | (a[1] < 0) << 1); }

#else
#error "jhlo's kernels are written for x86-64 and AArch64"
#endif

#endif
