/* Reads narrow weights as floats, a pair of vectors at a time. */
#ifndef JHLO_NARROW_FORMATS_H
#define JHLO_NARROW_FORMATS_H

#include "elementwise/float_bits.h"
#include "simd/simd.h"

/* Only the first four formats have zeros. That of U4_SHIFTED is one small whole number for all. */
typedef enum format { U4_SHIFTED, U4, U8, S8_LESS_ZERO, S8, BF16, F16, F8E4M3FN, F8E5M2 } format;

/* The low half of a byte comes first. */
JHLO_INLINE bool is_nibbles(format of) { return of <= U4; }

JHLO_INLINE bool has_zeros(format of) { return of <= S8_LESS_ZERO; }

/* Setting these bits in a byte makes a float that is one of its halves plus a constant, which then
 * goes with a whole zero. So a half costs one instruction, not two. */
enum { LOW_HALF_BITS = 0x4b0000f0, HIGH_HALF_BITS = 0x4900000f };

enum { STEP = 2 * F32_LANES };

/* STEP neighbours. For nibbles these are the even and the odd ones, which saves a shuffle. */
typedef struct pair {
  vf32 first, second;
} pair;

JHLO_INLINE int64_t bytes_of(format of, int64_t weights) {
  return is_nibbles(of) ? weights / 2 : of == BF16 || of == F16 ? 2 * weights : weights;
}

/* Floats in the order that weights of the format come in. Those past `count` are zero. */
JHLO_INLINE pair load_floats(format of, const float* from, int64_t count) {
  vf32 a = count >= F32_LANES ? vf32_load(from) : vf32_load_partial(from, count), b = vf32_zero();
  if (count > F32_LANES) {
    b = count >= STEP ? vf32_load(from + F32_LANES)
                      : vf32_load_partial(from + F32_LANES, count - F32_LANES);
  }
  return is_nibbles(of) ? (pair){vf32_evens(a, b), vf32_odds(a, b)} : (pair){a, b};
}

JHLO_INLINE pair in_order(format of, pair p) {
  if (!is_nibbles(of)) return p;
  return (pair){vf32_zip_low(p.first, p.second), vf32_zip_high(p.first, p.second)};
}

JHLO_INLINE vf32 as_floats(vs32 integers) { return __builtin_convertvector(integers, vf32); }

JHLO_INLINE vf32 load_halves(const char* from) {
#ifdef VECTOR_HAS_HALVES
  return vf32_load_f16(from);
#else
  uint16_t halves[F32_LANES];
  memcpy(halves, from, sizeof halves);
  vf32 floats;
  for (int i = 0; i < F32_LANES; i++) floats[i] = f16_to_f32(halves[i]);
  return floats;
#endif
}

JHLO_INLINE pair load_whole(format of, const char* from) {
  const char* next = from + bytes_of(of, F32_LANES);
  if (is_nibbles(of)) {
    const vu32 both = vu32_load_u8(from);
    if (of == U4_SHIFTED)
      return (pair){(vf32)(both | LOW_HALF_BITS), (vf32)(both | HIGH_HALF_BITS)};
    return (pair){as_floats((vs32)(both & 15)), as_floats((vs32)(both >> 4))};
  }
  if (of == U8) {
    return (pair){as_floats((vs32)vu32_load_u8(from)), as_floats((vs32)vu32_load_u8(next))};
  }
  if (of == S8 || of == S8_LESS_ZERO) {
    return (pair){as_floats(vs32_load_s8(from)), as_floats(vs32_load_s8(next))};
  }
  if (of == BF16)
    return (pair){(vf32)(vu32_load_u16(from) << 16), (vf32)(vu32_load_u16(next) << 16)};
  if (of == F16) return (pair){load_halves(from), load_halves(next)};
  /* An f8 is an f16 with fewer digits, and if it has four bits of exponent, 256 times as large. */
  vu16 halves = vu16_load_u8(from) << 8;
  if (of == F8E4M3FN) {
    halves = ((vu16)((vs16)halves >> 1) & 0xbfff) | (vu16)((halves & 0x7f00) == 0x7f00);
  }
  const float factor = of == F8E4M3FN ? 256 : 1;
  return (pair){load_halves((const char*)&halves) * factor,
                load_halves((const char*)&halves + VECTOR_BYTES / 2) * factor};
}

/* What to subtract from the floats of load_whole, for that zero. */
JHLO_INLINE pair subtrahend(format of, pair zero) {
  if (of != U4_SHIFTED) return zero;
  return (pair){zero.first + (vf32)vu32_splat(LOW_HALF_BITS),
                zero.second + (vf32)vu32_splat(HIGH_HALF_BITS)};
}

/* (weight - zero) * scale, given the zero's subtrahend, for `count` weights, which is at most STEP.
 * The rest are zero. */
JHLO_INLINE pair load_weights(format of, const char* from, int64_t count, pair zero, pair scale) {
  vu8 some;
  if (count < STEP) some = vector_load_bytes(from, bytes_of(of, count));
  pair w = load_whole(of, count < STEP ? (const char*)&some : from);
  if (has_zeros(of)) w = (pair){w.first - zero.first, w.second - zero.second};
  w = (pair){w.first * scale.first, w.second * scale.second};
  if (count == STEP) return w;
  const vs32 first = is_nibbles(of) ? 2 * vs32_iota() : vs32_iota();
  const vs32 second = first + (is_nibbles(of) ? 1 : F32_LANES);
  return (pair){(vf32)((vs32)w.first & (first < (int32_t)count)),
                (vf32)((vs32)w.second & (second < (int32_t)count))};
}

#endif
