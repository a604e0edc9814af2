/* Loops whose operand b is a whole table, and c the s32 count of its elements, at least 1. */
#include "elementwise/element_loop.h"

/* Indices are clamped this many at a time, with vectors, before their elements are fetched. */
enum { CHUNK = 64 };

#define DEFINE_CLAMP(type)                                                                     \
  JHLO_INLINE void clamp_##type(type* to, const type* from, int64_t n, s32 count, s32 wrap) {  \
    const int64_t lanes = LANES_OF(v##type);                                                   \
    for (int64_t i = 0; i < n; i += lanes) {                                                   \
      v##type x =                                                                              \
          i + lanes <= n ? v##type##_load(from + i) : v##type##_load_partial(from + i, n - i); \
      x += (x < 0) & wrap;                                                                     \
      x = v##type##_min(v##type##_max(x, v##type##_zero()), v##type##_splat(count - 1));       \
      v##type##_store(to + i, x);                                                              \
    }                                                                                          \
  }
DEFINE_CLAMP(s32)
DEFINE_CLAMP(s64)

/* out[i] = b[a[i]], clamped. With `wraps`, a negative index first counts from the end. */
#define LOOKUP(name, type, bytes, wraps)                                                \
  static void name(LOOP_PARAMETERS) {                                                   \
    (void)scalars;                                                                      \
    const s32 count = *(const s32*)c;                                                   \
    for (int64_t first = 0; first < n; first += CHUNK) {                                \
      const int64_t length = jhlo_min(CHUNK, n - first);                                \
      type places[CHUNK];                                                               \
      clamp_##type(places, (const type*)a + first, length, count, wraps ? count : 0);   \
      _Pragma("GCC unroll 8") for (int64_t i = 0; i < length; i++) {                    \
        memcpy(AT(out, (first + i) * bytes), AT(b, (int64_t)places[i] * bytes), bytes); \
      }                                                                                 \
    }                                                                                   \
  }

#define EXPORT_LOOKUPS(element, type, bytes)                          \
  JHLO_EXPORT("lookup." #type "." #element, lookup_##type##_##bytes); \
  JHLO_EXPORT("wrapping-lookup." #type "." #element, wrapping_lookup_##type##_##bytes)

#define LOOKUPS(type, bytes, a, b)                            \
  LOOKUP(lookup_##type##_##bytes, type, bytes, false)         \
  LOOKUP(wrapping_lookup_##type##_##bytes, type, bytes, true) \
  EXPORT_LOOKUPS(a, type, bytes);                             \
  EXPORT_LOOKUPS(b, type, bytes)

#define LOOKUPS_BY(type)         \
  LOOKUPS(type, 1, s8, u8);      \
  LOOKUPS(type, 2, s16, u16);    \
  LOOKUPS(type, 4, s32, u32);    \
  LOOKUPS(type, 8, s64, u64);    \
  EXPORT_LOOKUPS(pred, type, 1); \
  EXPORT_LOOKUPS(f16, type, 2);  \
  EXPORT_LOOKUPS(bf16, type, 2); \
  EXPORT_LOOKUPS(f32, type, 4);  \
  EXPORT_LOOKUPS(f64, type, 8);  \
  EXPORT_LOOKUPS(c64, type, 8)

LOOKUPS_BY(s32);
LOOKUPS_BY(s64);

/* Enough independent sums to keep two multipliers busy, as far as the registers go. */
enum { SUMS = VECTOR_REGISTERS == 16 ? 6 : 8 };

/* Horner's rule, with the highest coefficient first: the very bits of one multiply-add after
 * another. */
#define POLYNOMIAL(type)                                                                         \
  JHLO_INLINE void horner_##type(int vectors, v##type* x, const type* coefficients, s32 count) { \
    v##type sums[SUMS];                                                                          \
    UNROLLED for (int k = 0; k < vectors; k++) sums[k] = v##type##_splat(coefficients[0]);       \
    for (s32 i = 1; i < count; i++) {                                                            \
      const v##type next = v##type##_splat(coefficients[i]);                                     \
      UNROLLED for (int k = 0; k < vectors; k++) sums[k] = v##type##_fma(sums[k], x[k], next);   \
    }                                                                                            \
    UNROLLED for (int k = 0; k < vectors; k++) x[k] = sums[k];                                   \
  }                                                                                              \
  static void polynomial_##type(LOOP_PARAMETERS) {                                               \
    (void)scalars;                                                                               \
    const int64_t lanes = LANES_OF(v##type);                                                     \
    const s32 count = *(const s32*)c;                                                            \
    const type* in = a;                                                                          \
    type* results = out;                                                                         \
    int64_t i = 0;                                                                               \
    for (; i + SUMS * lanes <= n; i += SUMS * lanes) {                                           \
      v##type x[SUMS];                                                                           \
      UNROLLED for (int k = 0; k < SUMS; k++) x[k] = v##type##_load(in + i + k * lanes);         \
      horner_##type(SUMS, x, b, count);                                                          \
      UNROLLED for (int k = 0; k < SUMS; k++) v##type##_store(results + i + k * lanes, x[k]);    \
    }                                                                                            \
    for (; i < n; i += lanes) {                                                                  \
      v##type x = v##type##_load_partial(in + i, jhlo_min(lanes, n - i));                        \
      horner_##type(1, &x, b, count);                                                            \
      v##type##_store_partial(results + i, x, jhlo_min(lanes, n - i));                           \
    }                                                                                            \
  }                                                                                              \
  JHLO_EXPORT("polynomial." #type "." #type, polynomial_##type);

POLYNOMIAL(f32)
POLYNOMIAL(f64)
