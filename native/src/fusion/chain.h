/* Runs a chain over a tile. */
#ifndef JHLO_FUSION_CHAIN_H
#define JHLO_FUSION_CHAIN_H

#include "elementwise/link.h"

enum { CHAIN_BLOCK_BYTES = JHLO_CHAIN_VECTORS * VECTOR_BYTES };

/* A port that moves on from block to block. */
typedef struct stream {
  int64_t place;
  int64_t element_bytes;
} stream;

/* A chain's places for one tile. */
typedef struct binding {
  char* places[JHLO_CHAIN_PLACES];
  stream streams[JHLO_CHAIN_PLACES]; /* The inputs, and then all the outputs. */
  int64_t stream_count;
  char* blocks; /* One for each place. */
} binding;

JHLO_INLINE void run_block(const jhlo_link* links, char* const* places) {
  const vu8 none = {0};
  ((link_function)links->function)(links, places, none, none, none, none, none, none, none, none);
}

JHLO_INLINE void fill_block(char* to, const char* element, int64_t bytes) {
  const vu8 copies = vector_splat_bytes(element, bytes);
  UNROLLED for (int k = 0; k < JHLO_CHAIN_VECTORS; k++) vu8_store(to + k * VECTOR_BYTES, copies);
}

/* These two copy less than a block, to and from memory that has room for one. */
JHLO_INLINE void copy_in(char* to, const char* from, int64_t bytes) {
  int64_t done = 0;
  for (; done + VECTOR_BYTES <= bytes; done += VECTOR_BYTES) {
    vu8_store(to + done, vu8_load(from + done));
  }
  vu8_store(to + done, vu8_load_partial(from + done, bytes - done));
}

JHLO_INLINE void copy_out(char* to, const char* from, int64_t bytes) {
  int64_t done = 0;
  for (; done + VECTOR_BYTES <= bytes; done += VECTOR_BYTES) {
    vu8_store(to + done, vu8_load(from + done));
  }
  if (done < bytes) vu8_store_partial(to + done, vu8_load(from + done), bytes - done);
}

/* Links read and write whole blocks, so the last elements go through the ports' own. Zeros fill the
 * rest, since stale bits could be subnormals, which some processors are slow on. */
JHLO_INLINE void run_last_elements(const jhlo_chain* chain, binding* to, int64_t count) {
  char* results[JHLO_CHAIN_OUTPUTS];
  const int64_t inputs = to->stream_count - (chain->port_count - chain->input_count);
  for (int64_t i = 0; i < to->stream_count; i++) {
    const int64_t place = to->streams[i].place;
    char* own = to->blocks + place * CHAIN_BLOCK_BYTES;
    if (i < inputs) {
      fill_block(own, &(char){0}, 1);
      copy_in(own, to->places[place], count * to->streams[i].element_bytes);
    } else {
      results[i - inputs] = to->places[place];
    }
    to->places[place] = own;
  }
  run_block(chain->links, to->places);
  for (int64_t i = inputs; i < to->stream_count; i++) {
    copy_out(results[i - inputs], to->places[to->streams[i].place],
             count * to->streams[i].element_bytes);
  }
}

/* Whether an output replaces an input, which it can only do element for element. */
JHLO_INLINE bool is_in_place(const jhlo_chain* chain, const binding* to) {
  bool same = false;
  for (int64_t output = chain->input_count; output < chain->port_count; output++) {
    for (int64_t i = 0; i < chain->input_count; i++) same |= to->places[i] == to->places[output];
  }
  return same;
}

JHLO_INLINE void advance(binding* to, int64_t elements) {
  for (int64_t i = 0; i < to->stream_count; i++) {
    to->places[to->streams[i].place] += elements * to->streams[i].element_bytes;
  }
}

/* The ports are bound. */
JHLO_INLINE void run_chain(const jhlo_chain* chain, binding* to, int64_t count) {
  for (int64_t i = chain->port_count; i < chain->place_count; i++) {
    to->places[i] = to->blocks + i * CHAIN_BLOCK_BYTES;
  }
  const int64_t elements = chain->block_elements;
  /* If it can, the last block overlaps the one before. */
  const bool overlaps = count > elements && (count & (elements - 1)) && !is_in_place(chain, to);
  while (count >= elements) {
    run_block(chain->links, to->places);
    const int64_t step =
        overlaps && count > elements ? jhlo_min(count - elements, elements) : elements;
    advance(to, step);
    count -= step;
  }
  if (count > 0) run_last_elements(chain, to, count);
}

#endif
