/* Copies one buffer to another. */
#include <string.h>

#include "core/kernel.h"
#include "jhlo/kernels/fusion.h"

/* Buffers: the source, then the destination. */
static int32_t copy(const jhlo_task* task) {
  const jhlo_copy* copy = task->descriptor;
  int64_t start = task->index * copy->task_bytes;
  int64_t bytes = jhlo_min(copy->task_bytes, copy->bytes - start);
  memcpy((char*)task->buffers[1] + start, (const char*)task->buffers[0] + start, (size_t)bytes);
  return JHLO_OK;
}
JHLO_EXPORT("copy", copy);
