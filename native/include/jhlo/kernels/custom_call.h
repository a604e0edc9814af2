#ifndef JHLO_KERNELS_CUSTOM_CALL_H
#define JHLO_KERNELS_CUSTOM_CALL_H

#include <stdint.h>

#endif
