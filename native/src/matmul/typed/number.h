/* The arithmetic of products on the type that NUMBER names: f32, f64, u32 or u64. The files of this
 * folder are written over it, and compiled once for each. Integers of either sign wrap alike.
 *
 * Where an element holds a pair, MULTIPLY_ADD(a, b, sum) or MULTIPLY_ADD_INSTRUCTION says how to
 * multiply. */
#ifndef JHLO_MATMUL_TYPED_NUMBER_H
#define JHLO_MATMUL_TYPED_NUMBER_H

#include "matmul/evens.h"
#include "simd/simd.h"

#define VECTOR_OP(name) JHLO_PASTE(JHLO_PASTE(v, NUMBER), _##name)

/* A kernel's name for this type. */
#define QUOTED_(word) #word
#define QUOTED(word) QUOTED_(word)
#define TYPED_NAME(name) name "." QUOTED(NUMBER)

typedef JHLO_PASTE(v, NUMBER) vector;
typedef __typeof__(((vector){0})[0]) element;

enum {
  ELEMENT_BYTES = sizeof(element),
  LANES = VECTOR_BYTES / ELEMENT_BYTES,
  IS_FLOAT = _Generic((element)0, float : 1, double : 1, default : 0)
};

JHLO_INLINE vector vector_zero(void) { return VECTOR_OP(zero)(); }
JHLO_INLINE vector vector_load(const char* from) { return VECTOR_OP(load)(from); }
JHLO_INLINE void vector_store(char* to, vector value) { VECTOR_OP(store)(to, value); }
JHLO_INLINE vector broadcast(const char* from) { return VECTOR_OP(splat)(*(const element*)from); }

/* The first `bytes` of a vector. The rest are zero. */
JHLO_INLINE vector vector_load_part(const char* from, int64_t bytes) {
  return VECTOR_OP(load_partial)(from, (int64_t)((uint64_t)bytes / ELEMENT_BYTES));
}

JHLO_INLINE vector load_up_to(const char* from, int64_t bytes) {
  return bytes == VECTOR_BYTES ? vector_load(from) : vector_load_part(from, bytes);
}

/* IS_FUSED says whether multiply_add is a single instruction. */
#if defined(MULTIPLY_ADD_INSTRUCTION)
enum { IS_FUSED = 1 };
JHLO_INLINE vector multiply_add(vector a, vector b, vector sum) {
  __asm__(MULTIPLY_ADD_INSTRUCTION " %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b));
  return sum;
}
#elif defined(MULTIPLY_ADD)
enum { IS_FUSED = 0 };
JHLO_INLINE vector multiply_add(vector a, vector b, vector sum) { return MULTIPLY_ADD(a, b, sum); }
#else
enum { IS_FUSED = IS_FLOAT };
JHLO_INLINE vector multiply_add(vector a, vector b, vector sum) {
  return _Generic((element)0, float
                  : (vector)vf32_fma((vf32)a, (vf32)b, (vf32)sum), double
                  : (vector)vf64_fma((vf64)a, (vf64)b, (vf64)sum), default
                  : a* b + sum);
}
#endif

/* Writes the sum of a vector's lanes to one element, or adds it to that. */
JHLO_INLINE void store_sum(char* to, vector value, bool accumulate) {
  element sum = VECTOR_OP(sum)(value);
  *(element*)to = accumulate ? *(element*)to + sum : sum;
}

/* Writes the first `bytes` of a vector, or adds them to what is there. */
JHLO_INLINE void store_lanes(char* to, vector value, int64_t bytes, bool accumulate) {
  if (bytes == VECTOR_BYTES) {
    vector_store(to, accumulate ? vector_load(to) + value : value);
  } else {
    VECTOR_OP(store_partial)
    (to, accumulate ? vector_load_part(to, bytes) + value : value,
     (int64_t)((uint64_t)bytes / ELEMENT_BYTES));
  }
}

#endif
