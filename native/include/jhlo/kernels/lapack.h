#ifndef JHLO_KERNELS_LAPACK_H
#define JHLO_KERNELS_LAPACK_H

#include <stdint.h>

#endif
