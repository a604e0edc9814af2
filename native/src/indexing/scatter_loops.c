/* The loops that combine a scatter's updates: one for each operation and type. */
#include "elementwise/float_bits.h"
#include "indexing/scatter.h"
#include "simd/simd.h"

/* Single elements go in groups, whose offsets are all read before anything is written, so that no
 * load waits to learn a store's address. Measured on Zen 3: three times as fast on a small table.
 */
enum { GROUP = 8 };

/* Whether successive moves often go to one element, as with sorted indices. */
JHLO_INLINE bool often_repeats(const moves* m) {
  int repeats = 0;
  for (int i = 0; i < GROUP; i++) repeats += m->to[i] == m->to[i + 1];
  return repeats > GROUP / 2;
}

/* Does that many bytes of what is left of a run, if it has them, in a loop that becomes one narrow
 * vector operation. */
#define SCATTER_PIECE(T, one, bytes)                                         \
  if (bytes < VECTOR_BYTES && (size_t)(end - target) >= bytes / sizeof(T)) { \
    _Pragma("GCC ivdep") for (size_t k = 0; k < bytes / sizeof(T); k++) {    \
      T a = target[k], b = source[k];                                        \
      target[k] = one;                                                       \
    }                                                                        \
    target += bytes / sizeof(T);                                             \
    source += bytes / sizeof(T);                                             \
  }

/* Runs of a few 32-bit or 64-bit numbers, such as coordinates, in a loop with nothing else in it.
 */
#define SCATTER_SHORT_RUNS(T, one, length)                    \
  if ((sizeof(T) == 4 || sizeof(T) == 8) && run == length) {  \
    for (int64_t i = 0; i < count; i++) {                     \
      T* target = targets + m->to[i];                         \
      const T* source = sources + m->from[i];                 \
      _Pragma("GCC ivdep") for (int k = 0; k < length; k++) { \
        T a = target[k], b = source[k];                       \
        target[k] = one;                                      \
      }                                                       \
    }                                                         \
    return;                                                   \
  }

/* `one` is the new value of element `a` given update `b`, and `vector` is a statement that does
 * VECTOR_BYTES at `target` and `source`. Both may look at move number `i`. */
#define SCATTER_LOOP_OF(name, export_name, T, one, vector)                            \
  JHLO_INLINE void name##_elements(T* targets, const T* sources, const moves* m) {    \
    const int64_t count = m->count;                                                   \
    int64_t first = 0;                                                                \
    if (count > GROUP && !often_repeats(m)) {                                         \
      for (; first + GROUP <= count; first += GROUP) {                                \
        int64_t to[GROUP];                                                            \
        UNROLLED for (int k = 0; k < GROUP; k++) to[k] = m->to[first + k];            \
        UNROLLED for (int k = 0; k < GROUP; k++) {                                    \
          int64_t i = first + k;                                                      \
          T a = targets[to[k]], b = sources[m->from[i]];                              \
          targets[to[k]] = one;                                                       \
        }                                                                             \
      }                                                                               \
    }                                                                                 \
    for (int64_t i = first; i < count;) {                                             \
      int64_t to = m->to[i];                                                          \
      T a = targets[to];                                                              \
      do {                                                                            \
        T b = sources[m->from[i]];                                                    \
        a = one;                                                                      \
      } while (++i < count && m->to[i] == to);                                        \
      targets[to] = a;                                                                \
    }                                                                                 \
  }                                                                                   \
  static void name(void* operand, const void* updates, const moves* m) {              \
    enum { LANES = VECTOR_BYTES / sizeof(T) };                                        \
    T* targets = operand;                                                             \
    const T* sources = updates;                                                       \
    const int64_t count = m->count, run = m->run;                                     \
    if (run == 1) {                                                                   \
      name##_elements(targets, sources, m);                                           \
      return;                                                                         \
    }                                                                                 \
    SCATTER_SHORT_RUNS(T, one, 2)                                                     \
    SCATTER_SHORT_RUNS(T, one, 3)                                                     \
    SCATTER_SHORT_RUNS(T, one, 4)                                                     \
    for (int64_t i = 0; i < count; i++) {                                             \
      if (i + PREFETCH_RUNS < count) {                                                \
        prefetch_run(sources + m->from[i + PREFETCH_RUNS], run * (int64_t)sizeof(T)); \
        prefetch_run(targets + m->to[i + PREFETCH_RUNS], run * (int64_t)sizeof(T));   \
      }                                                                               \
      T *target = targets + m->to[i], *end = target + run;                            \
      const T* source = sources + m->from[i];                                         \
      for (; end - target >= LANES; target += LANES, source += LANES) vector;         \
      SCATTER_PIECE(T, one, 32)                                                       \
      SCATTER_PIECE(T, one, 16)                                                       \
      for (; target < end; target++, source++) {                                      \
        T a = *target, b = *source;                                                   \
        *target = one;                                                                \
      }                                                                               \
    }                                                                                 \
  }                                                                                   \
  JHLO_EXPORT("scatter-" export_name, name)

#define SCATTER_LOOP(name, export_name, T, combine, combine_vector) \
  SCATTER_LOOP_OF(name, export_name, T, combine(a, b), combine_vector(target, source))

/* From an expression of `a` and `b`, which the compiler applies to whole vectors. */
#define FROM_EXPRESSION(op, type, T, expression)                                 \
  JHLO_INLINE T op##_##type##_one(T a, T b) { return expression; }               \
  JHLO_INLINE void op##_##type##_vector(T* target, const T* source) {            \
    _Pragma("GCC ivdep") for (size_t k = 0; k < VECTOR_BYTES / sizeof(T); k++) { \
      target[k] = op##_##type##_one(target[k], source[k]);                       \
    }                                                                            \
  }                                                                              \
  SCATTER_LOOP(op##_##type, #op "." #type, T, op##_##type##_one, op##_##type##_vector)

/* Signed integers add and multiply as unsigned ones. The 1u stops a promotion to int. */
#define INTEGERS(bits)                                              \
  FROM_EXPRESSION(add, u##bits, uint##bits##_t, a + b);             \
  FROM_EXPRESSION(multiply, u##bits, uint##bits##_t, 1u * a * b);   \
  FROM_EXPRESSION(and, u##bits, uint##bits##_t, (a & b));           \
  FROM_EXPRESSION(or, u##bits, uint##bits##_t, a | b);              \
  FROM_EXPRESSION(xor, u##bits, uint##bits##_t, a ^ b);             \
  FROM_EXPRESSION(maximum, u##bits, uint##bits##_t, a > b ? a : b); \
  FROM_EXPRESSION(minimum, u##bits, uint##bits##_t, a < b ? a : b); \
  FROM_EXPRESSION(maximum, s##bits, int##bits##_t, a > b ? a : b);  \
  FROM_EXPRESSION(minimum, s##bits, int##bits##_t, a < b ? a : b)
INTEGERS(8);
INTEGERS(16);
INTEGERS(32);
INTEGERS(64);

/* The extremes are those of simd.h, for one element and without branches. */
#define FLOATS(type, T, Bits)                                                      \
  JHLO_INLINE T extreme_##type(T one, T other, Bits cleared) {                     \
    Bits x, y;                                                                     \
    memcpy(&x, &one, sizeof x);                                                    \
    memcpy(&y, &other, sizeof y);                                                  \
    x = (x | y) ^ ((x ^ y) & cleared);                                             \
    memcpy(&one, &x, sizeof x);                                                    \
    return one;                                                                    \
  }                                                                                \
  FROM_EXPRESSION(add, type, T, a + b);                                            \
  FROM_EXPRESSION(multiply, type, T, (a * b));                                     \
  FROM_EXPRESSION(maximum, type, T,                                                \
                  extreme_##type(a > b ? a : b, b > a ? b : a, ~(~(Bits)0 >> 1))); \
  FROM_EXPRESSION(minimum, type, T, extreme_##type(a < b ? a : b, b < a ? b : a, 0))
FLOATS(f32, float, uint32_t);
FLOATS(f64, double, uint64_t);

#define SCALED_SUM(type, T)                                               \
  SCATTER_LOOP_OF(                                                        \
      add_scaled_##type, "add-scaled." #type, T, a + b * (T)m->scales[i], \
      v##type##_store(target, v##type##_load(target) + v##type##_load(source) * (T)m->scales[i]))
SCALED_SUM(f32, float);
SCALED_SUM(f64, double);

/* The result is rounded after each update. */
#define HALF(op, type)                \
  FROM_EXPRESSION(op, type, uint16_t, \
                  f32_to_##type(op##_f32_one(type##_to_f32(a), type##_to_f32(b))))
#define HALVES(type)    \
  HALF(add, type);      \
  HALF(multiply, type); \
  HALF(maximum, type);  \
  HALF(minimum, type)
HALVES(f16);
HALVES(bf16);

#define COMPLEX_NUMBERS(type, T)                                                \
  typedef struct type {                                                         \
    T real, imag;                                                               \
  } type;                                                                       \
  FROM_EXPRESSION(add, type, type, ((type){a.real + b.real, a.imag + b.imag})); \
  FROM_EXPRESSION(multiply, type, type,                                         \
                  ((type){a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real}))
COMPLEX_NUMBERS(c64, float);
COMPLEX_NUMBERS(c128, double);

/* Of bytes, because a complex number is aligned only as its parts are. */
#define REPLACE(size)                                                                           \
  typedef struct bytes##size {                                                                  \
    char bytes[size];                                                                           \
  } bytes##size;                                                                                \
  JHLO_INLINE bytes##size second_##size(bytes##size a __attribute__((unused)), bytes##size b) { \
    return b;                                                                                   \
  }                                                                                             \
  SCATTER_LOOP(replace_##size, "replace." #size, bytes##size, second_##size, copy_vector)

JHLO_INLINE void copy_vector(void* target, const void* source) {
  vu8_store(target, vu8_load(source));
}
REPLACE(1);
REPLACE(2);
REPLACE(4);
REPLACE(8);
REPLACE(16);
