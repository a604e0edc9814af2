#ifndef JHLO_KERNELS_MATMUL_H
#define JHLO_KERNELS_MATMUL_H

#include <stdint.h>

#endif
