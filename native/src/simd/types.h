/* The vector types. Include simd/simd.h instead of this file. */
#ifndef JHLO_SIMD_TYPES_H
#define JHLO_SIMD_TYPES_H

#include <string.h>

#include "core/kernel.h"

#define VECTOR_BYTES (16 << JHLO_ISA)
#define F32_LANES (VECTOR_BYTES / 4)
#define F64_LANES (VECTOR_BYTES / 8)

typedef float vf32 __attribute__((vector_size(VECTOR_BYTES)));
typedef double vf64 __attribute__((vector_size(VECTOR_BYTES)));
typedef int8_t vs8 __attribute__((vector_size(VECTOR_BYTES)));
typedef int16_t vs16 __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t vs32 __attribute__((vector_size(VECTOR_BYTES)));
typedef int64_t vs64 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint8_t vu8 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t vu16 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t vu32 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t vu64 __attribute__((vector_size(VECTOR_BYTES)));

/* Reads fewer than 8 bytes, in at most three pieces. */
JHLO_INLINE uint64_t load_short_word(const char* from, int64_t bytes) {
  uint64_t word = 0;
  if (bytes & 1) word = (uint8_t)from[bytes - 1];
  if (bytes & 2) {
    uint16_t piece;
    memcpy(&piece, from + (bytes & 4), 2);
    word = word << 16 | piece;
  }
  if (bytes & 4) {
    uint32_t piece;
    memcpy(&piece, from, 4);
    word = word << 32 | piece;
  }
  return word;
}

/* Writes the low `bytes` % 8 bytes of a word, in at most three pieces. */
JHLO_INLINE void store_short_word(char* to, uint64_t word, int64_t bytes) {
  if (bytes & 4) {
    memcpy(to, &word, 4);
    to += 4;
    word >>= 32;
  }
  if (bytes & 2) {
    memcpy(to, &word, 2);
    to += 2;
    word >>= 16;
  }
  if (bytes & 1) memcpy(to, &word, 1);
}

#endif
