/* Our own factorizations and solves in f64. */
#include "simd/simd.h"

typedef double real;
typedef int64_t integer;
typedef vf64 vector;
typedef vs64 integers;
#define LANES F64_LANES
#define VECTOR(name) vf64_##name
#define INTEGERS(name) vs64_##name

#include "lapack/small.h"
#include "lapack/strips.h"

JHLO_EXPORT("lapack.small_cholesky.f64", cholesky);
JHLO_EXPORT("lapack.small_lu.f64", lu);
JHLO_EXPORT("lapack.small_solve.f64", solve);
JHLO_EXPORT("lapack.strip_cholesky.f64", strip_cholesky);
JHLO_EXPORT("lapack.strip_solve.f64", strip_solve);
