/* The links that load, store and convert. One that widens reads a tile, and one that narrows writes
 * its place and goes on holding its operand. */
#include "elementwise/link.h"
#include "elementwise/options.h"

LINK(load, held[k] = vu8_load(first + k * VECTOR_BYTES))
LINK(store, vu8_store(first + k * VECTOR_BYTES, held[k]))
JHLO_EXPORT("load/t", load);
JHLO_EXPORT("store/h", store);

static void end(LINK_PARAMETERS) {
  (void)link, (void)places;
  (void)h0, (void)h1, (void)h2, (void)h3, (void)h4, (void)h5, (void)h6, (void)h7;
}
JHLO_EXPORT("end/", end);

/* The address of vector k, whose lanes have `many` bits in registers and `few` in memory. */
#define NARROW(few, many) (first + k * (VECTOR_BYTES / (many / few)))

#define CONVERSION(from, to, form, ...) \
  LINK(from##_as_##to, __VA_ARGS__) EXPORT_LINK("convert." #from "." #to, form, from##_as_##to)
#define ALSO(from, to, form, link) EXPORT_LINK("convert." #from "." #to, form, link)

#define INTEGER_CONVERSIONS(few, many)                                                          \
  CONVERSION(u##few, u##many, t, held[k] = (vu8)vu##many##_load_u##few(NARROW(few, many)))      \
  CONVERSION(s##few, s##many, t, held[k] = (vu8)vs##many##_load_s##few(NARROW(few, many)))      \
  CONVERSION(u##many, u##few, h, vu##many##_store_u##few(NARROW(few, many), (vu##many)held[k])) \
  ALSO(u##few, s##many, t, u##few##_as_u##many)                                                 \
  ALSO(s##few, u##many, t, s##few##_as_s##many)                                                 \
  ALSO(u##many, s##few, h, u##many##_as_u##few)                                                 \
  ALSO(s##many, u##few, h, u##many##_as_u##few)                                                 \
  ALSO(s##many, s##few, h, u##many##_as_u##few)

INTEGER_CONVERSIONS(8, 16)
INTEGER_CONVERSIONS(8, 32)
INTEGER_CONVERSIONS(8, 64)
INTEGER_CONVERSIONS(16, 32)
INTEGER_CONVERSIONS(16, 64)
INTEGER_CONVERSIONS(32, 64)

JHLO_INLINE vu8 floats_of(vs32 integers) { return (vu8) __builtin_convertvector(integers, vf32); }

CONVERSION(s32, f32, h, held[k] = floats_of((vs32)held[k]))
CONVERSION(u8, f32, t, held[k] = floats_of((vs32)vu32_load_u8(NARROW(8, 32))))
CONVERSION(s8, f32, t, held[k] = floats_of(vs32_load_s8(NARROW(8, 32))))
CONVERSION(u16, f32, t, held[k] = floats_of((vs32)vu32_load_u16(NARROW(16, 32))))
CONVERSION(s16, f32, t, held[k] = floats_of(vs32_load_s16(NARROW(16, 32))))

/* A small number is exact in the low bits of 2^52. */
JHLO_INLINE vu8 doubles_of(vu64 integers) {
  return (vu8)((vf64)(integers | (vu64)vf64_splat(0x1p52)) - 0x1p52);
}

CONVERSION(u8, f64, t, held[k] = doubles_of(vu64_load_u8(NARROW(8, 64))))
CONVERSION(u16, f64, t, held[k] = doubles_of(vu64_load_u16(NARROW(16, 64))))

/* Takes NaN to 0. `least` and `most` are floats that an s32 holds. */
JHLO_INLINE vs32 clamped(vu8 floats, float least, float most) {
  const vf32 x = (vf32)((vs32)floats & ((vf32)floats == (vf32)floats));
  return __builtin_convertvector(
      vf32_lesser_of(vf32_greater_of(x, vf32_splat(least)), vf32_splat(most)), vs32);
}

CONVERSION(f32, s32, h,
           held[k] = (vu8)(clamped(held[k], -0x1p31f, 0x1.fffffep30f) |
                           (((vf32)held[k] >= 0x1p31f) & INT32_MAX)))
CONVERSION(f32, u8, h, vu32_store_u8(NARROW(8, 32), (vu32)clamped(held[k], 0, UINT8_MAX)))
CONVERSION(f32, s8, h, vu32_store_u8(NARROW(8, 32), (vu32)clamped(held[k], INT8_MIN, INT8_MAX)))

/* As f32_to_bf16, in the upper half of each lane. */
JHLO_INLINE vu32 rounded_to_bf16(vu8 floats) {
  const vu32 bits = (vu32)floats;
  return vu32_select((vf32)bits != (vf32)bits, (bits & 0x80000000) | 0x7fc00000,
                     bits + 0x7fff + (bits >> 16 & 1));
}

CONVERSION(bf16, f32, t, held[k] = (vu8)(vu32_load_u16(NARROW(16, 32)) << 16))
CONVERSION(f32, bf16, h, vu32_store_u16(NARROW(16, 32), rounded_to_bf16(held[k]) >> 16))
LINK(round_to_bf16, held[k] = (vu8)(rounded_to_bf16(held[k]) & 0xffff0000))
EXPORT_LINK("round-to-bf16.f32", h, round_to_bf16)

#ifdef VECTOR_HAS_HALVES
CONVERSION(f16, f32, t, held[k] = (vu8)vf32_load_f16(NARROW(16, 32)))
CONVERSION(f32, f16, h, vf32_store_f16(NARROW(16, 32), (vf32)held[k]))
LINK(round_to_f16, held[k] = (vu8)vf32_round_to_f16((vf32)held[k]))
EXPORT_LINK("round-to-f16.f32", h, round_to_f16)
#endif
