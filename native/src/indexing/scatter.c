/* Scatter, in place. Each element is written by one task alone, which takes its updates in the
 * order of the indices, so the result does not depend on how the work is shared. */
#include "indexing/scatter.h"

typedef struct range {
  int64_t start;
  int64_t end;
} range;

/* A mask for the next vector of `count` offsets. */
JHLO_INLINE vs64 is_within(range owned, const int64_t* offsets, int64_t count) {
  vs64 some = count >= F64_LANES
                  ? vs64_load(offsets)
                  : vs64_select(vs64_iota() < count, vs64_load_partial(offsets, count),
                                vs64_splat(owned.end));
  return (some >= owned.start) & (some < owned.end);
}

JHLO_INLINE int64_t count_within(range owned, const int64_t* offsets, int64_t count) {
  vs64 within = vs64_zero();
  for (int64_t i = 0; i < count; i += F64_LANES) within -= is_within(owned, offsets + i, count - i);
  return vs64_sum(within);
}

/* Whether the items in the middle go to a small part of the operand, as sorted ones do. */
static bool is_clustered(const jhlo_scatter* d, const void* indices, int64_t shares) {
  enum { SAMPLE = 32 };
  int64_t offsets[SAMPLE];
  int64_t first = d->addressing.items / 2, count = jhlo_min(SAMPLE, d->addressing.items - first);
  resolve_items(&d->addressing, indices, CLAMP, first, count, offsets);
  int64_t reach = d->operand_elements / shares / 8;
  return count_within((range){offsets[0] - reach, offsets[0] + reach}, offsets, count) == count;
}

/* Every share reads all the indices, so there are no more of them than threads. */
static range share_of_operand(const jhlo_scatter* d, const jhlo_task* task) {
  int64_t shares = jhlo_max(jhlo_min(d->shares, task->frame->threads), 1);
  int64_t share = task->index % d->shares;
  if (shares > 1 && d->only_if_clustered && !is_clustered(d, task->buffers[1], shares)) shares = 1;
  if (share >= shares) return (range){0, 0};
  int64_t size = jhlo_ceil_div(d->operand_elements, shares);
  return (range){share * size, (share + 1) * size};
}

/* Which moves stay is found first, so that no store's address waits for a load. */
JHLO_INLINE void keep_within(range owned, bool scaled, moves* m) {
  int64_t kept = 0;
  for (int64_t first = 0, count = m->count; first < count; first += 64) {
    uint64_t staying = 0;
    for (int64_t i = 0; i < jhlo_min(64, count - first); i += F64_LANES) {
      staying |= (uint64_t)vs64_sign_bits(is_within(owned, m->to + first + i, count - first - i))
                 << i;
    }
    for (; staying != 0; staying &= staying - 1, kept++) {
      int64_t i = first + __builtin_ctzll(staying);
      m->to[kept] = m->to[i];
      m->from[kept] = m->from[i];
      if (scaled) m->scales[kept] = m->scales[i];
    }
  }
  m->count = kept;
}

JHLO_INLINE void plan_moves(const jhlo_task* task, range owned, int64_t first, int64_t count,
                            moves* m) {
  const jhlo_scatter* d = task->descriptor;
  m->count = count;
  m->run = d->addressing.run;
  resolve_items(&d->addressing, task->buffers[1], SKIP, first, count, m->to);
  bool whole = owned.end - owned.start == d->operand_elements;
  int64_t own = whole && !any_skipped(m->to, count) ? count : count_within(owned, m->to, count);
  if (own == 0) {
    m->count = 0;
    return;
  }
  if (d->source) {
    resolve_items(d->source, task->buffers[3], CLAMP, first, count, m->from);
  } else {
    vs64 ramp = (vs64_iota() + first) * m->run, step = vs64_splat(F64_LANES * m->run);
    for (int64_t i = 0; i < count; i += F64_LANES, ramp += step) vs64_store(m->from + i, ramp);
  }
  if (d->scaled && d->element_bytes == sizeof(float)) {
    const float* scales = task->buffers[4];
    int64_t i = 0;
    for (; i + F32_LANES <= count; i += F32_LANES) {
      UNROLLED for (int k = 0; k < F32_LANES; k++) m->scales[i + k] = scales[first + i + k];
    }
    for (; i < count; i++) m->scales[i] = scales[first + i];
  } else if (d->scaled) {
    memcpy(m->scales, (const double*)task->buffers[4] + first, (size_t)count * sizeof(double));
  }
  if (own == count) return;
  if (d->scaled) {
    keep_within(owned, true, m);
  } else {
    keep_within(owned, false, m);
  }
}

static int32_t scatter(const jhlo_task* task) {
  const jhlo_scatter* d = task->descriptor;
  const jhlo_addressing* a = &d->addressing;
  scatter_loop combine = (scatter_loop)d->combine;
  char* operand = task->buffers[0];
  const char* updates = task->buffers[2];
  range owned = share_of_operand(d, task);
  if (owned.start == owned.end) return JHLO_OK;
  int64_t block = task->index / d->shares;
  int64_t item_blocks = jhlo_ceil_div(a->items, d->items_per_task);
  int64_t first_plane = block / item_blocks * d->planes_per_task;
  int64_t plane_end = jhlo_min(first_plane + d->planes_per_task, a->planes);
  int64_t first_item = block % item_blocks * d->items_per_task;
  int64_t item_end = jhlo_min(first_item + d->items_per_task, a->items);

  moves m;
  for (int64_t item = first_item; item < item_end; item += ITEM_BATCH) {
    plan_moves(task, owned, item, jhlo_min(ITEM_BATCH, item_end - item), &m);
    for (int64_t plane = first_plane; plane < plane_end; plane++) {
      combine(operand + plane_offset(a, plane) * d->element_bytes,
              updates + plane * a->items * a->run * d->element_bytes, &m);
    }
  }
  return JHLO_OK;
}
JHLO_EXPORT("scatter", scatter);
