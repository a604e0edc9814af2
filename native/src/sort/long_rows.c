/* Sorts long rows on many threads. The items are distributed into buckets by the leading bits in
 * which their keys differ, and then each bucket is sorted by itself, usually within the cache. */
#include "sort/items.h"

/* One task's part of a row, and the row's share of the buffers. */
typedef struct chunk {
  row_keys keys;
  int64_t number, chunks;
  int64_t start, end;
  int32_t* result;
  item *items, *spare;
  jhlo_key_range* ranges; /* [chunks, words] */
  uint32_t* counts;       /* [chunks, buckets] */
} chunk;

/* The bucket of a key is (key - least) >> shift. */
typedef struct bucketing {
  int64_t word;
  uint32_t least;
  int shift;
} bucketing;

static chunk chunk_of(const jhlo_task* task) {
  const jhlo_sort* d = task->descriptor;
  void* const* others = task->buffers + d->words;
  chunk c;
  c.chunks = jhlo_ceil_div(d->length, d->chunk);
  c.number = task->index % c.chunks;
  int64_t row = task->index / c.chunks;
  c.keys = (row_keys){task->buffers, d->words, row * d->length};
  c.start = c.number * d->chunk;
  c.end = jhlo_min(c.start + d->chunk, d->length);
  c.result = (int32_t*)others[0] + row * d->length;
  c.items = (item*)others[1] + 2 * row * d->length;
  c.spare = c.items + d->length;
  c.ranges = (jhlo_key_range*)others[2] + row * c.chunks * d->words;
  c.counts = (uint32_t*)others[3] + row * c.chunks * JHLO_SORT_BUCKETS;
  return c;
}

/* By the first word that is not the same throughout the row. */
static bucketing bucketing_of(const chunk* c) {
  for (int64_t word = 0;; word++) {
    uint32_t least = UINT32_MAX, greatest = 0;
    for (int64_t i = 0; i < c->chunks; i++) {
      jhlo_key_range range = c->ranges[i * c->keys.word_count + word];
      least = range.least < least ? range.least : least;
      greatest = range.greatest > greatest ? range.greatest : greatest;
    }
    if (least < greatest || word + 1 == c->keys.word_count) {
      int shift = (int)jhlo_max(bit_length(greatest - least) - JHLO_SORT_DIGIT_BITS, 0);
      return (bucketing){word, least, shift};
    }
  }
}

static void add_counts(const chunk* c, int64_t chunks, uint32_t* sums) {
  for (int64_t i = 0; i < chunks; i++) {
    const uint32_t* counts = c->counts + i * JHLO_SORT_BUCKETS;
    for (int b = 0; b < JHLO_SORT_BUCKETS; b += F32_LANES) {
      vu32_store(sums + b, vu32_load(sums + b) + vu32_load(counts + b));
    }
  }
}

/* Where each bucket starts, and after those the row's length. */
static void find_starts(const chunk* c, uint32_t starts[JHLO_SORT_BUCKETS + 1]) {
  memset(starts, 0, (JHLO_SORT_BUCKETS + 1) * sizeof *starts);
  add_counts(c, c->chunks, starts + 1);
  for (int b = 0; b < JHLO_SORT_BUCKETS; b++) starts[b + 1] += starts[b];
}

static int32_t measure(const jhlo_task* task) {
  chunk c = chunk_of(task);
  for (int64_t word = 0; word < c.keys.word_count; word++) {
    c.ranges[c.number * c.keys.word_count + word] =
        range_of(word_of(&c.keys, word) + c.start, c.end - c.start);
  }
  return JHLO_OK;
}
JHLO_EXPORT("sort-measure", measure);

static int32_t count(const jhlo_task* task) {
  chunk c = chunk_of(task);
  bucketing by = bucketing_of(&c);
  const uint32_t* keys = word_of(&c.keys, by.word);
  uint32_t* counts = c.counts + c.number * JHLO_SORT_BUCKETS;
  memset(counts, 0, JHLO_SORT_BUCKETS * sizeof *counts);
  for (int64_t i = c.start, end = c.end; i < end; i++) counts[(keys[i] - by.least) >> by.shift]++;
  return JHLO_OK;
}
JHLO_EXPORT("sort-count", count);

static int32_t distribute(const jhlo_task* task) {
  chunk c = chunk_of(task);
  bucketing by = bucketing_of(&c);
  const uint32_t* keys = word_of(&c.keys, by.word);
  uint32_t next[JHLO_SORT_BUCKETS + 1];
  find_starts(&c, next);
  add_counts(&c, c.number, next);
  item* items = c.items;
  for (int64_t i = c.start, end = c.end; i < end; i++) {
    uint32_t key = keys[i];
    items[next[(key - by.least) >> by.shift]++] = make_item(key, i);
  }
  return JHLO_OK;
}
JHLO_EXPORT("sort-distribute", distribute);

/* A task takes the buckets that start within its chunk. */
static int32_t sort_buckets(const jhlo_task* task) {
  chunk c = chunk_of(task);
  int64_t word = bucketing_of(&c).word;
  uint32_t starts[JHLO_SORT_BUCKETS + 1];
  find_starts(&c, starts);
  item* spare = NULL;
  for (int b = 0; b < JHLO_SORT_BUCKETS && starts[b] < c.end; b++) {
    int64_t start = starts[b], size = starts[b + 1] - start;
    if (start < c.start || size == 0) continue;
    /* The spare room of all this task's buckets is its own, and the start of it stays in cache. */
    if (!spare) spare = c.spare + start;
    item* sorted = sort_items(&c.keys, word, c.items + start, spare, size);
    store_indices(c.result + start, sorted, size);
  }
  return JHLO_OK;
}
JHLO_EXPORT("sort-buckets", sort_buckets);
