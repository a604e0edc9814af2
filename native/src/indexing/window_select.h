/* The first half of a SelectAndScatter: which place each window selects. Places are visited in
 * row-major order and padding is passed over; the choice so far stays if it compares true against
 * the next element. See indexing/lanes.h. */
#ifndef JHLO_INDEXING_WINDOW_SELECT_H
#define JHLO_INDEXING_WINDOW_SELECT_H

#include "indexing/lanes.h"
#include "jhlo/kernels/indexing.h"

typedef enum direction { GE, GT, LE, LT } direction;

/* The window along one axis. */
typedef struct cursor {
  int64_t position;
  int64_t first; /* The first place under it that is not padding, */
  int64_t count; /* and how many there are. */
  int64_t stride;
} cursor;

/* A walk over the windows of an array. */
typedef struct walk {
  const jhlo_window_select* d;
  cursor* cursors;
  int64_t* taps; /* The places under the window, relative to `origin`. */
  int64_t tap_count;
  int64_t origin;
  int64_t batch;
  int64_t places; /* In one element of the batch. */
} walk;

/* Says whether the window now covers another number of places. */
JHLO_INLINE bool move_cursor(walk* w, int64_t axis, int64_t position) {
  const jhlo_window_axis* a = &w->d->axes[axis];
  cursor* c = &w->cursors[axis];
  int64_t start = position * a->stride - a->padding_low;
  int64_t first = jhlo_min(jhlo_max(start, 0), a->size);
  int64_t count = jhlo_max(jhlo_min(start + a->window, a->size), first) - first;
  bool resized = count != c->count;
  w->origin += (first - c->first) * c->stride;
  *c = (cursor){position, first, count, c->stride};
  return resized;
}

static int64_t list_taps(const cursor* cursors, int64_t rank, int64_t* taps) {
  int64_t count = 1;
  taps[0] = 0;
  for (int64_t axis = rank - 1; axis >= 0; axis--) {
    for (int64_t step = 1; step < cursors[axis].count; step++) {
      for (int64_t i = 0; i < count; i++) {
        taps[step * count + i] = taps[i] + step * cursors[axis].stride;
      }
    }
    count *= cursors[axis].count;
  }
  return count;
}

JHLO_INLINE walk start_walk(const jhlo_window_select* d, void* workspace, int64_t window) {
  cursor* cursors = workspace;
  walk w = {.d = d, .cursors = cursors, .taps = (int64_t*)(cursors + d->rank), .places = 1};
  for (int64_t axis = d->rank - 1; axis >= 0; axis--) {
    cursors[axis] = (cursor){.stride = w.places};
    move_cursor(&w, axis, window % d->axes[axis].positions);
    window /= d->axes[axis].positions;
    w.places *= d->axes[axis].size;
  }
  w.batch = window;
  w.tap_count = list_taps(cursors, d->rank, w.taps);
  return w;
}

JHLO_INLINE void next_window(walk* w) {
  bool resized = false;
  int64_t axis = w->d->rank - 1;
  for (; axis >= 0 && w->cursors[axis].position + 1 == w->d->axes[axis].positions; axis--) {
    resized |= move_cursor(w, axis, 0);
  }
  if (axis >= 0) {
    resized |= move_cursor(w, axis, w->cursors[axis].position + 1);
  } else {
    w->batch++;
  }
  if (resized) w->tap_count = list_taps(w->cursors, w->d->rank, w->taps);
}

JHLO_INLINE vector stays(direction way, bool floats, vector chosen, vector next) {
  float_vector a = (float_vector)chosen, b = (float_vector)next;
  switch (way) {
    case GE:
      return floats ? a >= b : chosen >= next;
    case GT:
      return floats ? a > b : chosen > next;
    case LE:
      return floats ? a <= b : chosen <= next;
    default:
      return floats ? a < b : chosen < next;
  }
}

JHLO_INLINE vector select_in_window(direction way, bool floats, const walk* w, const lane* corner,
                                    int64_t channels, int64_t lanes) {
  vector chosen = load_some(corner, lanes), tap = SIGNED(zero)();
  for (int64_t i = 1; i < w->tap_count; i++) {
    vector next = load_some(corner + w->taps[i] * channels, lanes);
    vector mask = stays(way, floats, chosen, next);
    chosen = blend(mask, chosen, next);
    tap = blend(mask, tap, SIGNED(splat)((lane)w->taps[i]));
  }
  return tap + (lane)w->origin;
}

JHLO_INLINE int32_t window_select(direction way, bool floats, const jhlo_task* task) {
  const jhlo_window_select* d = task->descriptor;
  int64_t channels = d->channels;
  int64_t first = task->index * d->windows_per_task;
  int64_t end = jhlo_min(first + d->windows_per_task, d->windows);
  walk w = start_walk(d, task->workspace, first);
  for (int64_t window = first; window < end; window++, next_window(&w)) {
    lane* out = (lane*)task->buffers[1] + window * channels;
    if (w.tap_count == 0) {
      memset(out, -1, (size_t)channels * sizeof(lane));
      continue;
    }
    const lane* corner = (const lane*)task->buffers[0] + (w.batch * w.places + w.origin) * channels;
    int64_t c = 0;
    for (; c + LANES <= channels; c += LANES) {
      SIGNED(store)(out + c, select_in_window(way, floats, &w, corner + c, channels, LANES));
    }
    if (c < channels) {
      vector places = select_in_window(way, floats, &w, corner + c, channels, channels - c);
      store_some(out + c, places, channels - c);
    }
  }
  return JHLO_OK;
}

#define EXPORT_WINDOW_SELECT(name, way)                                                            \
  static int32_t floats_##way(const jhlo_task* task) { return window_select(way, true, task); }    \
  static int32_t integers_##way(const jhlo_task* task) { return window_select(way, false, task); } \
  JHLO_EXPORT("window-select-" name ".f" LANE_NAME, floats_##way);                                 \
  JHLO_EXPORT("window-select-" name ".s" LANE_NAME, integers_##way)

EXPORT_WINDOW_SELECT("ge", GE);
EXPORT_WINDOW_SELECT("gt", GT);
EXPORT_WINDOW_SELECT("le", LE);
EXPORT_WINDOW_SELECT("lt", LT);

#endif
