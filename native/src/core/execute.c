/* Runs a sequence of steps. */
#include "core/kernel.h"
#include "core/pool.h"
#include "core/workspace.h"

JHLO_INLINE int32_t run_step(const jhlo_step* step, jhlo_frame* frame, workspace* own) {
  jhlo_find_buffers(step, frame);
  if (!jhlo_workspace_reserve(own, step->workspace_bytes)) return JHLO_OUT_OF_MEMORY;
  if (step->tasks != 1 || frame->deadline) return jhlo_pool_run(step, frame, own->memory);
  return ((jhlo_kernel)step->kernel)(
      &(jhlo_task){step->descriptor, frame->addresses, 0, own->memory, frame});
}

int32_t jhlo_execute(const jhlo_step* steps, int64_t count, int64_t repeats, jhlo_frame* frame) {
  jhlo_pool_start_clock(frame);
  workspace* own = jhlo_workspace();
  int32_t status = JHLO_OK;
  for (int64_t repeat = 0; repeat < repeats && status == JHLO_OK; repeat++) {
    for (const jhlo_step* step = steps; step < steps + count && status == JHLO_OK; step++) {
      status = run_step(step, frame, own);
    }
  }
  jhlo_workspace_trim(own);
  return status;
}
