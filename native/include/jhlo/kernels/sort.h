#ifndef JHLO_KERNELS_SORT_H
#define JHLO_KERNELS_SORT_H

#include <stdint.h>

#endif
