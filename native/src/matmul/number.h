/* The arithmetic of products, on vectors of any bits.
 *
 * A kernel is an inline function of a `number`, which is a constant wherever it is called, so each
 * switch here compiles to its one case. */
#ifndef JHLO_MATMUL_NUMBER_H
#define JHLO_MATMUL_NUMBER_H

#include "simd/simd.h"

/* Integers of either sign wrap alike. */
typedef enum number { NUMBER_f32, NUMBER_f64, NUMBER_u32, NUMBER_u64 } number;

#define FOR_EACH_NUMBER(apply) apply(f32) apply(f64) apply(u32) apply(u64)

typedef vf32 vector;

JHLO_INLINE int64_t bytes_of(number type) {
  return type == NUMBER_f64 || type == NUMBER_u64 ? 8 : 4;
}

JHLO_INLINE vector vector_zero(void) { return vf32_zero(); }
JHLO_INLINE vector vector_load(const char* from) { return vf32_load(from); }
JHLO_INLINE void vector_store(char* to, vector value) { vf32_store(to, value); }

/* For a number of bytes that is a multiple of four. */
JHLO_INLINE vector vector_load_part(const char* from, int64_t bytes) {
  return vf32_load_partial(from, bytes >> 2);
}
JHLO_INLINE void vector_store_part(char* to, vector value, int64_t bytes) {
  vf32_store_partial(to, value, bytes >> 2);
}

JHLO_INLINE vector broadcast(number type, const char* from) {
  if (bytes_of(type) == 4) return vf32_splat(*(const float*)from);
  return (vector)vf64_splat(*(const double*)from);
}

/* Every second element of `bytes` bytes. The last one taken is the last one read. */
JHLO_INLINE vector load_evens(int64_t bytes, const char* from) {
  vector low = vector_load(from), high = vector_load(from + VECTOR_BYTES - bytes);
  if (bytes == 4) return __builtin_shuffle(low, high, vs32_iota() * 2 - (vs32_iota() * 2 >= F32_LANES));
  return (vector)__builtin_shuffle((vf64)low, (vf64)high,
                                   vs64_iota() * 2 - (vs64_iota() * 2 >= F64_LANES));
}

JHLO_INLINE vector add(number type, vector a, vector b) {
  switch (type) {
    case NUMBER_f32:
      return a + b;
    case NUMBER_f64:
      return (vector)((vf64)a + (vf64)b);
    case NUMBER_u32:
      return (vector)((vu32)a + (vu32)b);
    case NUMBER_u64:
      return (vector)((vu64)a + (vu64)b);
  }
  __builtin_unreachable();
}

JHLO_INLINE vector multiply_add(number type, vector a, vector b, vector sum) {
  switch (type) {
    case NUMBER_f32:
      return vf32_fma(a, b, sum);
    case NUMBER_f64:
      return (vector)vf64_fma((vf64)a, (vf64)b, (vf64)sum);
    case NUMBER_u32:
      return (vector)((vu32)a * (vu32)b + (vu32)sum);
    case NUMBER_u64:
      return (vector)((vu64)a * (vu64)b + (vu64)sum);
  }
  __builtin_unreachable();
}

/* Writes the sum of a vector's lanes to one element, or adds it to that. */
JHLO_INLINE void store_sum(number type, char* to, vector value, bool accumulate) {
  switch (type) {
    case NUMBER_f32:
      *(float*)to = accumulate ? *(float*)to + vf32_sum(value) : vf32_sum(value);
      return;
    case NUMBER_f64:
      *(double*)to = accumulate ? *(double*)to + vf64_sum((vf64)value) : vf64_sum((vf64)value);
      return;
    case NUMBER_u32:
      *(uint32_t*)to = (accumulate ? *(uint32_t*)to : 0) + vu32_sum((vu32)value);
      return;
    case NUMBER_u64:
      *(uint64_t*)to = (accumulate ? *(uint64_t*)to : 0) + vu64_sum((vu64)value);
      return;
  }
}

/* Writes the first `bytes` of a vector, or adds them to what is there. */
JHLO_INLINE void store_lanes(number type, char* to, vector value, int64_t bytes, bool accumulate) {
  if (bytes == VECTOR_BYTES) {
    vector_store(to, accumulate ? add(type, vector_load(to), value) : value);
  } else {
    vector_store_part(to, accumulate ? add(type, vector_load_part(to, bytes), value) : value, bytes);
  }
}

#endif
