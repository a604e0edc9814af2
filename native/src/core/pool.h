/* The one thread pool. */
#ifndef JHLO_CORE_POOL_H
#define JHLO_CORE_POOL_H

#include "core/kernel.h"

/* Runs every task of the step on up to frame->threads threads, the caller among them, and returns
 * when all have ended: JHLO_OK, or the status of one that failed. Any thread may call this, with
 * its own workspace's memory. */
int32_t jhlo_pool_run(const jhlo_step* step, jhlo_frame* frame, void* memory);

/* Sets the deadline from the time that the frame has left. */
void jhlo_pool_start_clock(jhlo_frame* frame);

/* For tests: how long an idle worker stays awake, and how often workers have slept and woken. */
typedef struct pool_counts {
  int64_t sleeps;
  int64_t wakes;
} pool_counts;

void jhlo_pool_set_spin(int64_t nanoseconds);
pool_counts jhlo_pool_counts(void);

/* Puts the addresses of a step's buffers in the frame. */
JHLO_INLINE void jhlo_find_buffers(const jhlo_step* step, jhlo_frame* frame) {
  char* const* slots = frame->slots;
  void** addresses = frame->addresses;
  const jhlo_buffer* buffers = step->buffers;
  for (int64_t i = 0, count = step->buffer_count; i < count; i++) {
    /* Integer arithmetic, because the slot of constants is null and their offsets absolute. */
    addresses[i] = (void*)((uintptr_t)slots[buffers[i].slot] + (uintptr_t)buffers[i].offset);
  }
}

#endif
