/* The Fourier transforms in f64. */
#include "simd/simd.h"

typedef double real;
typedef vf64 vector;
#define LANES F64_LANES
#define VECTOR(name) vf64_##name

#include "fft/lines.h"

JHLO_EXPORT("fft.lines.f64", transform_lines);
JHLO_EXPORT("fft.untangle.f64", untangle_rows);
