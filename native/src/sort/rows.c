/* Sorts rows, each within one task. */
#include "sort/items.h"

JHLO_INLINE bool is_uniform(const uint32_t* keys, int64_t count) {
  return keys[0] == keys[count - 1] && memcmp(keys, keys + 1, (size_t)(count - 1) * 4) == 0;
}

JHLO_INLINE void make_items(const uint32_t* keys, int64_t count, item* items) {
  int64_t i = 0;
  for (; i + F32_LANES <= count; i += F32_LANES) {
    vu32 indices = (vu32)vs32_iota() + (uint32_t)i, some = vu32_load(keys + i);
    vu32_store(items + i, vu32_zip_low(indices, some));
    vu32_store(items + i + F64_LANES, vu32_zip_high(indices, some));
  }
  for (; i < count; i++) items[i] = make_item(keys[i], i);
}

static int32_t sort_rows(const jhlo_task* task) {
  const jhlo_sort* d = task->descriptor;
  item* items = task->workspace;
  item* spare = items + d->length;
  int64_t first = task->index * d->rows_per_task;
  for (int64_t row = first; row < jhlo_min(first + d->rows_per_task, d->rows); row++) {
    row_keys keys = {task->buffers, d->words, row * d->length};
    int64_t word = 0;
    while (word + 1 < d->words && is_uniform(word_of(&keys, word), d->length)) word++;
    int64_t count = d->length;
    if (d->keep < d->length) {
      count = shortlist(word_of(&keys, word), count, d->keep, word + 1 == d->words, items,
                        (uint32_t*)spare);
    } else {
      make_items(word_of(&keys, word), count, items);
    }
    store_indices((int32_t*)task->buffers[d->words] + row * d->keep,
                  sort_items(&keys, word, items, spare, count), d->keep);
  }
  return JHLO_OK;
}
JHLO_EXPORT("sort-rows", sort_rows);
