/* Counter-based random bits. */
#ifndef JHLO_KERNELS_RANDOM_H
#define JHLO_KERNELS_RANDOM_H

#include <stdint.h>

/* "random.threefry" and "random.philox". The buffers are the state, the next state and the output.
 * The state is a key and a counter, in 64-bit words. Each value of the counter gives a block: two
 * 32-bit words for ThreeFry, four for Philox. */
typedef struct jhlo_random_bits {
  int64_t state_words;
  int64_t blocks;
  int64_t blocks_per_task;
  int64_t words; /* In the output; the last Philox block may be cut short. */
  /* ThreeFry writes the first words of this many blocks, then their second words, and so on. */
  int64_t run_length;
} jhlo_random_bits;

#endif
