/* Runs a sequence of steps. */
#include "core/kernel.h"
#include "core/pool.h"
#include "core/workspace.h"

int32_t jhlo_execute(const jhlo_step* steps, int64_t count, int64_t repeats, jhlo_frame* frame) {
  jhlo_pool_start_clock(frame);
  int32_t status = JHLO_OK;
  for (int64_t repeat = 0; repeat < repeats && status == JHLO_OK; repeat++) {
    for (const jhlo_step* step = steps; step < steps + count && status == JHLO_OK; step++) {
      for (int64_t i = 0; i < step->buffer_count; i++) {
        /* Integer arithmetic, because the slot of constants is null and their offsets absolute. */
        uintptr_t base = (uintptr_t)frame->slots[step->buffers[i].slot];
        frame->addresses[i] = (void*)(base + (uintptr_t)step->buffers[i].offset);
      }
      status = jhlo_pool_run(step, frame);
    }
  }
  jhlo_workspace_trim();
  return status;
}
