/* Scatter, in place. Each element is written by one task alone, which takes its updates in the
 * order of the indices, so the result does not depend on how the work is shared. */
#include "indexing/scatter.h"

typedef struct range {
  int64_t start;
  int64_t end;
} range;

/* Every share reads all the indices, so there are no more of them than threads. */
static range share_of_operand(const jhlo_scatter* d, const jhlo_task* task) {
  if (d->shares == 1) return (range){0, d->operand_elements};
  int64_t shares = jhlo_max(jhlo_min(d->shares, task->frame->threads), 1);
  if (task->index >= shares) return (range){0, 0};
  int64_t size = jhlo_ceil_div(d->operand_elements, shares);
  return (range){task->index * size, (task->index + 1) * size};
}

/* Keeps the moves that end in the range, and says how many those are. The updates start at `first`
 * and lie `run` apart, or if `run` is 0 are where `from` already says. */
JHLO_INLINE int64_t keep_within(range owned, int64_t* to, int64_t* from, int64_t count,
                                int64_t first, int64_t run) {
  int64_t kept = 0;
  for (int64_t i = 0; i < count; i++) {
    int64_t offset = to[i];
    to[kept] = offset;
    from[kept] = run == 0 ? from[i] : first + i * run;
    kept += (uint64_t)offset - (uint64_t)owned.start < (uint64_t)(owned.end - owned.start);
  }
  return kept;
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

  int64_t to[ITEM_BATCH], from[ITEM_BATCH];
  for (int64_t item = first_item; item < item_end; item += ITEM_BATCH) {
    int64_t count = jhlo_min(ITEM_BATCH, item_end - item);
    resolve_items(a, task->buffers[1], SKIP, item, count, to);
    if (d->source) {
      resolve_items(d->source, task->buffers[3], CLAMP, item, count, from);
      count = keep_within(owned, to, from, count, 0, 0);
    } else {
      count = keep_within(owned, to, from, count, item * a->run, jhlo_max(a->run, 1));
    }
    for (int64_t plane = first_plane; plane < plane_end; plane++) {
      combine(operand + plane_offset(a, plane) * d->element_bytes,
              updates + plane * a->items * a->run * d->element_bytes, to, from, count, a->run);
    }
  }
  return JHLO_OK;
}
JHLO_EXPORT("scatter", scatter);
