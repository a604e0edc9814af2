#ifndef JHLO_KERNELS_CONVOLUTION_H
#define JHLO_KERNELS_CONVOLUTION_H

#include <stdint.h>

#endif
