/* Vectors of the instruction set that JHLO_ISA names.
 *
 * The types vf32, vf64, vs8 to vs64 and vu8 to vu64 are GCC vectors of VECTOR_BYTES bytes, with C's
 * operators, subscripts, and casts that keep the bits. A comparison gives a mask: a signed vector
 * whose lanes are 0 or -1. F32_LANES and F64_LANES count 32-bit and 64-bit lanes.
 *
 * For every type T:
 *   T_load(p), T_store(p, v)          At any alignment.
 *   T_load_partial(p, n)              n lanes, from none to all; the rest are zero and not read.
 *   T_store_partial(p, v, n)          n lanes, from none to all; the rest are not written.
 *   T_splat(x), T_zero()
 *   T_select(mask, a, b)              a where the mask is -1, b where it is 0.
 *   T_max(a, b), T_min(a, b)          For floats as in XLA: NaN wins, and -0 is below +0.
 * For 32-bit and 64-bit lanes:
 *   T_sum(v), T_reduce_max(v), T_reduce_min(v)
 *   T_zip_low(a, b), T_zip_high(a, b) a0 b0 a1 b1 ... from the low halves or the high halves.
 *   T_evens(a, b), T_odds(a, b)       a0 a2 ... b0 b2 ..., and a1 a3 ... b1 b3 ...
 *   T_thirds(v, i)                    Elements i, i + 3, i + 6 ... of an array of three vectors.
 *   T_swap(v, distance)               Lane i takes lane i ^ distance, a constant.
 *   T_reverse(v)
 * For vf32 and vf64:
 *   T_fma(a, b, c)                    a * b + c, rounded once if VECTOR_HAS_FMA and else twice.
 *   T_greater_of(a, b)                a > b ? a : b, so b if either is NaN. Cheaper than T_max.
 *   T_lesser_of(a, b)                 a < b ? a : b.
 *   T_sqrt(v), T_abs(v), T_copy_sign(magnitude, sign)
 *   T_transpose(rows)                 Of as many vectors as there are lanes, holding any bits.
 *   vf32_widen_low(v), vf32_widen_high(v), vf32_narrow(low, high)
 * For vs32 and vs64:
 *   T_iota()                          0 1 2 ...
 *   T_sign_bits(v)                    Bit i is the sign of lane i: nonzero if any of a mask is set.
 * For vu16 to vu64, and each narrower N:
 *   T_load_uN(p), T_store_uN(p, v)    Lanes of N bits in memory. Signed types have T_load_sN.
 * For vu32:
 *   vu32_multiply_high(a, b)          The upper 32 bits of each product.
 *   vu32_multiply_pairs(a, b)         Each lane holds two s16: the sum of their products, wrapped.
 * For bytes, as the partial forms above:
 *   vector_load_bytes(p, n), vector_store_bytes(p, v, n)
 *   vector_splat_bytes(p, n)          Copies of an element of 1, 2, 4 or 8 bytes.
 *
 * Only with VECTOR_HAS_ROUNDING, for vf32 and vf64: T_floor(v), T_round_to_even(v).
 * Only with VECTOR_HAS_HALVES: vf32_load_f16(p), vf32_store_f16(p, v), vf32_round_to_f16(v).
 * Only with VECTOR_HAS_MASKED_STORES: vs32_store_where(p, mask, v), which touches no other lane.
 *
 * With VECTOR_HAS_NARROWING, T_store_uN is one instruction.
 * With VECTOR_HAS_PERMUTES, a shuffle whose lanes are chosen at run time is one instruction.
 * VECTOR_REGISTERS is how many vectors the processor holds. */
#ifndef JHLO_SIMD_SIMD_H
#define JHLO_SIMD_SIMD_H

#include "simd/types.h"

#if JHLO_ISA == 0
#include "simd/portable.h"
#elif JHLO_ISA == 1
#include "simd/avx2.h"
#else
#include "simd/avx512.h"
#endif
#include "simd/widths.h"

/* Put before a loop of a constant, small trip count, so that arrays of vectors stay in registers.
 */
#define UNROLLED _Pragma("GCC unroll 32")

JHLO_INLINE vs32 vs32_iota(void) { return (vs32){VECTOR_LANES_32}; }
JHLO_INLINE vs64 vs64_iota(void) { return (vs64){VECTOR_LANES_64}; }

#define DEFINE_MEMORY_ACCESS(T, element)                                 \
  JHLO_INLINE T T##_load(const void* from) {                             \
    T value;                                                             \
    memcpy(&value, from, sizeof value);                                  \
    return value;                                                        \
  }                                                                      \
  JHLO_INLINE void T##_store(void* to, T value) {                        \
    typedef T unaligned __attribute__((aligned(1), may_alias));          \
    *(unaligned*)to = value;                                             \
  }                                                                      \
  JHLO_INLINE T T##_load_partial(const void* from, int64_t lanes) {      \
    return (T)vector_load_bytes(from, lanes * (int64_t)sizeof(element)); \
  }                                                                      \
  JHLO_INLINE void T##_store_partial(void* to, T value, int64_t lanes) { \
    vector_store_bytes(to, (vu8)value, lanes*(int64_t)sizeof(element));  \
  }                                                                      \
  JHLO_INLINE T T##_zero(void) { return (T){0}; }

#define DEFINE_INTEGER(T, element, mask_type)                                                   \
  DEFINE_MEMORY_ACCESS(T, element)                                                              \
  JHLO_INLINE T T##_splat(element value) { return (T){0} + value; }                             \
  JHLO_INLINE T T##_select(mask_type mask, T a, T b) { return ((T)mask & a) | (~(T)mask & b); } \
  /* As loops over lanes, which the compiler turns into one instruction. */                     \
  JHLO_INLINE T T##_max(T a, T b) {                                                             \
    T result;                                                                                   \
    for (size_t i = 0; i < sizeof a / sizeof a[0]; i++) result[i] = a[i] > b[i] ? a[i] : b[i];  \
    return result;                                                                              \
  }                                                                                             \
  JHLO_INLINE T T##_min(T a, T b) {                                                             \
    T result;                                                                                   \
    for (size_t i = 0; i < sizeof a / sizeof a[0]; i++) result[i] = a[i] < b[i] ? a[i] : b[i];  \
    return result;                                                                              \
  }

/* `bits` is the signed vector with lanes of the same width. */
#define DEFINE_FLOAT(T, element, bits, integer)                                           \
  DEFINE_MEMORY_ACCESS(T, element)                                                        \
  JHLO_INLINE T T##_splat(element value) {                                                \
    integer word;                                                                         \
    memcpy(&word, &value, sizeof word);                                                   \
    return (T)bits##_splat(word);                                                         \
  }                                                                                       \
  JHLO_INLINE T T##_abs(T a) { return (T)((bits)a & ~(bits)T##_splat(-0.0f)); }           \
  JHLO_INLINE T T##_copy_sign(T magnitude, T sign) {                                      \
    return (T)((bits)T##_abs(magnitude) | ((bits)sign & (bits)T##_splat(-0.0f)));         \
  }                                                                                       \
  /* The two orders differ only for zeros, where OR picks -0, and NaN, which OR keeps. */ \
  JHLO_INLINE T T##_min(T a, T b) {                                                       \
    return (T)((bits)T##_lesser_of(a, b) | (bits)T##_lesser_of(b, a));                    \
  }                                                                                       \
  /* As T_min, but a sign that the two orders disagree on is cleared. */                  \
  JHLO_INLINE T T##_max(T a, T b) {                                                       \
    bits one = (bits)T##_greater_of(a, b), other = (bits)T##_greater_of(b, a);            \
    return (T)((one | other) ^ ((one ^ other) & (bits)T##_splat(-0.0f)));                 \
  }

/* Sums are taken in `wrapping`, since signed overflow is undefined. */
#define DEFINE_SHUFFLES(T, element, index, wrapping, lanes)                                     \
  JHLO_INLINE T T##_swap(T a, int distance) {                                                   \
    return __builtin_shuffle(a, index##_iota() ^ distance);                                     \
  }                                                                                             \
  JHLO_INLINE T T##_reverse(T a) { return T##_swap(a, lanes - 1); }                             \
  JHLO_INLINE T T##_zip_low(T a, T b) {                                                         \
    return __builtin_shuffle(a, b, (index##_iota() >> 1) + (index##_iota() & 1) * lanes);       \
  }                                                                                             \
  JHLO_INLINE T T##_zip_high(T a, T b) {                                                        \
    return __builtin_shuffle(a, b,                                                              \
                             (index##_iota() >> 1) + (index##_iota() & 1) * lanes + lanes / 2); \
  }                                                                                             \
  JHLO_INLINE T T##_evens(T a, T b) { return __builtin_shuffle(a, b, index##_iota() * 2); }     \
  JHLO_INLINE T T##_odds(T a, T b) { return __builtin_shuffle(a, b, index##_iota() * 2 + 1); }  \
  /* As the lanes are no multiple of 3, no two of the elements have the same lane. */           \
  JHLO_INLINE T T##_thirds(const T a[3], int first) {                                           \
    const index lane = index##_iota();                                                          \
    T some = __builtin_shuffle(a[0], a[1], lane + (((lane + lanes) % 3 == first) & lanes));     \
    T all = __builtin_shuffle(some, a[2], lane + (((lane + 2 * lanes) % 3 == first) & lanes));  \
    return __builtin_shuffle(all, (lane * 3 + first) % lanes);                                  \
  }                                                                                             \
  JHLO_INLINE element T##_sum(T a) {                                                            \
    FOLD_LANES(lanes, a = (T)((wrapping)a + (wrapping)T##_swap(a, distance)));                  \
    return a[0];                                                                                \
  }                                                                                             \
  JHLO_INLINE element T##_reduce_max(T a) {                                                     \
    FOLD_LANES(lanes, a = T##_max(a, T##_swap(a, distance)));                                   \
    return a[0];                                                                                \
  }                                                                                             \
  JHLO_INLINE element T##_reduce_min(T a) {                                                     \
    FOLD_LANES(lanes, a = T##_min(a, T##_swap(a, distance)));                                   \
    return a[0];                                                                                \
  }

/* Runs `step` with `distance` at half the lanes, then a quarter, and so on down to 1. */
#define FOLD_LANES(lanes, step)                       \
  UNROLLED for (int shift = 3; shift >= 0; shift--) { \
    const int distance = 1 << shift;                  \
    if (distance < (lanes)) step;                     \
  }

DEFINE_INTEGER(vs8, int8_t, vs8)
DEFINE_INTEGER(vs16, int16_t, vs16)
DEFINE_INTEGER(vs32, int32_t, vs32)
DEFINE_INTEGER(vs64, int64_t, vs64)
DEFINE_INTEGER(vu8, uint8_t, vs8)
DEFINE_INTEGER(vu16, uint16_t, vs16)
DEFINE_INTEGER(vu32, uint32_t, vs32)
DEFINE_INTEGER(vu64, uint64_t, vs64)
DEFINE_FLOAT(vf32, float, vs32, int32_t)
DEFINE_FLOAT(vf64, double, vs64, int64_t)
DEFINE_SHUFFLES(vf32, float, vs32, vf32, F32_LANES)
DEFINE_SHUFFLES(vs32, int32_t, vs32, vu32, F32_LANES)
DEFINE_SHUFFLES(vu32, uint32_t, vs32, vu32, F32_LANES)
DEFINE_SHUFFLES(vf64, double, vs64, vf64, F64_LANES)
DEFINE_SHUFFLES(vs64, int64_t, vs64, vu64, F64_LANES)
DEFINE_SHUFFLES(vu64, uint64_t, vs64, vu64, F64_LANES)

JHLO_INLINE vu8 vector_splat_bytes(const void* element, int64_t bytes) {
  if (bytes == 4) return (vu8)vu32_splat(*(const uint32_t*)element);
  if (bytes == 8) return (vu8)vu64_splat(*(const uint64_t*)element);
  if (bytes == 2) return (vu8)vu16_splat(*(const uint16_t*)element);
  return vu8_splat(*(const uint8_t*)element);
}

#ifndef VECTOR_HAS_TRANSPOSES
/* A round of zips rotates the bits of (row, lane) by one, so log2(lanes) rounds swap the two. */
#define DEFINE_TRANSPOSE(T, lanes)                                        \
  JHLO_INLINE void T##_transpose(T rows[lanes]) {                         \
    UNROLLED for (int round = 0; round < __builtin_ctz(lanes); round++) { \
      T zipped[lanes];                                                    \
      UNROLLED for (int i = 0; i < lanes / 2; i++) {                      \
        zipped[2 * i] = T##_zip_low(rows[i], rows[i + lanes / 2]);        \
        zipped[2 * i + 1] = T##_zip_high(rows[i], rows[i + lanes / 2]);   \
      }                                                                   \
      UNROLLED for (int i = 0; i < lanes; i++) rows[i] = zipped[i];       \
    }                                                                     \
  }
DEFINE_TRANSPOSE(vf32, F32_LANES)
DEFINE_TRANSPOSE(vf64, F64_LANES)
#undef DEFINE_TRANSPOSE
#endif

#undef DEFINE_MEMORY_ACCESS
#undef DEFINE_INTEGER
#undef DEFINE_FLOAT
#undef DEFINE_SHUFFLES

#endif
