/* ThreeFry 2x32 with 20 rounds, as Salmon, Moraes, Dror and Shaw define it. */
#include "jhlo/kernels/random.h"
#include "simd/simd.h"

enum {
  WAYS = 4, /* Independent vectors in flight, since each round waits for the last. */
  BATCH = WAYS * F32_LANES
};

static void generate(uint64_t key, uint64_t counter, vu32 firsts[WAYS], vu32 seconds[WAYS]) {
  static const int rotations[2][4] = {{13, 15, 26, 6}, {17, 29, 16, 24}};
  const uint32_t keys[3] = {(uint32_t)key, (uint32_t)(key >> 32),
                            (uint32_t)key ^ (uint32_t)(key >> 32) ^ 0x1BD11BDA};
  vu32 x[WAYS], y[WAYS];
  UNROLLED for (int way = 0; way < WAYS; way++) {
    vu32 low = (vu32)(vs32_iota() + way * F32_LANES) + (uint32_t)counter;
    vu32 carry = (vu32)(low < (uint32_t)counter);
    x[way] = low + keys[0];
    y[way] = (uint32_t)(counter >> 32) + keys[1] - carry;
  }
  UNROLLED for (uint32_t group = 0; group < 5; group++) {
    UNROLLED for (int round = 0; round < 4; round++) {
      const int rotation = rotations[group % 2][round];
      UNROLLED for (int way = 0; way < WAYS; way++) {
        x[way] += y[way];
        y[way] = (y[way] << rotation | y[way] >> (32 - rotation)) ^ x[way];
      }
    }
    UNROLLED for (int way = 0; way < WAYS; way++) {
      x[way] += keys[(group + 1) % 3];
      y[way] += keys[(group + 2) % 3] + group + 1;
    }
  }
  UNROLLED for (int way = 0; way < WAYS; way++) {
    firsts[way] = x[way];
    seconds[way] = y[way];
  }
}

static int32_t threefry(const jhlo_task* task) {
  const jhlo_random_bits* plan = task->descriptor;
  const uint64_t* state = task->buffers[0];
  if (task->index == 0) {
    uint64_t* next = task->buffers[1];
    next[0] = state[0];
    next[1] = state[1] + (uint64_t)plan->blocks;
  }
  int64_t run = plan->run_length, block = task->index * plan->blocks_per_task;
  int64_t end = jhlo_min(block + plan->blocks_per_task, plan->blocks), in_run = block % run;
  uint32_t* to = (uint32_t*)task->buffers[2] + 2 * block - in_run;
  for (; block < end; block += BATCH) {
    vu32 firsts[WAYS], seconds[WAYS];
    generate(state[0], state[1] + (uint64_t)block, firsts, seconds);
    int64_t count = jhlo_min(BATCH, end - block);
    if (count == BATCH && run == 1) {
      UNROLLED for (int way = 0; way < WAYS; way++, to += 2 * F32_LANES) {
        vu32_store(to, vu32_zip_low(firsts[way], seconds[way]));
        vu32_store(to + F32_LANES, vu32_zip_high(firsts[way], seconds[way]));
      }
    } else if (count == BATCH && in_run + BATCH < run) {
      UNROLLED for (int way = 0; way < WAYS; way++, to += F32_LANES) {
        vu32_store(to, firsts[way]);
        vu32_store(to + run, seconds[way]);
      }
      in_run += BATCH;
    } else {
      for (int64_t i = 0; i < count; i++) {
        to[0] = ((const uint32_t*)firsts)[i];
        to[run] = ((const uint32_t*)seconds)[i];
        to++;
        if (++in_run == run) {
          in_run = 0;
          to += run;
        }
      }
    }
  }
  return JHLO_OK;
}
JHLO_EXPORT("random.threefry", threefry);
