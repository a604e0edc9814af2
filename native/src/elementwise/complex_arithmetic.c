/* The cheap operations on complex numbers, over vectors of interleaved parts. */
#include <math.h>

#include "elementwise/element_loop.h"

typedef struct {
  f32 real, imag;
} c64;

typedef struct {
  f64 real, imag;
} c128;

/* Defines a loop from two complex operands to a complex result. */
#define PARTS_LOOP(name, type, T, ...)                                     \
  DEFINE_VECTOR_FUNCTION(name##_vector, T, __VA_ARGS__)                    \
  static void name(LOOP_PARAMETERS) {                                      \
    (void)c;                                                               \
    const T first_a = type##_splat(a), first_b = type##_splat(b);          \
    const int64_t bytes = 2 * n * ELEMENT_BYTES(T);                        \
    int64_t offset = 0;                                                    \
    for (; offset + VECTOR_BYTES <= bytes; offset += VECTOR_BYTES) {       \
      T x = scalars & 1 ? first_a : T##_load(AT(a, offset));               \
      T y = scalars & 2 ? first_b : T##_load(AT(b, offset));               \
      T##_store(AT(out, offset), name##_vector(x, y, x));                  \
    }                                                                      \
    if (offset < bytes) {                                                  \
      const int64_t rest = (bytes - offset) / ELEMENT_BYTES(T);            \
      T x = scalars & 1 ? first_a : T##_load_partial(AT(a, offset), rest); \
      T y = scalars & 2 ? first_b : T##_load_partial(AT(b, offset), rest); \
      T##_store_partial(AT(out, offset), name##_vector(x, y, x), rest);    \
    }                                                                      \
  }

/* Defines a loop from a complex operand to a real result. The expression has the parts as x and y.
 */
#define TO_REAL_LOOP(name, type, T, ...)                                                        \
  DEFINE_VECTOR_FUNCTION(name##_vector, T, __VA_ARGS__)                                         \
  static void name(LOOP_PARAMETERS) {                                                           \
    (void)b, (void)c, (void)scalars;                                                            \
    const int64_t lanes = VECTOR_BYTES / ELEMENT_BYTES(T);                                      \
    const type* in = a;                                                                         \
    ELEMENT_OF(T)* results = out;                                                               \
    for (; n >= lanes; n -= lanes, in += lanes, results += lanes) {                             \
      T low = T##_load(in), high = T##_load(in + lanes / 2);                                    \
      T##_store(results, name##_vector(T##_evens(low, high), T##_odds(low, high), low));        \
    }                                                                                           \
    if (n > 0) {                                                                                \
      T low = T##_load_partial(in, jhlo_min(2 * n, lanes));                                     \
      T high = 2 * n > lanes ? T##_load_partial(in + lanes / 2, 2 * n - lanes) : low;           \
      T##_store_partial(results, name##_vector(T##_evens(low, high), T##_odds(low, high), low), \
                        n);                                                                     \
    }                                                                                           \
  }

#define DEFINE_COMPLEX(type, part, T, index)                                                  \
  JHLO_INLINE T type##_splat(const type* z) {                                                 \
    return T##_zip_low(T##_splat(z->real), T##_splat(z->imag));                               \
  }                                                                                           \
  /* Fused just as XLA:CPU fuses it, because parts cancel and any other way shows. */         \
  JHLO_INLINE T type##_product(T x, T y) {                                                    \
    T crossed = T##_swap(x, 1) * __builtin_shuffle(y, index##_iota() | 1);                    \
    index real_signs = (index)T##_zip_low(T##_splat(-0.0f), T##_zero());                      \
    return T##_fma(x, __builtin_shuffle(y, index##_iota() & ~1),                              \
                   (T)((index)crossed ^ real_signs));                                         \
  }                                                                                           \
  static void complex_##part(LOOP_PARAMETERS) {                                               \
    (void)c;                                                                                  \
    const int64_t lanes = VECTOR_BYTES / sizeof(part);                                        \
    const part *reals = a, *imags = b;                                                        \
    type* results = out;                                                                      \
    int64_t i = 0;                                                                            \
    for (; i + lanes <= n; i += lanes) {                                                      \
      T x = scalars & 1 ? T##_splat(*reals) : T##_load(reals + i);                            \
      T y = scalars & 2 ? T##_splat(*imags) : T##_load(imags + i);                            \
      T##_store(results + i, T##_zip_low(x, y));                                              \
      T##_store(results + i + lanes / 2, T##_zip_high(x, y));                                 \
    }                                                                                         \
    for (; i < n; i++)                                                                        \
      results[i] = (type){reals[scalars & 1 ? 0 : i], imags[scalars & 2 ? 0 : i]};            \
  }                                                                                           \
  VECTOR_LOOP(negate_##part, T, 1, ROLLED, -x)                                                \
  static void negate_##type(LOOP_PARAMETERS) { negate_##part(out, a, b, c, 2 * n, scalars); } \
  static void select_##type(LOOP_PARAMETERS) {                                                \
    for (int64_t i = 0; i < n; i++) {                                                         \
      const type* yes = (const type*)b + (scalars & 2 ? 0 : i);                               \
      const type* no = (const type*)c + (scalars & 4 ? 0 : i);                                \
      ((type*)out)[i] = *(((const pred*)a)[scalars & 1 ? 0 : i] ? yes : no);                  \
    }                                                                                         \
  }                                                                                           \
  PARTS_LOOP(add_##type, type, T, x + y)                                                      \
  PARTS_LOOP(subtract_##type, type, T, x - y)                                                 \
  PARTS_LOOP(multiply_##type, type, T, type##_product(x, y))                                  \
  TO_REAL_LOOP(real_##type, type, T, x)                                                       \
  TO_REAL_LOOP(imag_##type, type, T, y)                                                       \
  SCALAR_LOOP(equal_##type, pred, type, type, 2, x.real == y.real && x.imag == y.imag)        \
  SCALAR_LOOP(unequal_##type, pred, type, type, 2, x.real != y.real || x.imag != y.imag)      \
  JHLO_EXPORT("complex." #part, complex_##part);                                              \
  JHLO_EXPORT("negate." #type, negate_##type);                                                \
  JHLO_EXPORT("select." #type, select_##type);                                                \
  JHLO_EXPORT("add." #type, add_##type);                                                      \
  JHLO_EXPORT("subtract." #type, subtract_##type);                                            \
  JHLO_EXPORT("multiply." #type, multiply_##type);                                            \
  JHLO_EXPORT("real." #type, real_##type);                                                    \
  JHLO_EXPORT("imag." #type, imag_##type);                                                    \
  JHLO_EXPORT("compare-eq." #type, equal_##type);                                             \
  JHLO_EXPORT("compare-ne." #type, unequal_##type);

DEFINE_COMPLEX(c64, f32, vf32, vs32)
DEFINE_COMPLEX(c128, f64, vf64, vs64)

JHLO_INLINE vf64 wide_quotient(vf64 x, vf64 y) {
  vf64 squares = y * y;
  return c128_product(x, y * vf64_zip_low(vf64_splat(1), vf64_splat(-1))) /
         (squares + vf64_swap(squares, 1));
}

/* The plain formula cannot overflow in f64. C's division sorts out zeros and infinities. */
JHLO_INLINE vf32 quotient(vf32 x, vf32 y) {
  vf32 result = vf32_narrow(wide_quotient(vf32_widen_low(x), vf32_widen_low(y)),
                            wide_quotient(vf32_widen_high(x), vf32_widen_high(y)));
  if (__builtin_expect(!vs32_sign_bits(result != result), 1)) return result;
  for (int i = 0; i < F32_LANES; i += 2) {
    if (!isunordered(result[i], result[i + 1])) continue;
    _Complex float special = __builtin_complex(x[i], x[i + 1]) / __builtin_complex(y[i], y[i + 1]);
    result[i] = __real__ special;
    result[i + 1] = __imag__ special;
  }
  return result;
}

PARTS_LOOP(divide_c64, c64, vf32, quotient(x, y))
JHLO_EXPORT("divide.c64", divide_c64);

/* The squares are taken in f64 only in lanes where those of f32 would overflow or lose bits. */
JHLO_INLINE vf32 modulus(vf32 x, vf32 y) {
  vf32 squares = vf32_fma(x, x, y * y);
  vs32 safe = (squares < INFINITY) & ((squares > 0x1p-100f) | ((x == 0) & (y == 0)));
  vf32 result = vf32_sqrt(squares);
  if (__builtin_expect(!vs32_sign_bits(~safe), 1)) return result;
  vf64 low_x = vf32_widen_low(x), high_x = vf32_widen_high(x);
  vf64 low_y = vf32_widen_low(y), high_y = vf32_widen_high(y);
  vf32 wide = vf32_narrow(vf64_sqrt(low_x * low_x + low_y * low_y),
                          vf64_sqrt(high_x * high_x + high_y * high_y));
  return vf32_select(safe, result, wide);
}

TO_REAL_LOOP(abs_c64, c64, vf32, modulus(x, y))
JHLO_EXPORT("abs.c64", abs_c64);

/* The C library takes the lanes whose squares would overflow or lose bits. Unlike hypot, XLA lets a
 * NaN part win over an infinite one. */
JHLO_INLINE vf64 wide_modulus(vf64 x, vf64 y) {
  vf64 squares = vf64_fma(x, x, y * y), result = vf64_sqrt(squares);
  vs64 safe = (squares < INFINITY) & ((squares > 0x1p-900) | ((x == 0) & (y == 0)));
  if (__builtin_expect(!vs64_sign_bits(~safe), 1)) return result;
  for (int i = 0; i < F64_LANES; i++) {
    if (!safe[i]) result[i] = isunordered(x[i], y[i]) ? NAN : hypot(x[i], y[i]);
  }
  return result;
}

TO_REAL_LOOP(abs_c128, c128, vf64, wide_modulus(x, y))
JHLO_EXPORT("abs.c128", abs_c128);
