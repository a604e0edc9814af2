/* Gather: copies runs from the offsets that the indices give. */
#include "fusion/fusion.h"
#include "indexing/addressing.h"

/* From this size on the C library's copy is the faster. */
enum { LIBRARY_COPY_BYTES = 2048 };

/* An epilogue runs after about this much has been copied, which is then still in L1. */
enum { EPILOGUE_BYTES = 16 << 10 };

typedef struct runs {
  const int64_t* offsets;
  int64_t count;
  int64_t element_bytes;
  int64_t bytes;
} runs;

JHLO_INLINE void copy_exactly(char* to, const char* from, runs r, size_t bytes) {
  if (r.element_bytes == (int64_t)bytes) {
    _Pragma("GCC unroll 4") for (int64_t i = 0; i < r.count; i++) {
      memcpy(to + i * bytes, from + r.offsets[i] * bytes, bytes);
    }
    return;
  }
  _Pragma("GCC unroll 4") for (int64_t i = 0; i < r.count; i++, to += bytes) {
    memcpy(to, from + r.offsets[i] * r.element_bytes, bytes);
  }
}

/* Runs of between one and two pieces, as two pieces that overlap. */
JHLO_INLINE void copy_in_two(char* to, const char* from, runs r, size_t piece) {
  for (int64_t i = 0; i < r.count; i++, to += r.bytes) {
    const char* run = from + r.offsets[i] * r.element_bytes;
    memcpy(to, run, piece);
    memcpy(to + r.bytes - piece, run + r.bytes - piece, piece);
  }
}

JHLO_INLINE void copy_long(char* to, const char* from, runs r) {
  for (int64_t i = 0; i < r.count; i++, to += r.bytes) {
    const char* run = from + r.offsets[i] * r.element_bytes;
    if (i + PREFETCH_RUNS < r.count) {
      prefetch_run(from + r.offsets[i + PREFETCH_RUNS] * r.element_bytes, r.bytes);
    }
    if (r.bytes >= LIBRARY_COPY_BYTES) {
      memcpy(to, run, (size_t)r.bytes);
      continue;
    }
    int64_t last = r.bytes - VECTOR_BYTES;
    for (int64_t at = 0; at < last; at += VECTOR_BYTES) vu8_store(to + at, vu8_load(run + at));
    vu8_store(to + last, vu8_load(run + last));
  }
}

JHLO_INLINE void copy_runs(char* to, const char* from, runs r) {
  switch (r.bytes) {
    case 1:
      copy_exactly(to, from, r, 1);
      break;
    case 2:
      copy_exactly(to, from, r, 2);
      break;
    case 4:
      copy_exactly(to, from, r, 4);
      break;
    case 8:
      copy_exactly(to, from, r, 8);
      break;
    default:
      if (r.bytes < 4) {
        copy_in_two(to, from, r, 2);
      } else if (r.bytes < 8) {
        copy_in_two(to, from, r, 4);
      } else if (r.bytes <= 16) {
        copy_in_two(to, from, r, 8);
      } else if (r.bytes <= 32) {
        copy_in_two(to, from, r, 16);
      } else if (r.bytes < VECTOR_BYTES) {
        copy_in_two(to, from, r, 32);
      } else {
        copy_long(to, from, r);
      }
  }
}

/* Clears the marks on the offsets, lists the runs that had them, and says how many those are. */
JHLO_INLINE int64_t list_skipped(int64_t* offsets, int64_t count, int16_t* skipped) {
  int64_t listed = 0;
  for (int64_t i = 0; i < count; i++) {
    skipped[listed] = (int16_t)i;
    listed += offsets[i] < 0;
    offsets[i] &= INT64_MAX;
  }
  return listed;
}

static void fill_run(char* run, const void* element, runs r) {
  memcpy(run, element, (size_t)r.element_bytes);
  for (int64_t done = r.element_bytes; done < r.bytes; done *= 2) {
    memcpy(run + done, run, (size_t)jhlo_min(done, r.bytes - done));
  }
}

static int32_t gather(const jhlo_task* task) {
  const jhlo_gather* d = task->descriptor;
  const jhlo_addressing* a = &d->addressing;
  const char* operand = task->buffers[0];
  char* result = task->buffers[2];
  int64_t item_blocks = jhlo_ceil_div(a->items, d->items_per_task);
  int64_t first_plane = task->index / item_blocks * d->planes_per_task;
  int64_t plane_end = jhlo_min(first_plane + d->planes_per_task, a->planes);
  int64_t first_item = task->index % item_blocks * d->items_per_task;
  int64_t item_end = jhlo_min(first_item + d->items_per_task, a->items);

  int64_t run_bytes = a->run * d->element_bytes;
  int64_t batch =
      d->epilogue ? jhlo_min(jhlo_ceil_div(EPILOGUE_BYTES, run_bytes), ITEM_BATCH) : ITEM_BATCH;
  int64_t offsets[ITEM_BATCH];
  int16_t skipped[ITEM_BATCH];
  for (int64_t item = first_item; item < item_end; item += batch) {
    runs r = {offsets, jhlo_min(batch, item_end - item), d->element_bytes, run_bytes};
    resolve_items(a, task->buffers[1], d->fills ? SKIP : CLAMP, item, r.count, offsets);
    int64_t skips =
        d->fills && any_skipped(offsets, r.count) ? list_skipped(offsets, r.count, skipped) : 0;
    for (int64_t plane = first_plane; plane < plane_end; plane++) {
      int64_t row = plane * a->items + item;
      copy_runs(result + row * r.bytes, operand + plane_offset(a, plane) * r.element_bytes, r);
      for (int64_t i = 0; i < skips; i++) {
        fill_run(result + (row + skipped[i]) * r.bytes, task->buffers[3], r);
      }
      if (d->epilogue) {
        jhlo_fusion_block(d->epilogue, task->buffers + 3 + d->fills, task->workspace, row, r.count,
                          0, a->run);
      }
    }
  }
  return JHLO_OK;
}
JHLO_EXPORT("gather", gather);
