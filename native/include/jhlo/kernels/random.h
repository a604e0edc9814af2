#ifndef JHLO_KERNELS_RANDOM_H
#define JHLO_KERNELS_RANDOM_H

#include <stdint.h>

#endif
