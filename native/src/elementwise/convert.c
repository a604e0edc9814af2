/* Conversions between the real types. As in XLA, f16 and bf16 convert by way of f32, so a value
 * that f32 cannot hold is rounded twice. */
#include "elementwise/element_loop.h"
#include "elementwise/float_bits.h"

#define EXPORT_CONVERSION(from, to, loop) JHLO_EXPORT("convert." #from "." #to, loop);

#define CONVERSION(loop, from, to, ...) \
  loop(from##_as_##to, to, from, from, 1, __VA_ARGS__) EXPORT_CONVERSION(from, to, from##_as_##to)

#define DEFINE_COPY(bits)                   \
  static void copy##bits(LOOP_PARAMETERS) { \
    (void)b, (void)c, (void)scalars;        \
    memmove(out, a, (size_t)n*(bits / 8));  \
  }

DEFINE_COPY(8)
DEFINE_COPY(16)
DEFINE_COPY(32)
DEFINE_COPY(64)

/* Between integers, only the sign of the narrower type matters, and only when it is the source. */
#define TO_BOTH_SIGNS(from, bits, loop) \
  EXPORT_CONVERSION(from, s##bits, loop) EXPORT_CONVERSION(from, u##bits, loop)

#define WIDEN_AND_NARROW(narrow, wide)                                        \
  AUTOVECTOR_LOOP(s##narrow##_as_##wide, s##wide, s##narrow, s##narrow, 1, x) \
  AUTOVECTOR_LOOP(u##narrow##_as_##wide, u##wide, u##narrow, u##narrow, 1, x) \
  AUTOVECTOR_LOOP(u##wide##_as_##narrow, u##narrow, u##wide, u##wide, 1, x)   \
  TO_BOTH_SIGNS(s##narrow, wide, s##narrow##_as_##wide)                       \
  TO_BOTH_SIGNS(u##narrow, wide, u##narrow##_as_##wide)                       \
  TO_BOTH_SIGNS(s##wide, narrow, u##wide##_as_##narrow)                       \
  TO_BOTH_SIGNS(u##wide, narrow, u##wide##_as_##narrow)

WIDEN_AND_NARROW(8, 16)
WIDEN_AND_NARROW(8, 32)
WIDEN_AND_NARROW(8, 64)
WIDEN_AND_NARROW(16, 32)
WIDEN_AND_NARROW(16, 64)
WIDEN_AND_NARROW(32, 64)

#define SAME_WIDTH_AND_PRED(bits, from_pred)         \
  TO_BOTH_SIGNS(s##bits, bits, copy##bits)           \
  TO_BOTH_SIGNS(u##bits, bits, copy##bits)           \
  TO_BOTH_SIGNS(pred, bits, from_pred)               \
  CONVERSION(AUTOVECTOR_LOOP, u##bits, pred, x != 0) \
  EXPORT_CONVERSION(s##bits, pred, u##bits##_as_pred)

SAME_WIDTH_AND_PRED(8, copy8)
SAME_WIDTH_AND_PRED(16, u8_as_16)
SAME_WIDTH_AND_PRED(32, u8_as_32)
SAME_WIDTH_AND_PRED(64, u8_as_64)
EXPORT_CONVERSION(pred, pred, copy8)

/* Saturates, and takes NaN to 0. `limit` is the power of two just above the greatest value. Only
 * numbers in range reach the cast, which goes by way of the type `via`. */
#define INTEGER_AND_FLOAT(loop, integer, via, real, least, greatest, limit) \
  JHLO_INLINE integer saturate_##real##_##integer(real x) {                 \
    real inside = x > (real)least ? x : (real)least;                        \
    inside = x < (real)limit ? inside : 0;                                  \
    return (integer)(via)inside | (x >= (real)limit ? greatest : 0);        \
  }                                                                         \
  CONVERSION(loop, real, integer, saturate_##real##_##integer(x))           \
  CONVERSION(loop, integer, real, (via)x)

#define FLOAT_CONVERSIONS(real, bits)                                              \
  INTEGER_AND_FLOAT(AUTOVECTOR_LOOP, s8, s32, real, INT8_MIN, INT8_MAX, 0x1p7)     \
  INTEGER_AND_FLOAT(AUTOVECTOR_LOOP, u8, s32, real, 0, UINT8_MAX, 0x1p8)           \
  INTEGER_AND_FLOAT(AUTOVECTOR_LOOP, s16, s32, real, INT16_MIN, INT16_MAX, 0x1p15) \
  INTEGER_AND_FLOAT(AUTOVECTOR_LOOP, u16, s32, real, 0, UINT16_MAX, 0x1p16)        \
  INTEGER_AND_FLOAT(AUTOVECTOR_LOOP, s32, s32, real, INT32_MIN, INT32_MAX, 0x1p31) \
  INTEGER_AND_FLOAT(AUTOVECTOR_LOOP, u32, u32, real, 0, UINT32_MAX, 0x1p32)        \
  INTEGER_AND_FLOAT(SCALAR_LOOP, s64, s64, real, INT64_MIN, INT64_MAX, 0x1p63)     \
  INTEGER_AND_FLOAT(SCALAR_LOOP, u64, u64, real, 0, UINT64_MAX, 0x1p64)            \
  CONVERSION(AUTOVECTOR_LOOP, real, pred, x != 0)                                  \
  CONVERSION(AUTOVECTOR_LOOP, pred, real, (s32)x)                                  \
  EXPORT_CONVERSION(real, real, copy##bits)

FLOAT_CONVERSIONS(f32, 32)
FLOAT_CONVERSIONS(f64, 64)
CONVERSION(AUTOVECTOR_LOOP, f32, f64, x)
CONVERSION(AUTOVECTOR_LOOP, f64, f32, x)

AUTOVECTOR_LOOP(bf16_as_f32, f32, u16, u16, 1, bf16_to_f32(x))
AUTOVECTOR_LOOP(f32_as_bf16, u16, f32, f32, 1, f32_to_bf16(x))
AUTOVECTOR_LOOP(f16_as_f32_in_software, f32, u16, u16, 1, f16_to_f32(x))
AUTOVECTOR_LOOP(f32_as_f16_in_software, u16, f32, f32, 1, f32_to_f16(x))

/* Converting to a narrow float and back, as every operation on those ends. */
AUTOVECTOR_LOOP(round_to_bf16, f32, f32, f32, 1, bf16_to_f32(f32_to_bf16(x)))
AUTOVECTOR_LOOP(round_to_f16_in_software, f32, f32, f32, 1, f16_to_f32(f32_to_f16(x)))

#ifdef VECTOR_HAS_HALVES
#define HALF_VECTORS(statement) \
  _Pragma("GCC unroll 4") for (; i + F32_LANES <= n; i += F32_LANES) statement;
#else
#define HALF_VECTORS(statement)
#endif

/* The statement converts the vector at element i of `from`, into `to`. */
#define HALF_LOOP(name, Out, In, statement)                                \
  static void name(LOOP_PARAMETERS) {                                      \
    Out* to = out;                                                         \
    const In* from = a;                                                    \
    int64_t i = 0;                                                         \
    HALF_VECTORS(statement)                                                \
    if (i < n) name##_in_software(to + i, from + i, b, c, n - i, scalars); \
  }

HALF_LOOP(f16_as_f32, f32, u16, vf32_store(to + i, vf32_load_f16(from + i)))
HALF_LOOP(f32_as_f16, u16, f32, vf32_store_f16(to + i, vf32_load(from + i)))
HALF_LOOP(round_to_f16, f32, f32, vf32_store(to + i, vf32_round_to_f16(vf32_load(from + i))))
JHLO_EXPORT("round-to-f16.f32", round_to_f16);
JHLO_EXPORT("round-to-bf16.f32", round_to_bf16);

static __attribute__((noinline, noclone)) void convert_through_f32(void* out, const void* in,
                                                                   int64_t n, jhlo_loop to_f32,
                                                                   int64_t in_bytes,
                                                                   jhlo_loop from_f32,
                                                                   int64_t out_bytes) {
  enum { CHUNK = 256 };
  f32 chunk[CHUNK];
  for (int64_t i = 0; i < n; i += CHUNK) {
    int64_t count = jhlo_min(CHUNK, n - i);
    to_f32(chunk, AT(in, i * in_bytes), NULL, NULL, count, 0);
    from_f32(AT(out, i * out_bytes), chunk, NULL, NULL, count, 0);
  }
}

#define THROUGH_F32(from, from_bytes, to, to_bytes)                                   \
  static void from##_as_##to(LOOP_PARAMETERS) {                                       \
    (void)b, (void)c, (void)scalars;                                                  \
    convert_through_f32(out, a, n, from##_as_f32, from_bytes, f32_as_##to, to_bytes); \
  }                                                                                   \
  EXPORT_CONVERSION(from, to, from##_as_##to)

#define BOTH_WAYS(half, type) \
  THROUGH_F32(half, 2, type, sizeof(type)) THROUGH_F32(type, sizeof(type), half, 2)

#define HALF_CONVERSIONS(half, other_half)    \
  EXPORT_CONVERSION(half, half, copy16)       \
  EXPORT_CONVERSION(half, f32, half##_as_f32) \
  EXPORT_CONVERSION(f32, half, f32_as_##half) \
  THROUGH_F32(half, 2, other_half, 2)         \
  BOTH_WAYS(half, pred)                       \
  BOTH_WAYS(half, s8)                         \
  BOTH_WAYS(half, s16)                        \
  BOTH_WAYS(half, s32)                        \
  BOTH_WAYS(half, s64)                        \
  BOTH_WAYS(half, u8)                         \
  BOTH_WAYS(half, u16)                        \
  BOTH_WAYS(half, u32)                        \
  BOTH_WAYS(half, u64)                        \
  BOTH_WAYS(half, f64)

HALF_CONVERSIONS(f16, bf16)
HALF_CONVERSIONS(bf16, f16)
