/* What is sorted is an item: one word of an element's key in the high half, and the element's index
 * in its row in the low half. Items start in the order of their indices and every step is stable.
 */
#ifndef JHLO_SORT_ITEMS_H
#define JHLO_SORT_ITEMS_H

#include "jhlo/kernels/sort.h"
#include "simd/simd.h"

typedef uint64_t item;

JHLO_INLINE item make_item(uint32_t key, int64_t index) { return (item)key << 32 | (item)index; }
JHLO_INLINE uint32_t key_of(item it) { return (uint32_t)(it >> 32); }
JHLO_INLINE uint32_t index_of(item it) { return (uint32_t)it; }

/* Up to this many keys are ranked by comparing each with all. Measured on Zen 3 with AVX2. */
enum { FEW_KEYS = 28 * F32_LANES };

/* The keys of one row. */
typedef struct row_keys {
  void* const* words;
  int64_t word_count;
  int64_t start;
} row_keys;

JHLO_INLINE const uint32_t* word_of(const row_keys* keys, int64_t word) {
  return (const uint32_t*)keys->words[word] + keys->start;
}

JHLO_INLINE int bit_length(uint32_t value) { return value == 0 ? 0 : 32 - __builtin_clz(value); }

JHLO_INLINE jhlo_key_range range_of(const uint32_t* keys, int64_t count) {
  vu32 least = vu32_splat(keys[0]), greatest = least;
  int64_t i = 0;
  for (; i + F32_LANES <= count; i += F32_LANES) {
    least = vu32_min(least, vu32_load(keys + i));
    greatest = vu32_max(greatest, vu32_load(keys + i));
  }
  for (; i < count; i++) {
    least = vu32_min(least, vu32_splat(keys[i]));
    greatest = vu32_max(greatest, vu32_splat(keys[i]));
  }
  return (jhlo_key_range){vu32_reduce_min(least), vu32_reduce_max(greatest)};
}

JHLO_INLINE void store_indices(int32_t* to, const item* items, int64_t count) {
  int64_t i = 0;
  for (; i + F32_LANES <= count; i += F32_LANES) {
    vu32_store(to + i, vu32_evens(vu32_load(items + i), vu32_load(items + i + F64_LANES)));
  }
  for (; i < count; i++) to[i] = (int32_t)index_of(items[i]);
}

/* Sorts items that hold that word of their keys, by it and by all the words after it. `spare` has
 * room for as many items. Gives whichever of the two the result is in. */
#define sort_items JHLO_VARIANT(jhlo_sort_items)
item* sort_items(const row_keys* keys, int64_t word, item* items, item* spare, int64_t count);

/* Makes items of a superset of the `keep` first elements in the order, and says how many. `last`
 * says that no later word can break a tie. `scratch` has room for `count` keys. */
#define shortlist JHLO_VARIANT(jhlo_shortlist)
int64_t shortlist(const uint32_t* keys, int64_t count, int64_t keep, bool last, item* items,
                  uint32_t* scratch);

#endif
