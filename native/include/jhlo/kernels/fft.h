#ifndef JHLO_KERNELS_FFT_H
#define JHLO_KERNELS_FFT_H

#include <stdint.h>

#endif
