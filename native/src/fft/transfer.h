/* Moves a group of lines between memory and the lanes of complex vectors. Lanes beyond the last
 * line hold some finite values or copies of a line, and are never stored. */
#ifndef JHLO_FFT_TRANSFER_H
#define JHLO_FFT_TRANSFER_H

#include "fft/complex.h"

/* How many rows ahead of a column's reader or writer lines are fetched. No hardware prefetcher
 * follows a stride of a page or more. */
enum { PREFETCHED_ROWS = 16 };

/* Reads rows of `width` real numbers as pairs. Pair k goes to slots[k], or to k without slots. */
static void load_rows(const real* from, int64_t width, int64_t count, const int32_t* slots,
                      bool exchanged, complexes* data) {
  const real* rows[LANES];
  for (int i = 0; i < LANES; i++) rows[i] = from + jhlo_min(i, count - 1) * width;
  vector *firsts = (vector*)data + exchanged, *seconds = (vector*)data + !exchanged;
  vector block[LANES];
  int64_t at = 0;
  for (; at + LANES <= width; at += LANES) {
    UNROLLED for (int i = 0; i < LANES; i++) block[i] = VECTOR(load)(rows[i] + at);
    VECTOR(transpose)(block);
    UNROLLED for (int i = 0; i < LANES / 2; i++) {
      int64_t slot = slots ? slots[at / 2 + i] : at / 2 + i;
      firsts[2 * slot] = block[2 * i];
      seconds[2 * slot] = block[2 * i + 1];
    }
  }
  if (at == width) return;
  vector rest[LANES];
  for (int i = 0; i < LANES; i++) rest[i] = VECTOR(load_partial)(rows[i] + at, width - at);
  VECTOR(transpose)(rest);
  for (int i = 0; at + 2 * i < width; i++) {
    int64_t slot = slots ? slots[at / 2 + i] : at / 2 + i;
    firsts[2 * slot] = rest[2 * i];
    seconds[2 * slot] = rest[2 * i + 1];
  }
}

static void store_rows(real* to, int64_t width, int64_t count, real factor, bool exchanged,
                       const complexes* data) {
  const vector *firsts = (const vector*)data + exchanged,
               *seconds = (const vector*)data + !exchanged;
  int64_t at = 0;
  for (; count == LANES && at + LANES <= width; at += LANES) {
    vector block[LANES];
    UNROLLED for (int i = 0; i < LANES; i += 2) {
      block[i] = firsts[at + i] * factor;
      block[i + 1] = seconds[at + i] * factor;
    }
    VECTOR(transpose)(block);
    UNROLLED for (int i = 0; i < LANES; i++) VECTOR(store)(to + i * width + at, block[i]);
  }
  for (; at < width; at += LANES) {
    int64_t filled = jhlo_min(LANES, width - at);
    vector block[LANES] = {0};
    for (int i = 0; i < filled; i++) block[i] = (i & 1 ? seconds : firsts)[at + (i & ~1)] * factor;
    VECTOR(transpose)(block);
    for (int i = 0; i < count; i++) VECTOR(store_partial)(to + i * width + at, block[i], filled);
  }
}

/* Reads columns of a matrix that is `pitch` real numbers wide. */
static void load_columns(const real* from, int64_t pitch, int64_t length, int64_t count,
                         const int32_t* slots, bool exchanged, complexes* data) {
  for (int64_t k = 0; k < length; k++) {
    if (k + PREFETCHED_ROWS < length) {
      __builtin_prefetch(from + (k + PREFETCHED_ROWS) * pitch + 2 * count - 1);
    }
    data[slots[k]] = exchange_if(exchanged, load_neighbours(from + k * pitch, count));
  }
}

static void store_columns(real* to, int64_t pitch, int64_t length, int64_t count, real factor,
                          bool exchanged, const complexes* data) {
  for (int64_t k = 0; k < length; k++) {
    if (k + PREFETCHED_ROWS < length) {
      __builtin_prefetch(to + (k + PREFETCHED_ROWS) * pitch + 2 * count - 1);
    }
    complexes value = scale(data[k], VECTOR(splat)(factor));
    store_neighbours(to + k * pitch, exchange_if(exchanged, value), count);
  }
}

#endif
