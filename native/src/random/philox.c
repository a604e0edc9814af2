/* Philox 4x32 with 10 rounds, as Salmon, Moraes, Dror and Shaw define it. Each 32-bit word lies in
 * the low half of a 64-bit lane, whose high half means nothing. */
#include "jhlo/kernels/random.h"
#include "simd/simd.h"

enum {
  WAYS = 3, /* Independent vectors in flight, since each round waits for the last. */
  BATCH = WAYS * F64_LANES
};

JHLO_INLINE vu64 multiply_words(vu64 a, uint32_t b) {
#if JHLO_ISA == 2
  return (vu64)_mm512_mul_epu32((__m512i)a, (__m512i)vu64_splat(b));
#elif JHLO_ISA == 1
  return (vu64)_mm256_mul_epu32((__m256i)a, (__m256i)vu64_splat(b));
#elif defined(__x86_64__)
  return (vu64)_mm_mul_epu32((__m128i)a, (__m128i)vu64_splat(b));
#else
  return (vu64)vmull_n_u32(vmovn_u64((uint64x2_t)a), b);
#endif
}

JHLO_INLINE vu64 join_words(vu64 low, vu64 high) { return (low & UINT32_MAX) | high << 32; }

/* Writes the BATCH blocks from the counter's value plus `offset`. */
static void generate(uint64_t key, uint64_t counter_low, uint64_t counter_high, int64_t offset,
                     uint32_t* to) {
  vu64 x[WAYS][4];
  UNROLLED for (int way = 0; way < WAYS; way++) {
    vu64 low = (vu64)(vs64_iota() + (offset + way * F64_LANES)) + counter_low;
    vu64 high = counter_high - (vu64)(low < counter_low);
    x[way][0] = low;
    x[way][1] = low >> 32;
    x[way][2] = high;
    x[way][3] = high >> 32;
  }
  vu32 first_key = vu32_splat((uint32_t)key), second_key = vu32_splat((uint32_t)(key >> 32));
  UNROLLED for (int round = 0; round < 10; round++) {
    UNROLLED for (int way = 0; way < WAYS; way++) {
      vu64 first = multiply_words(x[way][0], 0xD2511F53);
      vu64 second = multiply_words(x[way][2], 0xCD9E8D57);
      x[way][0] = (x[way][1] ^ (vu64)first_key) ^ second >> 32;
      x[way][1] = second;
      x[way][2] = (x[way][3] ^ (vu64)second_key) ^ first >> 32;
      x[way][3] = first;
    }
    first_key += 0x9E3779B9;
    second_key += 0xBB67AE85;
  }
  UNROLLED for (int way = 0; way < WAYS; way++, to += 2 * F32_LANES) {
    vu64 front = join_words(x[way][0], x[way][1]), back = join_words(x[way][2], x[way][3]);
    vu64_store(to, vu64_zip_low(front, back));
    vu64_store(to + F32_LANES, vu64_zip_high(front, back));
  }
}

static int32_t philox(const jhlo_task* task) {
  const jhlo_random_bits* plan = task->descriptor;
  const uint64_t* state = task->buffers[0];
  /* Where the state has no word for the counter's high half, XLA takes the key. */
  uint64_t key = state[0], low = state[1], high = plan->state_words == 3 ? state[2] : key;
  if (task->index == 0) {
    uint64_t* next = task->buffers[1];
    next[0] = key;
    next[1] = low + (uint64_t)plan->blocks;
    if (plan->state_words == 3) next[2] = high + (next[1] < low);
  }
  uint32_t* output = task->buffers[2];
  int64_t word = 4 * task->index * plan->blocks_per_task;
  int64_t end = jhlo_min(word + 4 * plan->blocks_per_task, plan->words);
  for (; word + 4 * BATCH <= end; word += 4 * BATCH) {
    generate(key, low, high, word / 4, output + word);
  }
  if (word < end) {
    uint32_t rest[4 * BATCH];
    generate(key, low, high, word / 4, rest);
    memcpy(output + word, rest, (size_t)(end - word) * sizeof *rest);
  }
  return JHLO_OK;
}
JHLO_EXPORT("random.philox", philox);
