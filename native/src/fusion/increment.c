/* Steps a loop's counter in place, for a fraction of what a tile program costs to start. */
#include "core/kernel.h"

/* The descriptor is the step, as an int64. */
#define INCREMENT(bits)                                                                        \
  static int32_t increment_##bits(const jhlo_task* task) {                                     \
    *(uint##bits##_t*)task->buffers[0] += (uint##bits##_t)(*(const int64_t*)task->descriptor); \
    return JHLO_OK;                                                                            \
  }                                                                                            \
  JHLO_EXPORT("increment.s" #bits, increment_##bits);

INCREMENT(32)
INCREMENT(64)
