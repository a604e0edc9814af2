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

#endif
