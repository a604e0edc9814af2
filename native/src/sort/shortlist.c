/* Finds the elements that may be among the first k, so that only those are sorted.
 *
 * The keys are dealt into about 2k groups. The k-th least of the groups' minima has at least k keys
 * at or below it, and on data in random order about 1.4 k. */
#include "sort/items.h"

/* How many keys of each group are folded in a register, between two visits to memory. */
enum { FOLDED_AT_ONCE = 8 };

/* Leaves out the keys after the last whole round, which only makes the bound looser. */
static void fold_minima(const uint32_t* keys, int64_t count, uint32_t* minima, int64_t groups) {
  int64_t rounds = count / groups;
  memset(minima, 0xff, (size_t)groups * sizeof *minima);
  for (int64_t first = 0; first < rounds; first += FOLDED_AT_ONCE) {
    int64_t end = jhlo_min(first + FOLDED_AT_ONCE, rounds);
    for (int64_t group = 0; group < groups; group += F32_LANES) {
      vu32 least = vu32_load(keys + first * groups + group);
      for (int64_t round = first + 1; round < end; round++) {
        least = vu32_min(least, vu32_load(keys + round * groups + group));
      }
      vu32_store(minima + group, vu32_min(least, vu32_load(minima + group)));
    }
  }
}

/* The `keep`-th least of whole vectors of keys: the greatest with fewer than that below it. */
static uint32_t bound_by_rank(const uint32_t* keys, int64_t count, int64_t keep) {
  vu32 bound = vu32_zero();
  for (int64_t start = 0; start < count; start += F32_LANES) {
    vu32 own = vu32_load(keys + start);
    vs32 below = vs32_zero();
    for (int64_t j = 0; j < count; j++) below -= vu32_splat(keys[j]) < own;
    bound = vu32_max(bound, own & (vu32)(below < (int32_t)keep));
  }
  return vu32_reduce_max(bound);
}

/* The top of the bucket that the `keep`-th least key falls in. */
__attribute__((noinline)) static uint32_t bound_by_buckets(const uint32_t* keys, int64_t count,
                                                           int64_t keep) {
  jhlo_key_range range = range_of(keys, count);
  int bits = (int)jhlo_min(bit_length((uint32_t)count) + 1, JHLO_SORT_DIGIT_BITS);
  int shift = (int)jhlo_max(bit_length(range.greatest - range.least) - bits, 0);
  uint32_t counts[JHLO_SORT_BUCKETS];
  memset(counts, 0, sizeof *counts << bits);
  for (int64_t i = 0; i < count; i++) counts[(keys[i] - range.least) >> shift]++;
  int64_t buckets = 0;
  for (int64_t seen = 0; seen < keep; buckets++) seen += counts[buckets];
  return (uint32_t)jhlo_min(range.least + (buckets << shift) - 1, range.greatest);
}

/* A key that at least `keep` keys do not exceed. */
JHLO_INLINE uint32_t find_bound(const uint32_t* keys, int64_t count, int64_t keep,
                                uint32_t* scratch) {
  int64_t groups = jhlo_ceil_div(2 * keep, F32_LANES) * F32_LANES;
  if (2 * groups > count) {
    return count <= FEW_KEYS ? UINT32_MAX : bound_by_buckets(keys, count, keep);
  }
  fold_minima(keys, count, scratch, groups);
  return groups <= FEW_KEYS / 2 ? bound_by_rank(scratch, groups, keep)
                                : bound_by_buckets(scratch, groups, keep);
}

JHLO_INLINE uint64_t lanes_within(vu32 keys, uint32_t bound) {
  return vs32_sign_bits(keys <= vu32_splat(bound));
}

int64_t shortlist(const uint32_t* keys, int64_t count, int64_t keep, bool last, item* items,
                  uint32_t* scratch) {
  /* Keys are tested a word of bits at a time, which leaves one branch on the data for each. */
  enum { STRETCH = 64 };
  uint32_t bound = find_bound(keys, count, keep, scratch);
  bool ties_matter = true;
  int64_t found = 0;
  for (int64_t start = 0; start < count; start += STRETCH) {
    uint64_t hits = 0;
    if (start + STRETCH <= count) {
      UNROLLED for (int i = 0; i < STRETCH; i += F32_LANES) {
        hits |= lanes_within(vu32_load(keys + start + i), bound) << i;
      }
    } else {
      for (int64_t i = start; i < count; i += F32_LANES) {
        vu32 some = vu32_load_partial(keys + i, jhlo_min(count - i, F32_LANES));
        hits |= lanes_within(some, bound) << (i - start);
      }
      hits &= (UINT64_C(1) << (count - start)) - 1;
    }
    for (; hits != 0; hits &= hits - 1) {
      int64_t index = start + __builtin_ctzll(hits);
      items[found++] = make_item(keys[index], index);
    }
    /* A later key that equals the bound comes after all of these. */
    if (last && ties_matter && found >= keep) {
      if (bound == 0) break;
      bound--;
      ties_matter = false;
    }
  }
  return found;
}
