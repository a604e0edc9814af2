#ifndef JHLO_KERNELS_BLAS_H
#define JHLO_KERNELS_BLAS_H

#include <stdint.h>

#endif
