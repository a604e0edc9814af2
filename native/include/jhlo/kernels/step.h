/* Launches of kernels, and the memory that they work on. */
#ifndef JHLO_KERNELS_STEP_H
#define JHLO_KERNELS_STEP_H

#include <stdint.h>

enum jhlo_isa { JHLO_ISA_PORTABLE, JHLO_ISA_AVX2, JHLO_ISA_AVX512 };

enum jhlo_status {
  JHLO_OK,
  JHLO_OUT_OF_MEMORY,
  JHLO_TIMED_OUT,
  JHLO_FAILED /* The frame's message says why. */
};

enum { JHLO_MESSAGE_BYTES = 4096 };

/* What one run owns. */
typedef struct jhlo_frame {
  char** slots;     /* Base addresses: scratch memory, arguments, results, loop state. */
  void** addresses; /* Room for the buffers of the step that has the most. */
  int64_t threads;  /* How many threads may work on a step, the caller included. */
  /* If positive, jhlo_execute starts no task once that much time has passed since it was called. */
  int64_t nanoseconds_left;
  int64_t deadline; /* The same by the monotonic clock, or 0. Only C uses it. */
  char message[JHLO_MESSAGE_BYTES];
} jhlo_frame;

/* A buffer, at slots[slot] + offset. */
typedef struct jhlo_buffer {
  int64_t slot;
  int64_t offset;
} jhlo_buffer;

/* One launch: `tasks` independent calls of `kernel`, in any order and on any threads. */
typedef struct jhlo_step {
  const void* kernel;
  const void* descriptor;
  const jhlo_buffer* buffers;
  int64_t buffer_count;
  int64_t tasks;
  int64_t workspace_bytes; /* Private memory that each call may use. */
} jhlo_step;

/* The best jhlo_isa that this processor runs. It runs all those before it too. */
int32_t jhlo_best_isa(void);

/* The kernel or loop of that name, built for `isa` or the nearest below it; NULL if none. */
const void* jhlo_find(int32_t isa, const char* name);

/* Runs the steps in order, `repeats` times over, and stops at the first jhlo_status that is not
 * JHLO_OK. */
int32_t jhlo_execute(const jhlo_step* steps, int64_t count, int64_t repeats, jhlo_frame* frame);

/* Uninitialized memory aligned to 64 bytes, as an address; 0 when there is none. */
int64_t jhlo_allocate(int64_t bytes);
void jhlo_free(int64_t address);

#endif
