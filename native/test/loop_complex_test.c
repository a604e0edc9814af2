/* The loops of complex types, part by part, against the C library in long double. */
#include <complex.h>

#include "loop_testing.h"

enum { N = 500 };

typedef long double complex wide;

static double a[2 * N], b[2 * N], out[2 * N];
static int isa;

static wide get_complex(const type* t, const void* array, int i) {
  return CMPLXL(get(part_of(t), array, 2 * i), get(part_of(t), array, 2 * i + 1));
}

static void set_complex(const type* t, void* array, int i, wide z) {
  set(part_of(t), array, 2 * i, creall(z));
  set(part_of(t), array, 2 * i + 1, cimagl(z));
}

/* Within 3 ULP of the part, or of `scale` where that is larger. */
static bool is_close(const type* t, long double got, long double want, long double scale) {
  if (!isfinite(want)) return same_value(got, want);
  return fabsl(got - want) <= 3 * unit_in_last_place(part_of(t), fmaxl(fabsl(want), scale));
}

static void expect_close(const char* operation, const type* t, int i, wide want,
                         long double scale) {
  wide x = get_complex(t, a, i), got = get_complex(t, out, i);
  EXPECT(is_close(t, creall(got), creall(want), scale) &&
             is_close(t, cimagl(got), cimagl(want), scale),
         "%s.%s of (%Lg, %Lg) is (%.20Lg, %.20Lg), not (%.20Lg, %.20Lg)", operation, t->name,
         creall(x), cimagl(x), creall(got), cimagl(got), creall(want), cimagl(want));
}

#define EACH_RESULT(operation, ...)                            \
  ((jhlo_loop)find(isa, operation, t))(out, a, b, NULL, N, 0); \
  for (int i = 0; i < N; i++) {                                \
    wide x = get_complex(t, a, i), y = get_complex(t, b, i);   \
    (void)y;                                                   \
    __VA_ARGS__;                                               \
  }

#define CHECK(operation, want) EACH_RESULT(operation, expect_close(operation, t, i, want, 0))
#define CHECK_AT_SCALE(operation, want, scale) \
  EACH_RESULT(operation, expect_close(operation, t, i, want, scale))

static void check_functions(const type* t) {
  for (int i = 0; i < 2 * N; i++) {
    set(part_of(t), a, i, 12 * random_unit() - 6);
    set(part_of(t), b, i, 4 * random_unit() - 2);
  }
  CHECK("add", x + y)
  CHECK("subtract", x - y)
  CHECK_AT_SCALE("multiply", (x * y), cabsl(x * y))
  CHECK("divide", x / y)
  CHECK("negate", -x)
  CHECK("sign", x / cabsl(x))
  CHECK("sqrt", csqrtl(x))
  CHECK("rsqrt", 1 / csqrtl(x))
  CHECK("cbrt", cpowl(x, 1.0L / 3))
  CHECK("exponential", cexpl(x))
  CHECK("exponential-minus-one", cexpl(x) - 1)
  CHECK("log", clogl(x))
  CHECK("log-plus-one", clogl(1 + x))
  CHECK("logistic", 1 / (1 + cexpl(-x)))
  CHECK("sine", csinl(x))
  CHECK("cosine", ccosl(x))
  CHECK("tan", ctanl(x))
  CHECK("sinh", csinhl(x))
  CHECK("cosh", ccoshl(x))
  CHECK("tanh", ctanhl(x))
  CHECK("acos", cacosl(x))
  CHECK("asin", casinl(x))
  CHECK("acosh", cacoshl(x))
  CHECK("asinh", casinhl(x))
  CHECK("atanh", catanhl(x))
  CHECK("power", cpowl(x, y))
  CHECK("atan2", -I * clogl((y + I * x) / csqrtl(x * x + y * y)))

  /* Near zero, where the plain formulas lose everything. */
  for (int i = 0; i < 2 * N; i++) set(part_of(t), a, i, (random_unit() - 0.5) * 1e-9);
  CHECK("exponential-minus-one", x + x * x / 2 + x * x * x / 6)
  CHECK("log-plus-one", x - x * x / 2 + x * x * x / 3)
}

static void check_whole_range(const type* t) {
  const type* part = part_of(t);
  fill_awkward(t, a, N);
  fill_awkward(t, b, N);
  memcpy(b, a, sizeof a / 8);
  EACH_RESULT("real", EXPECT(same_value(get(part, out, i), creall(x)), "real.%s", t->name))
  EACH_RESULT("imag", EXPECT(same_value(get(part, out, i), cimagl(x)), "imag.%s", t->name))
  EACH_RESULT("compare-eq", EXPECT(((uint8_t*)out)[i] == (x == y), "compare-eq.%s", t->name))
  EACH_RESULT("compare-ne", EXPECT(((uint8_t*)out)[i] == (x != y), "compare-ne.%s", t->name))
  ((jhlo_loop)find(isa, "abs", t))(out, a, NULL, NULL, N, 0);
  for (int i = 0; i < N; i++) {
    wide x = get_complex(t, a, i);
    set(part, b, 0, isunordered(creall(x), cimagl(x)) ? NAN : cabsl(x));
    EXPECT(is_close(t, get(part, out, i), get(part, b, 0), 0), "abs.%s of (%La, %La) is %La",
           t->name, creall(x), cimagl(x), get(part, out, i));
  }
  ((jhlo_loop)find(isa, "complex", part))(out, a, b, NULL, N, 0);
  for (int i = 0; i < N; i++) {
    EXPECT(same_element(part, out, 2 * i, a, i) && same_element(part, out, 2 * i + 1, b, i),
           "complex.%s", part->name);
  }
  uint8_t choices[N];
  fill_awkward(type_named("pred"), choices, N);
  ((jhlo_loop)find(isa, "select", t))(out, choices, a, b, N, 0);
  for (int i = 0; i < N; i++)
    EXPECT(same_element(t, out, i, choices[i] ? a : b, i), "select.%s", t->name);
}

/* What XLA:CPU gives. */
static const struct {
  const char* operation;
  double x[2], y[2], want[2];
} SPECIAL[] = {
    {"sign", {0, 0}, {0}, {0, 0}},
    {"sqrt", {-4, -0.0}, {0}, {0, 2}},
    {"sqrt", {INFINITY, NAN}, {0}, {NAN, NAN}},
    {"rsqrt", {0, 0}, {0}, {INFINITY, NAN}},
    {"rsqrt", {NAN, INFINITY}, {0}, {0, 0}},
    {"exponential", {INFINITY, 0}, {0}, {INFINITY, 0}},
    {"exponential", {-INFINITY, INFINITY}, {0}, {NAN, NAN}},
    {"exponential-minus-one", {-INFINITY, 1}, {0}, {-1, 0}},
    {"log", {0, 0}, {0}, {-INFINITY, 0}},
    {"log-plus-one", {-1, 0}, {0}, {-INFINITY, 0}},
    {"logistic", {-INFINITY, 0}, {0}, {0, 0}},
    {"tanh", {INFINITY, NAN}, {0}, {1, 0}},
    {"multiply", {INFINITY, 0}, {INFINITY, 0}, {INFINITY, NAN}},
    {"divide", {1, 1}, {0, 0}, {INFINITY, INFINITY}},
    {"divide", {1, 1}, {INFINITY, NAN}, {0, 0}},
    {"divide", {1e38, 1e38}, {1e38, 1e38}, {1, 0}},
    {"power", {NAN, NAN}, {0, 0}, {1, 0}},
    {"power", {1, 0}, {NAN, 1}, {1, 0}},
    {"power", {0, 0}, {2, 0}, {0, 0}},
    {"power", {0, 0}, {-2, 0}, {NAN, NAN}},
    {"power", {INFINITY, 0}, {2.5, 0}, {INFINITY, 0}},
};

static void check_special_values(const type* t) {
  for (int s = 0; s < COUNT(SPECIAL); s++) {
    set_complex(t, a, 0, CMPLX(SPECIAL[s].x[0], SPECIAL[s].x[1]));
    set_complex(t, b, 0, CMPLX(SPECIAL[s].y[0], SPECIAL[s].y[1]));
    ((jhlo_loop)find(isa, SPECIAL[s].operation, t))(out, a, b, NULL, 1, 0);
    expect_close(SPECIAL[s].operation, t, 0, CMPLX(SPECIAL[s].want[0], SPECIAL[s].want[1]), 0);
  }
}

int main(void) {
  for (isa = 0; isa <= jhlo_best_isa(); isa++) {
    for (const type* t = type_named("c64"); is_built(isa) && t < TYPES + COUNT(TYPES); t++) {
      check_functions(t);
      check_whole_range(t);
      check_special_values(t);
    }
  }
  return finish();
}
