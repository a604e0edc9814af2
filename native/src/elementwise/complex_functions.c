/* Functions of complex numbers, one element at a time. Both types are computed in f64 or wider, so
 * that each part is accurate on its own. Special values are XLA's where those differ from C's. */
#include <complex.h>
#include <math.h>

#include "elementwise/element_loop.h"
#include "elementwise/f64_functions.h"

typedef float complex c64;
typedef double complex c128;
typedef long double complex wide;

static bool has_nan(c128 z) { return isunordered(creal(z), cimag(z)); }
static bool has_infinity(c128 z) { return isinf(creal(z)) || isinf(cimag(z)); }

static c128 sign(c128 z) {
  long double size = has_nan(z) ? NAN : hypotl(creal(z), cimag(z));
  return size == 0 ? z : CMPLX((double)(creal(z) / size), (double)(cimag(z) / size));
}

/* The root of a negative number is above the axis, whatever the sign of its zero. */
static c128 square_root(c128 z) {
  return has_nan(z) ? CMPLX(NAN, NAN) : csqrt(CMPLX(creal(z), cimag(z) + 0.0));
}

static c128 reciprocal_square_root(c128 z) {
  if (has_infinity(z)) return CMPLX(0, copysign(0, -cimag(z)));
  if (z == 0) return CMPLX(INFINITY, NAN);
  wide root = csqrtl(z);
  long double size = hypotl(creal(z), cimag(z));
  return CMPLX((double)(creall(root) / size), (double)(-cimagl(root) / size));
}

static c128 cube_root(c128 z) {
  long double size = cbrtl(hypotl(creal(z), cimag(z))), angle = cargl(z) / 3;
  return CMPLX((double)(size * cosl(angle)), (double)(angle == 0 ? angle : size * sinl(angle)));
}

SCALAR_LOOP(exponential_c128, c128, c128, c128, 1, isfinite(cimag(x)) ? cexp(x) : CMPLX(NAN, NAN))
JHLO_EXPORT("exponential.c128", exponential_c128);

/* Signal processing makes this one common, so it is built from the vector loops. */
static void exponential_c64(LOOP_PARAMETERS) {
  (void)b, (void)c, (void)scalars;
  enum { CHUNK = 64 };
  double sizes[CHUNK], cosines[CHUNK], sines[CHUNK];
  for (int64_t first = 0; first < n; first += CHUNK) {
    const float* in = (const float*)a + 2 * first;
    float* results = (float*)out + 2 * first;
    const int64_t count = jhlo_min(n - first, CHUNK);
    for (int64_t i = 0; i < count; i++) {
      sizes[i] = in[2 * i];
      cosines[i] = sines[i] = in[2 * i + 1];
    }
    JHLO_VARIANT(jhlo_exponential_f64)(sizes, count);
    JHLO_VARIANT(jhlo_cosine_f64)(cosines, count);
    JHLO_VARIANT(jhlo_sine_f64)(sines, count);
    for (int64_t i = 0; i < count; i++) {
      results[2 * i] = (float)(sizes[i] * cosines[i]);
      results[2 * i + 1] = (float)(sines[i] == 0 ? sines[i] : sizes[i] * sines[i]);
    }
  }
}
JHLO_EXPORT("exponential.c64", exponential_c64);

/* The real part is expm1(x) cos y - 2 sin^2(y / 2), which does not cancel near 0. */
static c128 exponential_minus_one(c128 z) {
  long double x = creal(z), y = cimag(z), half_sine = sinl(y / 2);
  return CMPLX((double)(expm1l(x) * cosl(y) - 2 * half_sine * half_sine),
               (double)(y == 0 ? y : expl(x) * sinl(y)));
}

static c128 logarithm(c128 z) { return has_nan(z) ? CMPLX(NAN, NAN) : clog(z); }

/* Near 0, the real part is log1p(2x + x^2 + y^2) / 2. That sum cancels on the circle about -1, so
 * the rounding errors of the squares are added back. */
static c128 logarithm_plus_one(c128 z) {
  double x = creal(z), y = cimag(z);
  if (has_nan(z)) return CMPLX(NAN, NAN);
  if (!(fabs(x) < 0.5 && fabs(y) < 1)) return (c128)clogl(CMPLXL(1.0L + x, y));
  double xx = x * x, yy = y * y;
  long double sum = 2.0L * x + yy + xx + ((long double)fma(x, x, -xx) + fma(y, y, -yy));
  return CMPLX((double)(log1pl(sum) / 2), (double)atan2l(y, 1.0L + x));
}

/* Takes the exponential that cannot overflow. */
static c128 logistic(c128 z) {
  if (!isfinite(cimag(z))) return CMPLX(NAN, NAN);
  wide e = cexpl(creal(z) < 0 ? z : -z);
  return (c128)((creal(z) < 0 ? e : 1) / (1 + e));
}

/* The phase magnifies the error of the logarithm, so c128 needs a wider type. */
static c128 power(c128 base, c128 exponent, bool in_wide) {
  if (exponent == 0 || base == 1) return 1;
  bool positive_real = cimag(exponent) == 0 && creal(exponent) > 0;
  if (base == 0) return positive_real ? 0 : CMPLX(NAN, NAN);
  if (base == INFINITY && cimag(exponent) == 0 && !has_nan(exponent)) {
    return positive_real ? INFINITY : 0;
  }
  return in_wide ? (c128)cpowl(base, exponent) : cpow(base, exponent);
}

/* -i log((x + iy) / sqrt(x^2 + y^2)). */
static c128 arctangent2(wide y, wide x) {
  wide sum = CMPLXL(creall(x) - cimagl(y), cimagl(x) + creall(y));
  wide angle = clogl(sum / csqrtl(x * x + y * y));
  return CMPLX((double)cimagl(angle), (double)-creall(angle));
}

/* The plain formula cannot overflow in a wider type. C's division sorts out zeros and infinities.
 */
static c128 quotient(c128 x, c128 y) {
  long double a = creal(x), b = cimag(x), c = creal(y), d = cimag(y), squares = c * c + d * d;
  c128 result = CMPLX((double)((a * c + b * d) / squares), (double)((b * c - a * d) / squares));
  return has_nan(result) ? x / y : result;
}

SCALAR_LOOP(divide_c128, c128, c128, c128, 2, quotient(x, y))
JHLO_EXPORT("divide.c128", divide_c128);

#define LOOPS(operation, name, operands, for_c64, for_c128)      \
  SCALAR_LOOP(name##_c64, c64, c64, c64, operands, for_c64)      \
  SCALAR_LOOP(name##_c128, c128, c128, c128, operands, for_c128) \
  JHLO_EXPORT(operation ".c64", name##_c64);                     \
  JHLO_EXPORT(operation ".c128", name##_c128);

#define UNARY(operation, function) LOOPS(operation, function, 1, function(x), function(x))
#define LIBRARY(operation, function) LOOPS(operation, function, 1, function(x), function##l(x))

UNARY("sign", sign)
UNARY("sqrt", square_root)
UNARY("rsqrt", reciprocal_square_root)
UNARY("cbrt", cube_root)
UNARY("exponential-minus-one", exponential_minus_one)
UNARY("log", logarithm)
UNARY("log-plus-one", logarithm_plus_one)
UNARY("logistic", logistic)
UNARY("sine", csin)
UNARY("cosine", ccos)
UNARY("sinh", csinh)
UNARY("cosh", ccosh)
LIBRARY("tan", ctan)
LIBRARY("tanh", ctanh)
LIBRARY("acos", cacos)
LIBRARY("acosh", cacosh)
LIBRARY("asin", casin)
LIBRARY("asinh", casinh)
LIBRARY("atanh", catanh)
LOOPS("power", power, 2, power(x, y, false), power(x, y, true))
LOOPS("atan2", arctangent2, 2, arctangent2(x, y), arctangent2(x, y))
