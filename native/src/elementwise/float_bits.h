/* Floats as bits, and the two 16-bit formats. */
#ifndef JHLO_ELEMENTWISE_FLOAT_BITS_H
#define JHLO_ELEMENTWISE_FLOAT_BITS_H

#include <stdint.h>
#include <string.h>

#include "core/kernel.h"

JHLO_INLINE uint32_t f32_to_bits(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

JHLO_INLINE float f32_from_bits(uint32_t bits) {
  float value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

JHLO_INLINE float bf16_to_f32(uint16_t bits) { return f32_from_bits((uint32_t)bits << 16); }

/* To nearest, ties to even. A NaN keeps its sign only. */
JHLO_INLINE uint16_t f32_to_bf16(float value) {
  uint32_t bits = f32_to_bits(value);
  uint32_t rounded = bits + 0x7fff + (bits >> 16 & 1);
  return (uint16_t)((value != value ? (bits & 0x80000000) | 0x7fc00000 : rounded) >> 16);
}

/* These two give the bits that x86's and Arm's own instructions do. */
JHLO_INLINE float f16_to_f32(uint16_t bits) {
  int32_t size = bits & 0x7fff;
  uint32_t result = ((uint32_t)size << 13) + ((127 - 15) << 23);
  if (size < 0x400) result = f32_to_bits((float)size * 0x1p-24f);
  if (size >= 0x7c00) result |= 0x7f800000;
  if (size > 0x7c00) result |= 0x400000;
  return f32_from_bits(result | (uint32_t)(bits & 0x8000) << 16);
}

JHLO_INLINE uint16_t f32_to_f16(float value) {
  uint32_t bits = f32_to_bits(value), size = bits & 0x7fffffff;
  uint32_t result = (size - ((127 - 15) << 23) + 0xfff + (size >> 13 & 1)) >> 13;
  /* The last place of a half is 2^-24, so adding one rounds to an f16 subnormal. */
  if (size < f32_to_bits(0x1p-14f)) {
    result = f32_to_bits(f32_from_bits(size) + 0.5f) - f32_to_bits(0.5f);
  }
  if (size >= f32_to_bits(0x1p16f)) result = 0x7c00;
  if (size > 0x7f800000) result = 0x7e00 | (size >> 13 & 0x3ff);
  return (uint16_t)(result | (bits >> 16 & 0x8000));
}

#endif
