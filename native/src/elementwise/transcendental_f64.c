#define INTERLEAVE_POLYNOMIALS

#define REAL_BITS 64
#include "elementwise/transcendental.h"

void JHLO_VARIANT(jhlo_sine_f64)(double* values, int64_t n) {
  sine_loop(values, values, NULL, NULL, n, 0);
}

void JHLO_VARIANT(jhlo_cosine_f64)(double* values, int64_t n) {
  cosine_loop(values, values, NULL, NULL, n, 0);
}

void JHLO_VARIANT(jhlo_exponential_f64)(double* values, int64_t n) {
  exponential_loop(values, values, NULL, NULL, n, 0);
}
