#include "indexing/addressing.h"

#include "simd/simd.h"

/* So far below zero that it stays negative when any valid offset is added. */
#define SKIPPED INT64_MIN

JHLO_INLINE int64_t index_at(const void* indices, int64_t bytes, int64_t at) {
  return bytes == 4 ? ((const int32_t*)indices)[at] : ((const int64_t*)indices)[at];
}

/* The usual case, one s32 for each index vector and offsets that fit s32, a vector at a time.
 * Returns how many it has done. */
JHLO_INLINE int64_t resolve_narrow(jhlo_index_component component, const int32_t* indices,
                                   out_of_range rule, int64_t count, int64_t* offsets) {
  if (jhlo_max(component.limit, 1) * component.stride > INT32_MAX) return 0;
  vs32 limit = vs32_splat((int32_t)component.limit);
  int64_t i = 0;
  for (; i + F32_LANES <= count; i += F32_LANES) {
    vs32 index = vs32_load(indices + i);
    vs32 clamped = vs32_min(vs32_max(index, vs32_zero()), limit);
    vs32 low = clamped * (int32_t)component.stride;
    vs32 high = rule == SKIP ? (clamped != index) & INT32_MIN : vs32_zero();
    vs32_store(offsets + i, vs32_zip_low(low, high));
    vs32_store(offsets + i + F64_LANES, vs32_zip_high(low, high));
  }
  return i;
}

JHLO_INLINE void resolve_vectors(const jhlo_addressing* addressing, const void* indices,
                                 int64_t bytes, out_of_range rule, int64_t first, int64_t count,
                                 int64_t* offsets) {
  int64_t length = addressing->component_count;
  int64_t done = 0;
  if (length == 1 && bytes == 4) {
    done = resolve_narrow(addressing->components[0], (const int32_t*)indices + first, rule, count,
                          offsets);
  }
  if (length == 0) memset(offsets, 0, (size_t)count * sizeof *offsets);
  for (int64_t c = 0; c < length; c++) {
    jhlo_index_component component = addressing->components[c];
    for (int64_t i = done; i < count; i++) {
      int64_t index = index_at(indices, bytes, (first + i) * length + c);
      int64_t clamped = jhlo_min(jhlo_max(index, 0), component.limit);
      int64_t offset = (c == 0 ? 0 : offsets[i]) + clamped * component.stride;
      offsets[i] = rule == SKIP && clamped != index ? SKIPPED : offset;
    }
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
  int64_t first_vector = first / sharing;
  int64_t vectors = (first + count - 1) / sharing - first_vector + 1;
  if (addressing->index_bytes == 4 && rule == CLAMP) {
    resolve_vectors(addressing, indices, 4, CLAMP, first_vector, vectors, offsets);
  } else if (addressing->index_bytes == 4) {
    resolve_vectors(addressing, indices, 4, SKIP, first_vector, vectors, offsets);
  } else if (rule == CLAMP) {
    resolve_vectors(addressing, indices, 8, CLAMP, first_vector, vectors, offsets);
  } else {
    resolve_vectors(addressing, indices, 8, SKIP, first_vector, vectors, offsets);
  }
  /* Each vector's offset spreads over its items, from the back so that none is lost. */
  for (int64_t v = vectors - 1, end = count; sharing > 1 && v >= 0; v--) {
    int64_t offset = offsets[v];
    int64_t start = jhlo_max((first_vector + v) * sharing - first, 0);
    while (end > start) offsets[--end] = offset;
  }
  for (int64_t i = 0; i < addressing->item_term_count; i++) {
    add_term(addressing->item_terms[i], first, count, offsets);
  }
}
