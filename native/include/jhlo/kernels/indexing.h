#ifndef JHLO_KERNELS_INDEXING_H
#define JHLO_KERNELS_INDEXING_H

#include <stdint.h>

#endif
