/* The index of the first NaN, or if there is none of the first greatest or least element. See
 * indexing/lanes.h. */
#ifndef JHLO_INDEXING_ARG_EXTREME_H
#define JHLO_INDEXING_ARG_EXTREME_H

#include "indexing/lanes.h"
#include "jhlo/kernels/indexing.h"

typedef enum extreme { GREATEST_FLOAT, LEAST_FLOAT, GREATEST_INTEGER, LEAST_INTEGER } extreme;

/* Independent chains of comparisons along a long row, to hide their latency. */
enum { CHAINS = 4 };

/* Shorter rows are transposed, so that each has a lane. Measured on Zen 3. */
enum { LONG_ROW = 12 * LANES };

typedef struct candidates {
  vector value;
  vector index;
} candidates;

/* Where `later` is strictly better. */
JHLO_INLINE vector beats(extreme kind, vector later, vector earlier) {
  float_vector x = (float_vector)later, best = (float_vector)earlier;
  switch (kind) {
    case GREATEST_FLOAT:
      return ~(x <= best) & (best == best);
    case LEAST_FLOAT:
      return ~(x >= best) & (best == best);
    case GREATEST_INTEGER:
      return later > earlier;
    default:
      return later < earlier;
  }
}

JHLO_INLINE candidates pick(vector mask, candidates a, candidates b) {
  return (candidates){blend(mask, a.value, b.value), blend(mask, a.index, b.index)};
}

/* Takes in elements that come after all those seen so far, or that have been seen already. */
JHLO_INLINE candidates advance(extreme kind, candidates best, vector value, vector index) {
  return pick(beats(kind, value, best.value), (candidates){value, index}, best);
}

JHLO_INLINE candidates merge(extreme kind, candidates a, candidates b) {
  vector earlier = ~beats(kind, a.value, b.value) & (b.index < a.index);
  return pick(beats(kind, b.value, a.value) | earlier, b, a);
}

JHLO_INLINE lane search_long_row(extreme kind, const lane* row, int64_t length) {
  candidates best[CHAINS];
  UNROLLED for (int c = 0; c < CHAINS; c++) {
    best[c] = (candidates){SIGNED(load)(row + c * LANES), SIGNED(zero)()};
  }
  /* Until the end a candidate's index is that of its group of vectors. */
  for (int64_t next = CHAINS * LANES; next < length; next += CHAINS * LANES) {
    int64_t at = jhlo_min(next, length - CHAINS * LANES);
    UNROLLED for (int c = 0; c < CHAINS; c++) {
      best[c] = advance(kind, best[c], SIGNED(load)(row + at + c * LANES), SIGNED(splat)((lane)at));
    }
  }
  UNROLLED for (int c = 0; c < CHAINS; c++) best[c].index += SIGNED(iota)() + c * LANES;
  candidates all = merge(kind, merge(kind, best[0], best[1]), merge(kind, best[2], best[3]));
  FOLD_LANES(LANES, all = merge(kind, all,
                                (candidates){SIGNED(swap)(all.value, distance),
                                             SIGNED(swap)(all.index, distance)}));
  return all.index[0];
}

/* Searches up to LANES rows at once. Reads may run on into the next row, but not past `end`. */
JHLO_INLINE vector search_short_rows(extreme kind, const lane* first, int64_t rows, int64_t length,
                                     const lane* end) {
  bool roomy = rows == LANES && end - first >= LANES * length + LANES;
  candidates best = {SIGNED(zero)(), SIGNED(zero)()};
  for (int64_t start = 0; start < length; start += LANES) {
    float_vector tile[LANES];
    if (roomy) {
      UNROLLED for (int r = 0; r < LANES; r++) tile[r] = FLOAT(load)(first + r * length + start);
    } else {
      float_vector edge[LANES];
      for (int r = 0; r < LANES; r++) {
        const lane* row = first + jhlo_min(r, rows - 1) * length;
        edge[r] = (float_vector)load_some(row + start, length - start);
      }
      UNROLLED for (int r = 0; r < LANES; r++) tile[r] = edge[r];
    }
    FLOAT(transpose)(tile);
    if (start == 0) best.value = (vector)tile[0];
    if (start + LANES <= length) {
      /* As a tree, which keeps the chain through `best` short. */
      candidates tree[LANES];
      UNROLLED for (int j = 0; j < LANES; j++) {
        tree[j] = (candidates){(vector)tile[j], SIGNED(splat)(j)};
      }
      UNROLLED for (int node = 0; node < LANES - 1; node++) {
        candidates left = tree[2 * node % LANES], right = tree[(2 * node + 1) % LANES];
        tree[node] = advance(kind, left, right.value, right.index);
      }
      best = advance(kind, best, tree[LANES - 2].value, tree[LANES - 2].index + (lane)start);
      continue;
    }
    UNROLLED for (int j = 0; j < LANES - 1; j++) {
      if (start + j < length) {
        best = advance(kind, best, (vector)tile[j], SIGNED(splat)((lane)(start + j)));
      }
    }
  }
  return best.index;
}

/* `state` has room for a candidate for each column, padded to whole vectors. */
JHLO_INLINE void search_columns(extreme kind, const lane* in, int64_t stride, portion p,
                                candidates* state, lane* out) {
  for (int64_t j = 0; j < p.columns; j += LANES) {
    state[j / LANES] = (candidates){load_some(in + j, p.columns - j), SIGNED(splat)((lane)p.start)};
  }
  for (int64_t row = 1; row < p.length; row++) {
    vector index = SIGNED(splat)((lane)(p.start + row));
    candidates* best = state;
    for (int64_t j = 0; j < p.columns; j += LANES, best++) {
      *best = advance(kind, *best, load_some(in + row * stride + j, p.columns - j), index);
    }
  }
  for (int64_t j = 0; j < p.columns; j += LANES) {
    store_some(out + j, state[j / LANES].index, p.columns - j);
  }
}

JHLO_INLINE void search_whole_short_rows(extreme kind, const jhlo_task* task, portion p,
                                         int64_t length) {
  const jhlo_arg_extreme* d = task->descriptor;
  const lane *input = task->buffers[0], *end = input + d->outer * length;
  lane* out = task->buffers[1];
  for (int64_t row = p.first_outer; row < p.outer_end; row += LANES) {
    int64_t rows = jhlo_min(LANES, p.outer_end - row);
    store_some(out + row, search_short_rows(kind, input + row * length, rows, length, end), rows);
  }
}

JHLO_INLINE int32_t arg_extreme(extreme kind, const jhlo_task* task) {
  const jhlo_arg_extreme* d = task->descriptor;
  const lane* input = task->buffers[0];
  portion p = PORTION(d, task->index);
  if (d->inner == 1 && d->length < LONG_ROW) {
    /* With a constant length, most of the transposition is never computed. */
    if (d->length == 2) {
      search_whole_short_rows(kind, task, p, 2);
    } else if (d->length == 3) {
      search_whole_short_rows(kind, task, p, 3);
    } else if (d->length == 4) {
      search_whole_short_rows(kind, task, p, 4);
    } else {
      search_whole_short_rows(kind, task, p, d->length);
    }
    return JHLO_OK;
  }
  for (int64_t outer = p.first_outer; outer < p.outer_end; outer++) {
    const lane* in = input + (outer * d->length + p.start) * d->inner + p.first_column;
    lane* out =
        (lane*)task->buffers[1] + (outer * p.segments + p.segment) * d->inner + p.first_column;
    if (d->inner > 1) {
      search_columns(kind, in, d->inner, p, task->workspace, out);
    } else {
      /* A short last segment reaches back into the one before, which the merge does not mind. */
      int64_t back = jhlo_max(LONG_ROW - p.length, 0);
      *out = (lane)(p.start - back) + search_long_row(kind, in - back, p.length + back);
    }
  }
  return JHLO_OK;
}

JHLO_INLINE int32_t merge_segments(extreme kind, const jhlo_task* task) {
  const jhlo_arg_extreme* d = task->descriptor;
  int64_t segments = jhlo_ceil_div(d->length, d->segment);
  for (int64_t outer = 0; outer < d->outer; outer++) {
    const lane* in = (const lane*)task->buffers[0] + outer * d->length * d->inner;
    const lane* found = (const lane*)task->buffers[1] + outer * segments * d->inner;
    lane* out = (lane*)task->buffers[2] + outer * d->inner;
    for (int64_t j = 0; j < d->inner; j++) {
      lane best = found[j];
      for (int64_t segment = 1; segment < segments; segment++) {
        lane next = found[segment * d->inner + j];
        vector later = SIGNED(splat)(in[next * d->inner + j]);
        if (beats(kind, later, SIGNED(splat)(in[best * d->inner + j]))[0]) best = next;
      }
      out[j] = best;
    }
  }
  return JHLO_OK;
}

#define EXPORT_ARG_EXTREME(name, kind)                                                      \
  static int32_t search_##kind(const jhlo_task* task) { return arg_extreme(kind, task); }   \
  static int32_t merge_##kind(const jhlo_task* task) { return merge_segments(kind, task); } \
  JHLO_EXPORT("arg-" name LANE_NAME, search_##kind);                                        \
  JHLO_EXPORT("arg-" name LANE_NAME "-merge", merge_##kind)

EXPORT_ARG_EXTREME("maximum.f", GREATEST_FLOAT);
EXPORT_ARG_EXTREME("minimum.f", LEAST_FLOAT);
EXPORT_ARG_EXTREME("maximum.s", GREATEST_INTEGER);
EXPORT_ARG_EXTREME("minimum.s", LEAST_INTEGER);

#endif
