#include "indexing/addressing.h"

/* The usual case, s32 indices and offsets that fit s32, a vector at a time. Returns how many it has
 * done. */
JHLO_INLINE int64_t resolve_narrow(const jhlo_addressing* a, const int32_t* indices,
                                   out_of_range rule, int64_t count, int64_t* offsets) {
  if (jhlo_max(a->limit, 1) * a->stride > INT32_MAX) return 0;
  vs32 wrap = vs32_splat((int32_t)a->wrap), limit = vs32_splat((int32_t)a->limit);
  vs32 stride = vs32_splat((int32_t)a->stride), marker = vs32_splat(rule == SKIP ? INT32_MIN : 0);
  int64_t i = 0;
  for (; i + F32_LANES <= count; i += F32_LANES) {
    vs32 index = vs32_load(indices + i);
    index += (index >> 31) & wrap;
    vs32 clamped = vs32_min(vs32_max(index, vs32_zero()), limit);
    vs32 low = clamped * stride, high = (clamped != index) & marker;
    vs32_store(offsets + i, vs32_zip_low(low, high));
    vs32_store(offsets + i + F64_LANES, vs32_zip_high(low, high));
  }
  return i;
}

JHLO_INLINE int64_t resolve_wide(const jhlo_addressing* a, const int64_t* indices,
                                 out_of_range rule, int64_t count, int64_t* offsets) {
  vs64 wrap = vs64_splat(a->wrap), limit = vs64_splat(a->limit);
  vs64 stride = vs64_splat(a->stride), marker = vs64_splat(rule == SKIP ? INT64_MIN : 0);
  int64_t i = 0;
  for (; i + F64_LANES <= count; i += F64_LANES) {
    vs64 index = vs64_load(indices + i);
    index += (index < 0) & wrap;
    vs64 clamped = vs64_select(index > limit, limit, index & (index > 0));
    vs64_store(offsets + i, clamped * stride | ((clamped != index) & marker));
  }
  return i;
}

JHLO_INLINE int64_t resolve_one(const jhlo_addressing* a, int64_t index, out_of_range rule) {
  if (index < 0) index += a->wrap;
  int64_t clamped = jhlo_min(jhlo_max(index, 0), a->limit);
  return clamped * a->stride | (rule == SKIP && clamped != index ? INT64_MIN : 0);
}

JHLO_INLINE void resolve_indices(const jhlo_addressing* a, const void* indices, out_of_range rule,
                                 int64_t first, int64_t count, int64_t* offsets) {
  if (a->index_bytes == 4) {
    const int32_t* narrow = (const int32_t*)indices + first;
    for (int64_t i = resolve_narrow(a, narrow, rule, count, offsets); i < count; i++) {
      offsets[i] = resolve_one(a, narrow[i], rule);
    }
  } else if (a->index_bytes == 8) {
    const int64_t* wide = (const int64_t*)indices + first;
    for (int64_t i = resolve_wide(a, wide, rule, count, offsets); i < count; i++) {
      offsets[i] = resolve_one(a, wide[i], rule);
    }
  } else {
    memset(offsets, 0, (size_t)count * sizeof *offsets);
  }
}

/* Adds start, start + step, and so on. */
JHLO_INLINE void add_ramp(int64_t* offsets, int64_t count, int64_t start, int64_t step) {
  int64_t i = 0;
  if (count >= F64_LANES) {
    vs64 ramp = vs64_iota() * step + start;
    for (; i + F64_LANES <= count; i += F64_LANES, ramp += step * F64_LANES) {
      vs64_store(offsets + i, vs64_load(offsets + i) + ramp);
    }
  }
  for (; i < count; i++) offsets[i] += start + i * step;
}

static void add_term(jhlo_index_term term, int64_t first, int64_t count, int64_t* offsets) {
  int64_t digit = first / term.divisor % term.size;
  if (term.divisor == 1) {
    for (int64_t i = 0, stretch; i < count; i += stretch, digit = 0) {
      stretch = jhlo_min(term.size - digit, count - i);
      add_ramp(offsets + i, stretch, digit * term.stride, term.stride);
    }
    return;
  }
  int64_t passed = first % term.divisor;
  for (int64_t i = 0, stretch; i < count; i += stretch, passed = 0) {
    stretch = jhlo_min(term.divisor - passed, count - i);
    add_ramp(offsets + i, stretch, digit * term.stride, 0);
    if (++digit == term.size) digit = 0;
  }
}

void resolve_items(const jhlo_addressing* addressing, const void* indices, out_of_range rule,
                   int64_t first, int64_t count, int64_t* offsets) {
  int64_t sharing = addressing->items_per_index;
  int64_t first_index = first / sharing;
  int64_t index_count = (first + count - 1) / sharing - first_index + 1;
  resolve_indices(addressing, indices, rule, first_index, index_count, offsets);
  /* Each index's offset spreads over its items, from the back so that none is lost. */
  for (int64_t v = index_count - 1, end = count; sharing > 1 && v >= 0; v--) {
    int64_t offset = offsets[v];
    int64_t start = jhlo_max((first_index + v) * sharing - first, 0);
    while (end > start) offsets[--end] = offset;
  }
  for (int64_t i = 0; i < addressing->item_term_count; i++) {
    add_term(addressing->item_terms[i], first, count, offsets);
  }
}
