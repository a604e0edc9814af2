/* Runs a map over blocks. */
#include "jhlo/kernels/blocks.h"

#include "core/pool.h"
#include "elementwise/loop.h"

enum { SCRATCH_SLOT = 1, FIRST_WINDOW_SLOT = 2 };

static void place_windows(const jhlo_task* task, char** windows, const jhlo_block_run* run,
                          int64_t outer, int64_t inner) {
  const jhlo_blocks* map = task->descriptor;
  for (int64_t b = 0; b < map->buffer_count; b++) {
    windows[b] = (char*)task->buffers[b] + run->offsets[b] + inner * run->strides[b];
  }
  for (int64_t i = 0; i < map->outer_count; outer /= map->outer_sizes[i++]) {
    const int64_t digit = outer % map->outer_sizes[i];
    const int64_t* strides = map->outer_strides + i * map->buffer_count;
    for (int64_t b = 0; b < map->buffer_count; b++) windows[b] += digit * strides[b];
  }
}

static int32_t run_part(const jhlo_task* task, jhlo_frame* frame, int64_t outer, int64_t part) {
  const jhlo_blocks* map = task->descriptor;
  const int64_t first = map->inner_size * part / map->parts;
  const int64_t end = map->inner_size * (part + 1) / map->parts;
  char** windows = frame->slots + FIRST_WINDOW_SLOT;
  const jhlo_block_run* run = map->runs;
  char* sums[map->total_count + 1];
  for (int64_t block = first, run_start = 0; block < end; block++) {
    while (block >= run_start + run->count) run_start += run++->count;
    place_windows(task, windows, run, outer, block - run_start);
    for (int64_t i = 0; i < map->total_count; i++) {
      const jhlo_block_total* total = &map->totals[i];
      sums[i] = windows[total->buffer] + part * total->bytes;
      windows[total->buffer] = block == first ? sums[i] : (char*)task->workspace + total->workspace;
    }
    for (const jhlo_step* step = run->steps; step < run->steps + run->step_count; step++) {
      jhlo_find_buffers(step, frame);
      const int32_t status = jhlo_pool_run(step, frame, task->workspace);
      if (status != JHLO_OK) return status;
    }
    for (int64_t i = 0; block > first && i < map->total_count; i++) {
      const jhlo_block_total* total = &map->totals[i];
      ((jhlo_loop)total->combine)(sums[i], sums[i], windows[total->buffer], NULL, total->elements,
                                  0);
    }
  }
  return JHLO_OK;
}

static int32_t run_blocks(const jhlo_task* task) {
  const jhlo_blocks* map = task->descriptor;
  char* memory = task->workspace;
  jhlo_frame frame; /* Its message stays unwritten: no kernel that a block may have can fail. */
  frame.slots = (char**)(memory + map->slots);
  frame.addresses = (void**)(memory + map->addresses);
  frame.threads = 1;
  frame.deadline = task->frame->deadline;
  frame.slots[0] = NULL;
  frame.slots[SCRATCH_SLOT] = memory + map->scratch;
  const int64_t end = map->all_parts * (task->index + 1) / map->tasks;
  int32_t status = JHLO_OK;
  for (int64_t i = map->all_parts * task->index / map->tasks; i < end && status == JHLO_OK; i++) {
    status = run_part(task, &frame, i / map->parts, i % map->parts);
  }
  return status;
}
JHLO_EXPORT("blocks", run_blocks);
