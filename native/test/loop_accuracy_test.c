/* Measures each f32 and f64 function's greatest error in units in the last place, against the C
 * library in a wider type, and prints a table. Special values, signs of zero and bounds must be
 * exact.
 *
 *   loop_accuracy_test [SAMPLES [FUNCTION.TYPE]]
 *   loop_accuracy_test all FUNCTION.f32 LEAST GREATEST
 *
 * The second form tries every f32 of either sign whose size is in that range. */
#include "loop_testing.h"

enum { BATCH = 1024, QUICK_SAMPLES = 40 * BATCH, ISAS = 3 };

#define DEFINE_REFERENCE(name, for_f32, for_f64)                            \
  static double name##_f32(double x, double y) { return (void)y, for_f32; } \
  static long double name##_f64(long double x, long double y) { return (void)y, for_f64; }
#define LIBRARY(name) DEFINE_REFERENCE(name, name(x), name##l(x))

LIBRARY(sqrt)
LIBRARY(cbrt)
LIBRARY(exp)
LIBRARY(expm1)
LIBRARY(log)
LIBRARY(log1p)
LIBRARY(sin)
LIBRARY(cos)
LIBRARY(tan)
LIBRARY(tanh)
LIBRARY(erf)
LIBRARY(acos)
LIBRARY(acosh)
LIBRARY(asin)
LIBRARY(asinh)
LIBRARY(atanh)
LIBRARY(cosh)
LIBRARY(sinh)
DEFINE_REFERENCE(rsqrt, 1 / sqrt(x), 1 / sqrtl(x))
DEFINE_REFERENCE(logistic, 1 / (1 + exp(-x)), 1 / (1 + expl(-x)))
/* Every finite f64 from 2^53 up is even, but powl on x86 takes -2^63 for odd. */
DEFINE_REFERENCE(pow, pow(x, y), powl(fabsl(y) >= 0x1p53 ? fabsl(x) : x, y))
DEFINE_REFERENCE(atan2, atan2(x, y), atan2l(x, y))

typedef struct {
  const char* name;
  double (*for_f32)(double, double);
  long double (*for_f64)(long double, long double);
  double bound; /* On the size of results. */
} function;

#define FUNCTION(name, reference, bound) \
  { name, reference##_f32, reference##_f64, bound }

static const function FUNCTIONS[] = {FUNCTION("exponential", exp, INFINITY),
                                     FUNCTION("exponential-minus-one", expm1, INFINITY),
                                     FUNCTION("log", log, INFINITY),
                                     FUNCTION("log-plus-one", log1p, INFINITY),
                                     FUNCTION("logistic", logistic, 1),
                                     FUNCTION("tanh", tanh, 1),
                                     FUNCTION("erf", erf, 1),
                                     FUNCTION("sine", sin, 1),
                                     FUNCTION("cosine", cos, 1),
                                     FUNCTION("sqrt", sqrt, INFINITY),
                                     FUNCTION("rsqrt", rsqrt, INFINITY),
                                     FUNCTION("power", pow, INFINITY),
                                     FUNCTION("cbrt", cbrt, INFINITY),
                                     FUNCTION("tan", tan, INFINITY),
                                     FUNCTION("acos", acos, INFINITY),
                                     FUNCTION("asin", asin, INFINITY),
                                     FUNCTION("atan2", atan2, INFINITY),
                                     FUNCTION("cosh", cosh, INFINITY),
                                     FUNCTION("sinh", sinh, INFINITY),
                                     FUNCTION("acosh", acosh, INFINITY),
                                     FUNCTION("asinh", asinh, INFINITY),
                                     FUNCTION("atanh", atanh, INFINITY)};

static double a[BATCH], b[BATCH], out[BATCH];

/* The bits of the least size, when every f32 from there up is tried in place of random ones. */
static int64_t sweep_start = -1;

static int64_t f32_bits(const char* text) {
  float value = strtof(text, NULL);
  return (int64_t)get_bits(type_named("f32"), &value, 0);
}

static double with_random_sign(double size) { return random_bits() & 1 ? size : -size; }

/* Batches take turns at the places where functions go wrong. */
static void fill(const type* t, int64_t batch) {
  fill_awkward(t, b, BATCH);
  if (batch % 8 == 0) {
    fill_awkward(t, a, BATCH);
    return;
  }
  const int bias = exponent_bias(t);
  for (int i = 0; i < BATCH; i++) {
    const double u = random_unit();
    switch (batch % 8) {
      case 1: /* Any bits. */
        set_bits(t, a, i, random_bits());
        break;
      case 2: /* Up to where exponentials overflow and underflow. */
        set(t, a, i, with_random_sign(u * (bias + 60) * M_LN2));
        break;
      case 3: /* Next to the multiples of pi / 2. */
        set(t, a, i, floor(exp2(u * 25)) * 1.57079632679489661923132169163975144L);
        break;
      case 4: /* Near 1 and -1. */
        set(t, a, i, with_random_sign(1 + with_random_sign(exp2(-u * t->mantissa_bits))));
        break;
      case 5: /* Evenly over the binades in which a result is neither x nor a constant. */
        set(t, a, i, with_random_sign(exp2(24 - u * (t->mantissa_bits + 26))));
        break;
      default: /* The first few intervals of range reduction. */
        set(t, a, i, with_random_sign(u * (batch % 8 == 6 ? 1.2 : 20)));
    }
    /* Exponents that take a power over its whole range. */
    if (i % 2)
      set(t, b, i,
          with_random_sign(random_unit() * (bias + 30)) / log2(fabs((double)get(t, a, i))));
  }
}

static double error_in_ulps(const type* t, long double got, long double want) {
  long double rounded = t->bytes == 4 ? (float)want : (double)want;
  if (isnan(got) || isnan(want) || want == 0 || isinf(want))
    return same_value(got, want) ? 0 : INFINITY;
  if (isinf(got) || isinf(rounded)) return got == rounded ? 0 : INFINITY;
  return (double)(fabsl(got - want) / unit_in_last_place(t, want));
}

/* As error_in_ulps, but quick enough for four billion values. */
static double f32_error_in_ulps(const type* t, float got, double want) {
  if (!(fabs(want) >= 0x1p-126 && fabs(want) < 0x1p127) || isnan(got)) {
    return same_value(got, want) || (isinf(got) && got == (float)want)
               ? 0
               : error_in_ulps(t, got, want);
  }
  union {
    double value;
    uint64_t bits;
  } binade = {want};
  binade.bits &= 0x7ff0000000000000;
  return fabs(got - want) / binade.value * 0x1p23;
}

static void measure(const function* f, const type* t, int64_t samples) {
  jhlo_loop loops[ISAS] = {NULL};
  double worst[ISAS] = {0};
  for (int isa = 0; isa <= jhlo_best_isa(); isa++) {
    if (is_built(isa)) loops[isa] = (jhlo_loop)find(isa, f->name, t);
  }
  for (int64_t batch = 0; batch * BATCH < samples; batch++) {
    static long double want[BATCH];
    static double want_f32[BATCH];
    if (sweep_start < 0) fill(t, batch);
    for (int i = 0; i < BATCH; i++) {
      if (sweep_start >= 0)
        ((uint32_t*)a)[i] = (uint32_t)(sweep_start + (batch * BATCH + i) / 2) | (uint32_t)i << 31;
      if (t->bytes == 4) want_f32[i] = f->for_f32(((float*)a)[i], ((float*)b)[i]);
      if (t->bytes == 8) want[i] = f->for_f64(a[i], b[i]);
    }
    for (int isa = 0; isa < ISAS; isa++) {
      if (!loops[isa]) continue;
      loops[isa](out, a, b, NULL, BATCH, 0);
      for (int i = 0; i < BATCH; i++) {
        double got = t->bytes == 4 ? ((float*)out)[i] : out[i];
        double error = t->bytes == 4 ? f32_error_in_ulps(t, (float)got, want_f32[i])
                                     : error_in_ulps(t, got, want[i]);
        if (error > worst[isa]) worst[isa] = error;
        EXPECT(error <= 2 && !(fabs(got) > f->bound), "\n%s.%s of %a, %a is %a on set %d: %.2f ULP",
               f->name, t->name, (double)get(t, a, i), (double)get(t, b, i), got, isa, error);
      }
    }
  }
  for (int isa = 0; isa < ISAS; isa++) {
    if (loops[isa]) printf(" %.2f |", worst[isa]);
  }
}

int main(int argc, char** argv) {
  static const char* const ISA_NAMES[ISAS] = {"portable", "AVX2", "AVX-512"};
  const type* types[] = {type_named("f32"), type_named("f64")};
  int64_t samples = argc > 1 ? atoll(argv[1]) : QUICK_SAMPLES;
  if (argc == 5) {
    sweep_start = f32_bits(argv[3]);
    samples = 2 * (f32_bits(argv[4]) - sweep_start + 1);
  }
  int measured = 0;
  printf("| Function |");
  for (int t = 0; t < 2 && argc <= 2; t++) {
    for (int isa = 0; isa <= jhlo_best_isa(); isa++) {
      if (is_built(isa)) printf(" %s %s |", types[t]->name, ISA_NAMES[isa]);
    }
  }
  for (const function* f = FUNCTIONS; f < FUNCTIONS + COUNT(FUNCTIONS); f++) {
    for (int t = 0; t < 2; t++) {
      char name[64];
      snprintf(name, sizeof name, "%s.%s", f->name, types[t]->name);
      if (argc > 2 && strcmp(name, argv[2]) != 0) continue;
      if (t == 0 || argc > 2) printf("\n| %s |", argc > 2 ? name : f->name);
      measure(f, types[t], samples);
      measured++;
    }
  }
  printf("\n");
  EXPECT(measured > 0 && samples > 0, "the arguments leave nothing to measure");
  return finish();
}
