/* Pools, and convolutions of single features or narrow groups, with the features in the lanes.
 *
 * The sums of a few pixels of a row stay in registers, and each input that is loaded goes into all
 * of those that have it in their windows. Inputs are found through lists of addresses, so padding,
 * strides and dilations are all the same to the inner loop. A group takes a pass for each of its
 * features, which is spread over the group's lanes. */
#include "convolution/images.h"

enum {
  PIXELS = JHLO_CHANNELWISE_PIXELS,
  TAPS = JHLO_CHANNELWISE_TAPS,
  LINE = JHLO_CHANNELWISE_LINE,
  EPILOGUE_BYTES = 8 << 10 /* Enough to repay a call, and still in the first-level cache. */
};

typedef enum combiner { WEIGHTED_SUM, GROUPED_SUM, SUM, MAXIMUM } combiner;

JHLO_INLINE bool has_weights(combiner how) { return how == WEIGHTED_SUM || how == GROUPED_SUM; }

/* Makes the bits of negative floats ascend as signed integers, and undoes that. */
JHLO_INLINE vu32 flip_negative(vu32 bits) { return bits ^ (vu32)((vs32)bits >> 31) >> 1; }

/* A maximum is taken of integer keys, in one instruction where floats need six for NaN and -0.
 * Subtracting this wraps the negative NaNs around to the top, beside the others. */
enum { NEGATIVE_NANS = 0x7fffff };

JHLO_INLINE vf32 as_term(combiner how, vf32 input) {
  return how == MAXIMUM ? (vf32)(flip_negative((vu32)input) - NEGATIVE_NANS) : input;
}

JHLO_INLINE vf32 as_result(combiner how, vf32 total) {
  return how == MAXIMUM ? (vf32)flip_negative((vu32)total + NEGATIVE_NANS) : total;
}

JHLO_INLINE vf32 no_terms(combiner how) {
  return has_weights(how) ? vf32_zero()
                          : as_term(how, vf32_splat(how == SUM ? -0.0f : -__builtin_inff()));
}

JHLO_INLINE vf32 combine(combiner how, vf32 total, vf32 term, vf32 weight) {
  if (how == MAXIMUM) return (vf32)vs32_max((vs32)total, (vs32)term);
  if (how == SUM) return total + term;
#if JHLO_ISA > 0
  /* Left to choose among the instruction's forms, GCC moves the sums between registers. */
  __asm__("vfmadd231ps %2, %1, %0" : "+v"(total) : "v"(term), "v"(weight));
  return total;
#else
  return vf32_fma(term, weight, total);
#endif
}

/* The first pixel of those that are computed together, and what they are made from. */
typedef struct pixel_tile {
  const jhlo_channelwise* window;
  const uintptr_t* lines; /* Its inputs' addresses, in the first of the lists. */
  const char* weights;
  char* result;
} pixel_tile;

/* Adds one run of taps, in every row of the window, to one vector of each pixel. */
JHLO_INLINE void add_run(combiner how, int pixels, int taps, vf32 totals[PIXELS],
                         const uintptr_t* line, const uintptr_t* end, int64_t at, uintptr_t weights,
                         int64_t tap_bytes, int64_t row_bytes, vs32 lanes) {
  do {
    vf32 weight[TAPS];
    UNROLLED for (int t = 0; t < taps; t++) {
      weight[t] = has_weights(how) ? vf32_load((const char*)weights + t * tap_bytes) : totals[0];
    }
    UNROLLED for (int i = 0; i < pixels + taps - 1; i++) {
      vf32 term = as_term(how, vf32_load((const char*)line[i] + at));
      if (how == GROUPED_SUM) term = __builtin_shuffle(term, lanes);
      UNROLLED for (int t = 0; t < taps; t++) {
        if (t <= i && i - t < pixels) totals[i - t] = combine(how, totals[i - t], term, weight[t]);
      }
    }
    weights += (uintptr_t)row_bytes;
  } while ((line += LINE) < end);
}

JHLO_INLINE void compute_tile(combiner how, int pixels, const pixel_tile* tile) {
  const jhlo_channelwise* window = tile->window;
  const int64_t bytes = window->images.features * FLOAT_BYTES;
  const int64_t group = how == GROUPED_SUM ? window->group : 1,
                result_bytes = window->period * bytes;
  const int64_t tap_bytes = window->tap_step * group * bytes;
  const int64_t row_bytes = window->images.across.taps * group * bytes;
  const int64_t run_entries = window->images.down.taps * LINE;
  const jhlo_tap_run *const runs = window->runs, *const last = runs + window->run_count - 1;
  for (int64_t at = 0; at < bytes; at = next_vector(at, bytes)) {
    vf32 totals[PIXELS];
    UNROLLED for (int p = 0; p < pixels; p++) totals[p] = no_terms(how);
    const uintptr_t* line = tile->lines;
    for (const jhlo_tap_run* run = runs; run <= last; run++, line += run_entries) {
      for (int32_t member = 0; member < group; member++) {
        const uintptr_t weights =
            (uintptr_t)tile->weights + (uintptr_t)((run->first * group + member) * bytes + at);
        const vs32 lanes = (vs32_iota() & -(int32_t)group) + member;
#define RUN(taps)                                                                        \
  case taps:                                                                             \
    add_run(how, pixels, taps, totals, line, line + run_entries, at, weights, tap_bytes, \
            row_bytes, lanes);                                                           \
    break
        switch (run->count) {
          RUN(1);
          RUN(2);
          RUN(3);
          RUN(4);
          RUN(5);
          RUN(6);
          RUN(7);
          default:
            __builtin_unreachable();
        }
#undef RUN
      }
    }
    UNROLLED for (int p = 0; p < pixels; p++) {
      vf32_store(tile->result + at + p * result_bytes, as_result(how, totals[p]));
    }
  }
}

typedef void (*tile_function)(const pixel_tile* tile);

/* Lists the addresses of the inputs that `count` pixels of a row need, from `column` on and one
 * period apart. */
static void list_inputs(const jhlo_channelwise* window, uintptr_t* line, const char* image,
                        int64_t row, int64_t column, int64_t count) {
  const jhlo_image_axis down = window->images.down, across = window->images.across;
  const int64_t step = window->period * across.stride;
  const vu64 outside = vu64_splat((uintptr_t)window->images.outside);
  const vs64 steps = vs64_iota() * step;
  const vu64 offsets = (vu64)steps * (uint64_t)across.bytes;
  for (int64_t r = 0; r < window->run_count; r++) {
    const jhlo_tap_run run = window->runs[r];
    const int64_t first = under_tap(&across, column, run.first);
    for (int64_t tap = 0; tap < down.taps; tap++, line += LINE) {
      const int64_t y = under_tap(&down, row, tap);
      const int64_t width = is_inside(&down, y) ? across.size : 0;
      /* Plain numbers, since those outside the image are no addresses. */
      vu64 addresses = offsets + ((uintptr_t)image + (uint64_t)y * (uint64_t)down.bytes +
                                  (uint64_t)first * (uint64_t)across.bytes);
      vs64 x = steps + first;
      for (int64_t i = 0; i < count + run.count - 1; i += F64_LANES) {
        vu64_store(line + i, vu64_select((x >= 0) & (x < width), addresses, outside));
        addresses += (uint64_t)(F64_LANES * step) * (uint64_t)across.bytes;
        x += F64_LANES * step;
      }
    }
  }
}

/* A tile of few pixels would wait on its own sums, so the last two share theirs. */
JHLO_INLINE int64_t next_part(int64_t left, int64_t most) {
  return left <= most ? left : left < 2 * most ? (left + 1) / 2 : most;
}

static void slide(const jhlo_task* task, int result_buffer, const tile_function tiles[PIXELS]) {
  const jhlo_channelwise* window = task->descriptor;
  const jhlo_images* images = &window->images;
  const int64_t bytes = images->features * FLOAT_BYTES, period = window->period;
  const int64_t width = images->across.positions, height = images->down.positions;
  const int64_t all = images->batch * height * width;
  const int64_t end = all * (task->index + 1) / window->tasks;
  int64_t pixel = all * task->index / window->tasks;
  int64_t column = pixel % width, row = pixel / width % height, image = pixel / width / height;
  uintptr_t* lines = (uintptr_t*)((char*)task->workspace + window->lines_workspace);
  char* result = task->buffers[result_buffer];
  pixel_tile tile = {.window = window, .weights = task->buffers[1]};
  finished waiting = {images->epilogue, task->buffers + result_buffer + 1, task->workspace,
                      .features = images->features};
  while (pixel < end) {
    const int64_t segment = next_part(jhlo_min(end - pixel, width - column), window->segment);
    for (int64_t phase = 0; phase < jhlo_min(period, segment); phase++) {
      const int64_t count = period == 1 ? segment : jhlo_ceil_div(segment - phase, period);
      list_inputs(window, lines, (const char*)task->buffers[0] + image * images->batch_bytes, row,
                  column + phase, count);
      for (int64_t done = 0, pixels; done < count; done += pixels) {
        pixels = next_part(count - done, PIXELS);
        tile.lines = lines + done;
        tile.result = result + (pixel + phase + done * period) * bytes;
        tiles[pixels - 1](&tile);
      }
    }
    add_finished(&waiting, pixel, segment);
    pixel += segment;
    if (pixel == end || waiting.count * bytes >= EPILOGUE_BYTES) run_epilogue(&waiting);
    if ((column += segment) < width) continue;
    column = 0;
    if (++row < height) continue;
    row = 0;
    image++;
  }
}

#define FOR_EACH_TILE(apply, how)                                                     \
  apply(how, 1) apply(how, 2) apply(how, 3) apply(how, 4) apply(how, 5) apply(how, 6) \
      apply(how, 7) apply(how, 8)

#define DEFINE_TILE(how, pixels) \
  static void tile_##how##_##pixels(const pixel_tile* tile) { compute_tile(how, pixels, tile); }

#define LIST_TILE(how, pixels) tile_##how##_##pixels,

#define DEFINE_KERNEL(name, how)                                                \
  FOR_EACH_TILE(DEFINE_TILE, how)                                               \
  static int32_t slide_##how(const jhlo_task* task) {                           \
    static const tile_function tiles[PIXELS] = {FOR_EACH_TILE(LIST_TILE, how)}; \
    slide(task, has_weights(how) ? 2 : 1, tiles);                               \
    return JHLO_OK;                                                             \
  }                                                                             \
  JHLO_EXPORT(name, slide_##how)

DEFINE_KERNEL("channelwise.depthwise", WEIGHTED_SUM);
DEFINE_KERNEL("channelwise.grouped", GROUPED_SUM);
DEFINE_KERNEL("channelwise.sum", SUM);
DEFINE_KERNEL("channelwise.maximum", MAXIMUM);
