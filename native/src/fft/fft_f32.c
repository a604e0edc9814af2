/* The Fourier transforms in f32. */
#include "simd/simd.h"

typedef float real;
typedef vf32 vector;
#define LANES F32_LANES
#define VECTOR(name) vf32_##name

#include "fft/lines.h"

JHLO_EXPORT("fft.lines.f32", transform_lines);
JHLO_EXPORT("fft.untangle.f32", untangle_rows);
