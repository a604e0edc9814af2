/* Finds a contiguous dynamic slice, so that kernels read it where it is. */
#include "core/kernel.h"
#include "jhlo/kernels/fusion.h"

static int32_t locate(const jhlo_task* task) {
  const jhlo_locate* slice = task->descriptor;
  int64_t start = jhlo_min(jhlo_max(*(const int64_t*)task->buffers[1], 0), slice->limit);
  char* array = task->buffers[0];
  task->frame->slots[slice->slot] = array + slice->offset_bytes + start * slice->stride_bytes;
  return JHLO_OK;
}
JHLO_EXPORT("locate", locate);
