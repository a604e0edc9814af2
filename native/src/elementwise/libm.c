/* The rarer f64 functions, from the C library: in long double where its f64 function can be more
 * than 2 ULP out. */
#include <math.h>

#include "elementwise/element_loop.h"

#define LIBRARY_LOOP(operation, operands, ...)                        \
  SCALAR_LOOP(operation##_loop, f64, f64, f64, operands, __VA_ARGS__) \
  JHLO_EXPORT(#operation ".f64", operation##_loop);

LIBRARY_LOOP(cbrt, 1, cbrtl(x))
LIBRARY_LOOP(tan, 1, tan(x))
LIBRARY_LOOP(acos, 1, acos(x))
LIBRARY_LOOP(asin, 1, asin(x))
LIBRARY_LOOP(acosh, 1, acoshl(x))
LIBRARY_LOOP(asinh, 1, asinh(x))
LIBRARY_LOOP(atanh, 1, atanh(x))
LIBRARY_LOOP(cosh, 1, cosh(x))
LIBRARY_LOOP(sinh, 1, sinh(x))
LIBRARY_LOOP(atan2, 2, atan2(x, y))
LIBRARY_LOOP(remainder, 2, fmod(x, y))

/* The library makes an exception of signalling NaNs, which nothing else here tells from others. */
LIBRARY_LOOP(power, 2, x == 1 || y == 0 ? 1 : pow(x, y))
