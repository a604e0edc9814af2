/* The f64 loops that narrower types build on, applied in place. */
#ifndef JHLO_ELEMENTWISE_F64_FUNCTIONS_H
#define JHLO_ELEMENTWISE_F64_FUNCTIONS_H

#include "core/kernel.h"

void JHLO_VARIANT(jhlo_sine_f64)(double* values, int64_t n);
void JHLO_VARIANT(jhlo_cosine_f64)(double* values, int64_t n);
void JHLO_VARIANT(jhlo_exponential_f64)(double* values, int64_t n);

#endif
