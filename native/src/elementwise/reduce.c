/* Reductions of rows. */
#include <math.h>

#include "elementwise/reduce_loop.h"

#define ITSELF(x) (x)
#define SQUARE(x) ((x) * (x))
#define SUM(x, y) ((x) + (y))
#define PRODUCT(x, y) ((x) * (y))
#define AND(x, y) ((x) & (y))
#define OR(x, y) ((x) | (y))
#define XOR(x, y) ((x) ^ (y))

#define WIDE(name, type, index, identity, combine)                               \
  DEFINE_ROW_FUNCTIONS(name##_##type, v##type, index, identity, combine, ITSELF) \
  REDUCE_LOOP(name##_##type, v##type, combine, name##_##type##_lanes)

/* The processor's own maximum and minimum are several times cheaper than XLA's, and differ only for
 * NaN and for zeros. So a long row is scanned with them, beside a sum that notices any NaN, and is
 * scanned again only if the sum is NaN or the answer is zero. */
#define FLOAT_EXTREME(name, type, index, identity, combine, rough)                     \
  DEFINE_ROW_FUNCTIONS(name##_##type, v##type, index, identity, combine, ITSELF)       \
  static v##type name##_##type##_quickly(const type* row, int64_t columns) {           \
    const int64_t lanes = LANES_OF(v##type), block = BLOCK_VECTORS * lanes;            \
    if (columns < block) return name##_##type##_lanes(row, columns);                   \
    v##type best[BLOCK_VECTORS], sums[BLOCK_VECTORS];                                  \
    EACH_VECTOR best[k] = sums[k] = v##type##_load(row + columns - block + k * lanes); \
    for (int64_t i = 0; i < columns - block; i += block) {                             \
      EACH_VECTOR {                                                                    \
        v##type x = v##type##_load(row + i + k * lanes);                               \
        best[k] = rough(best[k], x);                                                   \
        sums[k] += x;                                                                  \
      }                                                                                \
    }                                                                                  \
    v##type sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);                           \
    v##type result = rough(rough(best[0], best[1]), rough(best[2], best[3]));          \
    FOLD_LANES(lanes, result = rough(result, v##type##_swap(result, distance)));       \
    bool doubtful = index##_sign_bits((sum != sum) | (result == 0));                   \
    return doubtful ? name##_##type##_lanes(row, columns) : result;                    \
  }                                                                                    \
  REDUCE_LOOP(name##_##type, v##type, combine, name##_##type##_quickly)

#define EXPORT_REDUCTION(operation, type, loop) JHLO_EXPORT("reduce-" #operation "." #type, loop);

#define DEFINE_FLOAT_REDUCTIONS(type, index)                                          \
  WIDE(add, type, index, -0.0f, SUM)                                                  \
  WIDE(multiply, type, index, 1, PRODUCT)                                             \
  FLOAT_EXTREME(maximum, type, index, -INFINITY, v##type##_max, v##type##_greater_of) \
  FLOAT_EXTREME(minimum, type, index, INFINITY, v##type##_min, v##type##_lesser_of)   \
  EXPORT_REDUCTION(add, type, add_##type)                                             \
  EXPORT_REDUCTION(multiply, type, multiply_##type)                                   \
  EXPORT_REDUCTION(maximum, type, maximum_##type)                                     \
  EXPORT_REDUCTION(minimum, type, minimum_##type)

DEFINE_FLOAT_REDUCTIONS(f32, vs32)
DEFINE_FLOAT_REDUCTIONS(f64, vs64)

/* The very bits of a multiply and then a sum, without the array between them. */
#define DEFINE_SUM_OF_SQUARES(type, index)                                    \
  DEFINE_ROW_FUNCTIONS(add_square_##type, v##type, index, -0.0f, SUM, SQUARE) \
  REDUCE_LOOP(add_square_##type, v##type, SUM, add_square_##type##_lanes)     \
  JHLO_EXPORT("reduce-add-square." #type, add_square_##type);

DEFINE_SUM_OF_SQUARES(f32, vs32)
DEFINE_SUM_OF_SQUARES(f64, vs64)

/* The rarer integer reductions: whole vectors, then their lanes and the tail one by one. Rows that
 * share a 64-bit lane evenly are folded there by shifts. */
#define PLAIN(name, type, combine, combine_elements)                                          \
  static void name##_##type(REDUCE_PARAMETERS) {                                              \
    const int64_t lanes = LANES_OF(v##type), bits = 8 * (int64_t)sizeof(type);                \
    const type* row = in;                                                                     \
    int64_t r = 0;                                                                            \
    if (bits < 32 && columns > 1 && 64 % (bits * columns) == 0) {                             \
      for (const int64_t some = lanes / columns; r + some <= rows; r += some, row += lanes) { \
        v##type x = v##type##_load(row);                                                      \
        for (int64_t half = bits * columns / 2; half >= bits; half /= 2) {                    \
          x = combine(x, (v##type)((vu64)x >> half));                                         \
        }                                                                                     \
        x = combine(x, SPLAT_FIRST(v##type, initial));                                        \
        for (int64_t k = 0; k < some; k++) ((type*)out)[r + k] = x[k * columns];              \
      }                                                                                       \
    }                                                                                         \
    for (; r < rows; r++, row += columns) {                                                   \
      type result = *(const type*)initial;                                                    \
      int64_t i = 0;                                                                          \
      if (columns >= 2 * lanes) {                                                             \
        v##type total = v##type##_load(row);                                                  \
        for (i = lanes; i + lanes <= columns; i += lanes) {                                   \
          total = combine(total, v##type##_load(row + i));                                    \
        }                                                                                     \
        for (int k = 0; k < lanes; k++) result = (type)combine_elements(result, total[k]);    \
      }                                                                                       \
      for (; i < columns; i++) result = (type)combine_elements(result, row[i]);               \
      ((type*)out)[r] = result;                                                               \
    }                                                                                         \
  }

#define UNSIGNED_PRODUCT(x, y) (1u * (x) * (y))
#define GREATER(x, y) ((x) > (y) ? (x) : (y))
#define LESSER(x, y) ((x) < (y) ? (x) : (y))

#define PLAIN_EXTREMES(type)                   \
  PLAIN(maximum, type, v##type##_max, GREATER) \
  PLAIN(minimum, type, v##type##_min, LESSER)

PLAIN(add, u8, SUM, SUM)
PLAIN(add, u16, SUM, SUM)
WIDE(add, u32, vs32, 0, SUM)
WIDE(add, u64, vs64, 0, SUM)
PLAIN_EXTREMES(s8)
PLAIN_EXTREMES(s16)
WIDE(maximum, s32, vs32, INT32_MIN, vs32_max)
WIDE(minimum, s32, vs32, INT32_MAX, vs32_min)
PLAIN_EXTREMES(s64)

#define EXPORT_TWINS(operation, bits)                       \
  EXPORT_REDUCTION(operation, s##bits, operation##_u##bits) \
  EXPORT_REDUCTION(operation, u##bits, operation##_u##bits)

#define DEFINE_INTEGER_REDUCTIONS(bits)               \
  PLAIN(multiply, u##bits, PRODUCT, UNSIGNED_PRODUCT) \
  PLAIN(and, u##bits, AND, AND)                       \
  PLAIN(or, u##bits, OR, OR)                          \
  PLAIN(xor, u##bits, XOR, XOR)                       \
  PLAIN_EXTREMES(u##bits)                             \
  EXPORT_TWINS(add, bits)                             \
  EXPORT_TWINS(multiply, bits)                        \
  EXPORT_TWINS(and, bits)                             \
  EXPORT_TWINS(or, bits)                              \
  EXPORT_TWINS(xor, bits)                             \
  EXPORT_REDUCTION(maximum, s##bits, maximum_s##bits) \
  EXPORT_REDUCTION(maximum, u##bits, maximum_u##bits) \
  EXPORT_REDUCTION(minimum, s##bits, minimum_s##bits) \
  EXPORT_REDUCTION(minimum, u##bits, minimum_u##bits)

DEFINE_INTEGER_REDUCTIONS(8)
DEFINE_INTEGER_REDUCTIONS(16)
DEFINE_INTEGER_REDUCTIONS(32)
DEFINE_INTEGER_REDUCTIONS(64)
EXPORT_REDUCTION(and, pred, and_u8)
EXPORT_REDUCTION(minimum, pred, and_u8)
EXPORT_REDUCTION(multiply, pred, and_u8)
EXPORT_REDUCTION(or, pred, or_u8)
EXPORT_REDUCTION(maximum, pred, or_u8)
EXPORT_REDUCTION(add, pred, or_u8)
EXPORT_REDUCTION(xor, pred, xor_u8)

/* A complex sum is a real one that keeps the even lanes apart from the odd ones. */
#define DEFINE_COMPLEX_REDUCTIONS(type, part)                                                   \
  static void add_##type(REDUCE_PARAMETERS) {                                                   \
    for (int64_t r = 0; r < rows; r++) {                                                        \
      v##part sum = add_##part##_lanes((const part*)in + 2 * r * columns, 2 * columns);         \
      FOLD_LANES(LANES_OF(v##part) / 2, sum += v##part##_swap(sum, 2 * distance));              \
      for (int k = 0; k < 2; k++) ((part*)out)[2 * r + k] = sum[k] + ((const part*)initial)[k]; \
    }                                                                                           \
  }                                                                                             \
  static void multiply_##type(REDUCE_PARAMETERS) {                                              \
    const part* factor = in;                                                                    \
    for (int64_t r = 0; r < rows; r++) {                                                        \
      part real = ((const part*)initial)[0], imag = ((const part*)initial)[1];                  \
      for (int64_t i = 0; i < columns; i++, factor += 2) {                                      \
        part next_real = real * factor[0] - imag * factor[1];                                   \
        imag = real * factor[1] + imag * factor[0];                                             \
        real = next_real;                                                                       \
      }                                                                                         \
      ((part*)out)[2 * r] = real;                                                               \
      ((part*)out)[2 * r + 1] = imag;                                                           \
    }                                                                                           \
  }                                                                                             \
  EXPORT_REDUCTION(add, type, add_##type)                                                       \
  EXPORT_REDUCTION(multiply, type, multiply_##type)

DEFINE_COMPLEX_REDUCTIONS(c64, f32)
DEFINE_COMPLEX_REDUCTIONS(c128, f64)
