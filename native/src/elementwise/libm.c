/* The rarer float functions, from the C library. f32 is computed in f64, and f64 in long double
 * where the library's f64 function can be more than 2 ULP out. */
#include <math.h>

#include "elementwise/element_loop.h"

#define LIBRARY_LOOPS(operation, operands, name, wide, narrow) \
  SCALAR_LOOP(name##_f32, f32, f32, f32, operands, narrow)     \
  SCALAR_LOOP(name##_f64, f64, f64, f64, operands, wide)       \
  JHLO_EXPORT(operation ".f32", name##_f32);                   \
  JHLO_EXPORT(operation ".f64", name##_f64);

LIBRARY_LOOPS("cbrt", 1, cbrt, cbrtl(x), cbrt(x))
LIBRARY_LOOPS("tan", 1, tan, tan(x), tan(x))
LIBRARY_LOOPS("acos", 1, acos, acos(x), acos(x))
LIBRARY_LOOPS("asin", 1, asin, asin(x), asin(x))
LIBRARY_LOOPS("acosh", 1, acosh, acoshl(x), acosh(x))
LIBRARY_LOOPS("asinh", 1, asinh, asinhl(x), asinh(x))
LIBRARY_LOOPS("atanh", 1, atanh, atanhl(x), atanh(x))
LIBRARY_LOOPS("cosh", 1, cosh, coshl(x), cosh(x))
LIBRARY_LOOPS("sinh", 1, sinh, sinhl(x), sinh(x))
LIBRARY_LOOPS("atan2", 2, atan2, atan2(x, y), atan2(x, y))
LIBRARY_LOOPS("remainder", 2, remainder, fmod(x, y), fmodf(x, y))

SCALAR_LOOP(power_f64, f64, f64, f64, 2, pow(x, y))
JHLO_EXPORT("power.f64", power_f64);
