/* Our own factorizations and solves in f32. */
#include "simd/simd.h"

typedef float real;
typedef int32_t integer;
typedef vf32 vector;
typedef vs32 integers;
#define LANES F32_LANES
#define VECTOR(name) vf32_##name
#define INTEGERS(name) vs32_##name

#include "lapack/small.h"
#include "lapack/strips.h"

JHLO_EXPORT("lapack.small_cholesky.f32", cholesky);
JHLO_EXPORT("lapack.small_lu.f32", lu);
JHLO_EXPORT("lapack.small_solve.f32", solve);
JHLO_EXPORT("lapack.strip_cholesky.f32", strip_cholesky);
JHLO_EXPORT("lapack.strip_solve.f32", strip_solve);
