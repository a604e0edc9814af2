/* Stable sorts of items: by exchanges, by ranking, or by radix, as their number asks. */
#include "sort/items.h"

enum { VERY_FEW_KEYS = 3 };

enum { MOST_PASSES = (32 + JHLO_SORT_DIGIT_BITS - 1) / JHLO_SORT_DIGIT_BITS };

JHLO_INLINE void exchange(item* low, item* high) {
  item a = *low, b = *high;
  *low = a < b ? a : b;
  *high = a < b ? b : a;
}

/* An item's place is the number of smaller keys, and of equal ones before it. There is no branch
 * on the data. */
static void sort_by_rank(const item* items, item* sorted, int64_t count) {
  int32_t keys[FEW_KEYS];
  for (int64_t i = 0; i < count; i += F32_LANES) {
    int64_t left = count - i;
    vs32 low = left >= F64_LANES ? vs32_load(items + i) : vs32_load_partial(items + i, 2 * left);
    vs32 high = left >= F32_LANES ? vs32_load(items + i + F64_LANES)
                : left > F64_LANES
                    ? vs32_load_partial(items + i + F64_LANES, 2 * (left - F64_LANES))
                    : vs32_zero();
    vs32_store(keys + i, vs32_odds(low, high) ^ INT32_MIN);
  }
  for (int64_t start = 0; start < count; start += F32_LANES) {
    int64_t end = jhlo_min(start + F32_LANES, count);
    vs32 own = vs32_load(keys + start), rank = vs32_splat((int32_t)start);
    _Pragma("GCC unroll 4") for (int64_t j = 0; j < start; j++) rank += vs32_splat(keys[j]) > own;
    vs32 ahead = vs32_iota();
    for (int64_t j = start; j < end; j++, ahead -= 1) {
      vs32 other = vs32_splat(keys[j]);
      rank -= (own > other) | ((own == other) & (ahead > 0));
    }
    _Pragma("GCC unroll 4") for (int64_t j = end; j < count; j++) rank -= own > vs32_splat(keys[j]);
    int32_t ranks[F32_LANES];
    vs32_store(ranks, rank);
    for (int64_t i = start; i < end; i++) sorted[ranks[i - start]] = items[i];
  }
}

/* The bits that tell keys apart, once the least has been taken from each. */
typedef struct spread {
  uint32_t least;
  int first_bit;
  int bits;
} spread;

/* Of at least one vector of items, whose keys are not all equal. */
JHLO_INLINE spread spread_of(const item* items, int64_t count) {
  vu32 first = vu32_splat(key_of(items[0]));
  vu32 least = first, greatest = first, differing = vu32_zero();
  for (int64_t i = 0; i < count; i += F64_LANES) {
    vu32 some = vu32_load(items + jhlo_min(i, count - F64_LANES));
    least = vu32_min(least, some);
    greatest = vu32_max(greatest, some);
    differing |= some ^ first;
  }
  uint32_t varying = 0;
  for (int lane = 1; lane < F32_LANES; lane += 2) varying |= differing[lane];
  spread s = {vu32_reduce_min(vu32_odds(least, least)), __builtin_ctz(varying), 0};
  s.bits = bit_length(vu32_reduce_max(vu32_odds(greatest, greatest)) - s.least) - s.first_bit;
  return s;
}

JHLO_INLINE void count_digits(const item* items, int64_t count, spread s, int passes, int width,
                              uint32_t* counts) {
  uint32_t mask = (1u << width) - 1;
  for (int64_t i = 0; i < count; i++) {
    uint32_t digits = (key_of(items[i]) - s.least) >> s.first_bit;
    UNROLLED for (int pass = 0; pass < passes; pass++, digits >>= width) {
      counts[(pass << width) + (digits & mask)]++;
    }
  }
}

/* Replaces each count by the sum of those before it. There are whole vectors of them. */
JHLO_INLINE void sum_before(uint32_t* counts, int64_t count) {
  vu32 before = vu32_zero();
  for (int64_t i = 0; i < count; i += F32_LANES) {
    vu32 own = vu32_load(counts + i), earlier = vu32_zero(), total = own;
    UNROLLED for (int round = 0; round < __builtin_ctz(F32_LANES); round++) {
      vu32 other = vu32_swap(total, 1 << round);
      earlier += other & (vu32)((vs32_iota() & 1 << round) != 0);
      total += other;
    }
    vu32_store(counts + i, before + earlier);
    before += total;
  }
}

/* Least significant digit first, over only the bits that differ. */
__attribute__((noinline)) static item* sort_by_radix(item* from, item* to, int64_t count) {
  spread s = spread_of(from, count);

  int passes = (int)jhlo_ceil_div(s.bits, JHLO_SORT_DIGIT_BITS);
  int width = (int)jhlo_max(jhlo_ceil_div(s.bits, passes), __builtin_ctz(F32_LANES));
  uint32_t counts[MOST_PASSES * JHLO_SORT_BUCKETS];
  memset(counts, 0, ((size_t)passes << width) * sizeof *counts);
  if (passes == 1) {
    count_digits(from, count, s, 1, width, counts);
  } else if (passes == 2) {
    count_digits(from, count, s, 2, width, counts);

  } else {
    count_digits(from, count, s, MOST_PASSES, width, counts);
  }
  item least = make_item(s.least, 0), mask = (1u << width) - 1;
  for (int pass = 0; pass < passes; pass++) {
    uint32_t* next = counts + (pass << width);
    sum_before(next, mask + 1);
    int shift = 32 + s.first_bit + pass * width;
    _Pragma("GCC unroll 4") for (int64_t i = 0; i < count; i++) {
      item it = from[i];
      to[next[(it - least) >> shift & mask]++] = it;
    }
    item* emptied = from;
    from = to;
    to = emptied;
  }
  return from;
}

JHLO_INLINE bool is_sorted(const item* items, int64_t count) {
  for (int64_t i = 1; i < count; i++) {
    if (items[i - 1] > items[i]) return false;
  }
  return true;
}

JHLO_INLINE item* sort_by_word(item* items, item* spare, int64_t count) {
  if (count <= VERY_FEW_KEYS) {
    for (int64_t i = 1; i < count; i++) {
      for (int64_t j = i; j > 0; j--) exchange(&items[j - 1], &items[j]);
    }
    return items;
  }
  if (count <= FEW_KEYS) {
    sort_by_rank(items, spare, count);
    return spare;
  }
  return is_sorted(items, count) ? items : sort_by_radix(items, spare, count);
}

/* Recurses once for each word. */
item* sort_items(const row_keys* keys, int64_t word, item* items, item* spare, int64_t count) {
  item* sorted = sort_by_word(items, spare, count);
  if (word + 1 == keys->word_count) return sorted;
  item* unused = sorted == items ? spare : items;
  const uint32_t* next = word_of(keys, word + 1);
  for (int64_t start = 0, end; start < count; start = end) {
    for (end = start + 1; end < count && key_of(sorted[end]) == key_of(sorted[start]);) end++;
    if (end - start == 1) continue;
    for (int64_t i = start; i < end; i++) {
      sorted[i] = make_item(next[index_of(sorted[i])], index_of(sorted[i]));
    }
    item* tie = sort_items(keys, word + 1, sorted + start, unused, end - start);
    if (tie == unused) memcpy(sorted + start, tie, (size_t)(end - start) * sizeof *tie);
  }
  return sorted;
}
