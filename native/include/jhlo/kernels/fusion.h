#ifndef JHLO_KERNELS_FUSION_H
#define JHLO_KERNELS_FUSION_H

#include <stdint.h>

typedef struct jhlo_copy {
  int64_t bytes;
  int64_t task_bytes;
} jhlo_copy;

#endif
