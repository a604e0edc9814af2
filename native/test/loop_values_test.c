/* The loops of real types that have one right answer, against plain formulas in wider types. */
#include "loop_testing.h"

enum { N = 4096 };

static uint64_t a[N], b[N], c[N], out[N];
static int isa;

static void run(const char* operation, const type* t) {
  ((jhlo_loop)find(isa, operation, t))(out, a, b, c, N, 0);
}

/* Runs the operation, and compares each element with an expression in x, y, z and i. */
#define CHECK_AS(Number, operation, result, ...)                                                  \
  do {                                                                                            \
    run(operation, t);                                                                            \
    for (int i = 0; i < N; i++) {                                                                 \
      Number x = (Number)get(t, a, i), y = (Number)get(t, b, i), z = (Number)get(t, c, i);        \
      long double got = get(result, out, i), want = (__VA_ARGS__);                                \
      EXPECT(same_value(got, want), "%s.%s of %La, %La, %La is %La, not %La", operation, t->name, \
             (long double)x, (long double)y, (long double)z, got, want);                          \
    }                                                                                             \
  } while (0)

#define CHECK_INTEGER(operation, ...) \
  CHECK_AS(__int128, operation, t, wrap(t, (uint64_t)(__VA_ARGS__)))
#define CHECK_FLOAT(operation, ...) CHECK_AS(long double, operation, t, __VA_ARGS__)
#define CHECK_PRED(operation, ...) CHECK_AS(long double, operation, type_named("pred"), __VA_ARGS__)

static long double wrap(const type* t, uint64_t bits) {
  return t->kind == PRED ? bits != 0 : get(t, &bits, 0);
}

static uint64_t integer_power(__int128 x, __int128 y) {
  if (y < 0) return x == 1 ? 1 : x == -1 ? (y % 2 ? UINT64_MAX : 1) : 0;
  return y == 0 ? 1 : integer_power((uint64_t)x * (uint64_t)x, y / 2) * (y % 2 ? (uint64_t)x : 1);
}

static int bit_length(uint64_t bits) { return bits ? 1 + bit_length(bits / 2) : 0; }
static int ones(uint64_t bits) { return bits ? (int)(bits % 2) + ones(bits / 2) : 0; }

/* One divisor for all takes another way, whose edges are at powers of two and at its multiples. */
static void check_one_divisor(const type* t, uint64_t divisor) {
  static uint64_t dividends[N], remainders[N];
  enum { SOME = 200 };
  const __int128 y = (__int128)wrap(t, divisor);
  memcpy(dividends, a, SOME * sizeof *a);
  for (int i = 0; i < SOME / 2 && y != 0; i++) {
    set_bits(t, dividends, i, (uint64_t)((__int128)get(t, a, i) / y * y) + (uint64_t)(i % 3 - 1));
  }
  ((jhlo_loop)find(isa, "divide", t))(out, dividends, &divisor, NULL, SOME, 2);
  ((jhlo_loop)find(isa, "remainder", t))(remainders, dividends, &divisor, NULL, SOME, 2);
  for (int i = 0; i < SOME; i++) {
    const __int128 x = (__int128)get(t, dividends, i);
    EXPECT(get(t, out, i) == wrap(t, (uint64_t)(y == 0 ? -1 : x / y)) &&
               get(t, remainders, i) == wrap(t, (uint64_t)(y == 0 ? x : x % y)),
           "dividing the %s %Lf by %Lf goes wrong", t->name, (long double)x, (long double)y);
  }
}

static void check_divisors(const type* t) {
  for (int bit = 0; bit < 8 * t->bytes; bit++) {
    for (uint64_t near = (1ULL << bit) - 1, i = 0; i < 3; i++) {
      check_one_divisor(t, near + i);
      check_one_divisor(t, -(near + i));
      check_one_divisor(t, random_bits() >> bit);
    }
  }
}

static void check_integers(const type* t) {
  CHECK_INTEGER("not", t->kind == PRED ? !x : ~x);
  CHECK_INTEGER("and", (x & y));
  CHECK_INTEGER("or", x | y);
  CHECK_INTEGER("xor", x ^ y);
  CHECK_INTEGER("add", x + y);
  CHECK_INTEGER("multiply", (uint64_t)x * (uint64_t)y);
  CHECK_INTEGER("maximum", x > y ? x : y);
  CHECK_INTEGER("minimum", x < y ? x : y);
  if (t->kind == PRED) return;
  const unsigned width = 8 * (unsigned)t->bytes;
  CHECK_INTEGER("abs", x < 0 ? -x : x);
  CHECK_INTEGER("negate", -x);
  CHECK_INTEGER("sign", (x > 0) - (x < 0));
  CHECK_INTEGER("subtract", x - y);
  CHECK_INTEGER("divide", y == 0 ? -1 : x / y);
  CHECK_INTEGER("remainder", y == 0 ? x : x % y);
  check_divisors(t);
  CHECK_INTEGER("power", integer_power(x, y));
  CHECK_INTEGER("popcnt", ones(get_bits(t, a, i)));
  CHECK_INTEGER("count-leading-zeros", (int)width - bit_length(get_bits(t, a, i)));
  CHECK_INTEGER("shift-left", y < 0 || y >= width ? 0 : (uint64_t)x << y);
  CHECK_INTEGER("shift-right-logical", y < 0 || y >= width ? 0 : get_bits(t, a, i) >> y);
  CHECK_INTEGER("shift-right-arithmetic", (int64_t)((uint64_t)x << (64 - width)) >> (64 - width) >>
                                              (y < 0 || y > 63 ? 63 : y));
  if (t->kind == SIGNED || width < 32) return;
  for (int i = 0; i < N; i++) set_bits(t, b, i, 1 + (unsigned)i % (width - 1));
  CHECK_INTEGER("rotate-left", x << y | x >> (width - y));
  CHECK_INTEGER("rotate-left-xor", (x << y | x >> (width - y)) ^ z);
}

static long double maximum(long double x, long double y) {
  return isunordered(x, y) ? NAN : x > y || (x == y && !signbit(x)) ? x : y;
}

/* Where multiply and add may fuse, either result is right. */
static long double either(long double got, long double fused, long double unfused) {
  return same_value(got, fused) ? fused : unfused;
}

#define CHECK_ARITHMETIC(real, fused)                                             \
  CHECK_AS(real, "add", t, x + y);                                                \
  CHECK_AS(real, "subtract", t, x - y);                                           \
  CHECK_AS(real, "multiply", t, (x * y));                                         \
  CHECK_AS(real, "divide", t, x / y);                                             \
  CHECK_AS(real, "add-add", t, x + y + z);                                        \
  CHECK_AS(real, "multiply-multiply", t, (x * y * z));                            \
  CHECK_AS(real, "add-multiply", t, (x + y) * z);                                 \
  CHECK_AS(real, "subtract-multiply", t, (x - y) * z);                            \
  CHECK_AS(real, "add-maximum", t, maximum(x + y, z));                            \
  CHECK_AS(real, "rectify", t, maximum(x, 0));                                    \
  CHECK_AS(real, "add-rectify", t, maximum(x + y, 0));                            \
  CHECK_AS(real, "at-most", t, y < x ? y : x);                                    \
  CHECK_AS(real, "at-least", t, y > x ? y : x);                                   \
  CHECK_AS(real, "multiply-add", t, either(got, fused(x, y, z), x* y + z));       \
  CHECK_AS(real, "multiply-subtract", t, either(got, fused(x, y, -z), x* y - z)); \
  CHECK_AS(real, "negate-multiply-add", t, either(got, fused(-x, y, z), z - x * y))

/* To the nearest number with that many bits of mantissa, at the exponents of t. */
static long double round_mantissa(const type* t, long double x, int mantissa_bits) {
  if (!isfinite(x)) return x;
  long double unit = ldexpl(unit_in_last_place(t, x), t->mantissa_bits - mantissa_bits);
  long double rounded = rintl(x / unit) * unit;
  return fabsl(rounded) >= ldexpl(2, exponent_bias(t)) ? x * INFINITY : rounded;
}

static void check_reduce_precision(const type* t, int32_t exponent_bits, int32_t mantissa_bits) {
  ((jhlo_loop)find(isa, "reduce-precision", t))(out, a, &exponent_bits, &mantissa_bits, N, 6);
  for (int i = 0; i < N; i++) {
    long double x = get(t, a, i),
                want = round_mantissa(t, x, (int)jhlo_min(mantissa_bits, t->mantissa_bits));
    int bias = (1 << (exponent_bits - 1)) - 1;
    if (bias < exponent_bias(t) && fabsl(want) >= ldexpl(2, bias)) want *= INFINITY;
    if (bias < exponent_bias(t) && fabsl(want) < ldexpl(2, -bias)) want *= 0;
    EXPECT(same_value(get(t, out, i), want), "reduce-precision.%s of %La to e%dm%d is %La, not %La",
           t->name, x, exponent_bits, mantissa_bits, get(t, out, i), want);
  }
}

static void check_floats(const type* t) {
  CHECK_FLOAT("abs", fabsl(x));
  CHECK_FLOAT("negate", -x);
  CHECK_FLOAT("sign", x > 0 ? 1 : x < 0 ? -1 : x);
  CHECK_FLOAT("floor", floorl(x));
  CHECK_FLOAT("ceil", ceill(x));
  CHECK_FLOAT("round-nearest-afz", roundl(x));
  CHECK_FLOAT("round-nearest-even", rintl(x));
  CHECK_FLOAT("remainder", fmodl(x, y));
  CHECK_FLOAT("maximum", maximum(x, y));
  CHECK_FLOAT("minimum", -maximum(-x, -y));
  CHECK_PRED("is-finite", isfinite(x) != 0);
  if (t->bytes == 4) {
    CHECK_ARITHMETIC(float, fmaf);
  } else {
    CHECK_ARITHMETIC(double, fma);
  }
  static const int FORMATS[][2] = {{5, 10}, {8, 7}, {2, 1}, {1, 3}, {8, 23}, {11, 52}, {13, 60}};
  for (int f = 0; f < COUNT(FORMATS); f++) check_reduce_precision(t, FORMATS[f][0], FORMATS[f][1]);
  const int32_t five = 5, none = 0;
  set(t, out, 0, NAN);
  ((jhlo_loop)find(isa, "reduce-precision", t))(out, out, &five, &none, 1, 6);
  EXPECT(isnan(get(t, out, 0)), "reduce-precision.%s to no mantissa loses a NaN", t->name);

  static uint64_t in_two_steps[N];
  run("subtract", t);
  ((jhlo_loop)find(isa, "exponential", t))(in_two_steps, out, NULL, NULL, N, 0);
  CHECK_FLOAT("subtract-exponential", get(t, in_two_steps, i));
}

/* Sign and magnitude as one number, with -0 below 0. */
static long double rank(const type* t, const void* array, int i) {
  uint64_t bits = get_bits(t, array, i), sign = 1ULL << (8 * t->bytes - 1);
  return bits & sign ? -1.0L - (bits - sign) : bits;
}

static long double next_after(const type* t, long double x, long double y) {
  if (isunordered(x, y) || x == y) return isnan(x) ? x : y;
  if (isinf(x)) x = copysignl(ldexpl(2, exponent_bias(t)), x);
  long double unit = unit_in_last_place(t, x);
  if ((y < x) == (x > 0)) unit = unit_in_last_place(t, x - copysignl(unit / 2, x));
  long double next = round_mantissa(t, x + (y > x ? unit : -unit), t->mantissa_bits);
  return next == 0 ? copysignl(0, x) : next;
}

static void check_float_bits(const type* t) {
  CHECK_PRED("compare-total-eq", rank(t, a, i) == rank(t, b, i));
  CHECK_PRED("compare-total-ne", rank(t, a, i) != rank(t, b, i));
  CHECK_PRED("compare-total-lt", rank(t, a, i) < rank(t, b, i));
  CHECK_PRED("compare-total-le", rank(t, a, i) <= rank(t, b, i));
  CHECK_FLOAT("next-after", next_after(t, x, y));
}

static long double converted(const type* from, const type* to, long double x) {
  if (to->kind == PRED) return x != 0;
  if (to->kind & (HALF | FLOAT))
    return round_mantissa(to, to->kind == HALF ? (float)x : x, to->mantissa_bits);
  if (!(from->kind & (HALF | FLOAT))) return wrap(to, (uint64_t)(__int128)x);
  long double limit = ldexpl(1, 8 * to->bytes - (to->kind == SIGNED));
  return isnan(x) ? 0 : fminl(fmaxl(truncl(x), to->kind == SIGNED ? -limit : 0), limit - 1) + 0.0L;
}

static void check_conversion(const type* from, const type* to) {
  char operation[32];
  snprintf(operation, sizeof operation, "convert.%s", from->name);
  run(operation, to);
  for (int i = 0; i < N; i++) {
    long double x = get(from, a, i), want = converted(from, to, x);
    EXPECT(same_value(get(to, out, i), want), "%s.%s of %La is %La, not %La", operation, to->name,
           x, get(to, out, i), want);
  }
}

/* Takes the f32 values in `a`, and their conversions in `out`. */
static void check_round_trip(const type* half) {
  const type* f32 = type_named("f32");
  ((jhlo_loop)find(isa, half->mantissa_bits == 7 ? "round-to-bf16" : "round-to-f16", f32))(
      c, a, NULL, NULL, N, 0);
  for (int i = 0; i < N; i++) {
    EXPECT(same_value(get(f32, c, i), get(half, out, i)), "%La rounds to the %s %La, not %La",
           get(f32, a, i), half->name, get(f32, c, i), get(half, out, i));
  }
}

/* Every 16-bit value, the f32 halfway to the next one, and its two neighbours. */
static void check_every_half(const type* t) {
  const type* f32 = type_named("f32");
  for (int first = 0; first < 1 << 16; first += N) {
    for (int i = 0; i < N; i++) set_bits(t, b, i, (uint64_t)(first + i));
    memcpy(a, b, sizeof a);
    check_conversion(t, f32);
    for (int step = -1; step <= 1; step++) {
      for (int i = 0; i < N; i++) {
        long double x = get(t, b, i);
        set(f32, a, i, isfinite(x) ? x + copysignl(unit_in_last_place(t, x) / 2, x) : x);
        set_bits(f32, a, i, get_bits(f32, a, i) + (uint64_t)step);
      }
      check_conversion(f32, t);
      check_round_trip(t);
    }
  }
}

static void check_type(const type* t) {
  fill_awkward(t, a, N);
  fill_awkward(t, b, N);
  fill_awkward(t, c, N);
  for (const type* to = TYPES; to->kind & REAL; to++) check_conversion(t, to);
  if (t->kind != HALF) {
    CHECK_PRED("compare-eq", x == y);
    CHECK_PRED("compare-ne", x != y);
    CHECK_PRED("compare-lt", x < y);
    CHECK_PRED("compare-le", x <= y);
  }
  if (t->kind & (HALF | FLOAT)) check_float_bits(t);
  if (t->kind == FLOAT) check_floats(t);
  if (t->kind & (PRED | INTEGER)) check_integers(t);
  fill_awkward(type_named("pred"), a, N);
  CHECK_FLOAT("select", ((const uint8_t*)a)[i] ? y : z);
  if (t->kind == HALF) check_every_half(t);
}

int main(void) {
  for (isa = 0; isa <= jhlo_best_isa(); isa++) {
    for (const type* t = TYPES; is_built(isa) && t->kind & REAL; t++) check_type(t);
  }
  return finish();
}
