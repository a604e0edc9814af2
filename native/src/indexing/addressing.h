/* Turns indices into offsets, for gathers and scatters alike. */
#ifndef JHLO_INDEXING_ADDRESSING_H
#define JHLO_INDEXING_ADDRESSING_H

#include "jhlo/kernels/indexing.h"
#include "simd/simd.h"

/* How many items are resolved at once. Their offsets stay in L1. */
enum { ITEM_BATCH = 512 };

/* How many runs ahead to prefetch, and how much of each. Measured on Zen 3 with rows of 256 bytes
 * from a table of 13 MB. */
enum { PREFETCH_RUNS = 8, PREFETCH_BYTES = 256 };

typedef enum out_of_range {
  CLAMP, /* The start moves until the slice fits. */
  SKIP   /* The same, but the offset also has its sign bit set. */
} out_of_range;

/* The offsets in plane 0 of `count` items, at most ITEM_BATCH, from number `first` on. */
#define resolve_items JHLO_VARIANT(jhlo_resolve_items)
void resolve_items(const jhlo_addressing* addressing, const void* indices, out_of_range rule,
                   int64_t first, int64_t count, int64_t* offsets);

JHLO_INLINE bool any_skipped(const int64_t* offsets, int64_t count) {
  vs64 signs = vs64_zero();
  int64_t i = 0;
  for (; i + F64_LANES <= count; i += F64_LANES) signs |= vs64_load(offsets + i);
  return vs64_sign_bits(signs | vs64_load_partial(offsets + i, count - i)) != 0;
}

JHLO_INLINE int64_t plane_offset(const jhlo_addressing* addressing, int64_t plane) {
  if (addressing->plane_term_count == 1) return plane * addressing->plane_terms[0].stride;
  int64_t offset = 0;
  for (int64_t i = 0; i < addressing->plane_term_count; i++) {
    const jhlo_index_term* term = &addressing->plane_terms[i];
    offset += plane / term->divisor % term->size * term->stride;
  }
  return offset;
}

JHLO_INLINE void prefetch_run(const void* run, int64_t bytes) {
  for (int64_t at = 0; at < jhlo_min(bytes, PREFETCH_BYTES); at += 64) {
    __builtin_prefetch((const char*)run + at);
  }
}

#endif
