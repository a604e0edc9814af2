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

/* A BROADCAST_SUM is of groups that are each one whole vector. */
typedef enum combiner { WEIGHTED_SUM, GROUPED_SUM, BROADCAST_SUM, SUM, MAXIMUM } combiner;

JHLO_INLINE bool has_weights(combiner how) { return how != SUM && how != MAXIMUM; }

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
  range features; /* In bytes. */
  char* result;
  int64_t offset;          /* Its own in the result. */
  int64_t offsets[PIXELS]; /* From there to each pixel. */
  finish finish;
} pixel_tile;

/* The distances in the weights, which are [down, across, group, features]. */
typedef struct weight_strides {
  int64_t group, member, tap, row;
} weight_strides;

/* One vector of a pixel. Each group of lanes gets that member of its group. */
JHLO_INLINE vf32 load_term(combiner how, const char* from, int32_t group, int32_t member) {
  if (how == BROADCAST_SUM) return vf32_splat(((const float*)from)[member]);
  if (how != GROUPED_SUM) return as_term(how, vf32_load(from));
  const vs32 lanes = (vs32_iota() & -group) + member;
#if JHLO_ISA == 1
  /* No such group crosses the middle of the vector, which would take twice as long on Zen. */
  return (vf32)_mm256_permutevar_ps((__m256)vf32_load(from), (__m256i)lanes);
#else
  return __builtin_shuffle(vf32_load(from), lanes);
#endif
}

/* Adds one run of taps, in every row of the window, to one vector of each pixel. */
JHLO_INLINE void add_run(combiner how, int pixels, int taps, vf32 totals[PIXELS],
                         const uintptr_t* line, const uintptr_t* end, int64_t at, uintptr_t weights,
                         weight_strides strides) {
  do {
    const char* own = (const char*)weights;
    for (int32_t member = 0; member < strides.group; member++, own += strides.member) {
      vf32 weight[TAPS];
      UNROLLED for (int t = 0; t < taps; t++) {
        weight[t] = has_weights(how) ? vf32_load(own + t * strides.tap) : totals[0];
      }
      UNROLLED for (int i = 0; i < pixels + taps - 1; i++) {
        const vf32 term = load_term(how, (const char*)line[i] + at, (int32_t)strides.group, member);
        UNROLLED for (int t = 0; t < taps; t++) {
          if (t <= i && i - t < pixels)
            totals[i - t] = combine(how, totals[i - t], term, weight[t]);
        }
      }
    }
    weights += (uintptr_t)strides.row;
  } while ((line += LINE) < end);
}

JHLO_INLINE void compute_tile(combiner how, int pixels, const pixel_tile* tile) {
  const jhlo_channelwise* window = tile->window;
  const int64_t bytes = window->images.features * FLOAT_BYTES;
  const int64_t group = how == GROUPED_SUM || how == BROADCAST_SUM ? window->group : 1;
  const weight_strides strides = {group, bytes, window->tap_step * group * bytes,
                                  window->images.across.taps * group * bytes};
  const int64_t run_entries = window->images.down.taps * LINE;
  const jhlo_tap_run *const runs = window->runs, *const last = runs + window->run_count - 1;
  const int64_t end = tile->features.end;
  for (int64_t at = tile->features.start; at < end; at = next_vector(at, end)) {
    vf32 totals[PIXELS];
    UNROLLED for (int p = 0; p < pixels; p++) totals[p] = no_terms(how);
    const uintptr_t* line = tile->lines;
    for (const jhlo_tap_run* run = runs; run <= last; run++, line += run_entries) {
      const uintptr_t weights =
          (uintptr_t)tile->weights + (uintptr_t)(run->first * group * bytes + at);
#define RUN(taps)                                                                       \
  case taps:                                                                            \
    add_run(how, pixels, taps, totals, line, line + run_entries, at, weights, strides); \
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
    vf32 results[PIXELS][FINISH_VECTORS];
    UNROLLED for (int p = 0; p < pixels; p++) results[p][0] = as_result(how, totals[p]);
    finish_tile(&tile->finish, pixels, 1, results,
                &(tile_place){tile->offset, at, tile->offsets, VECTOR_BYTES});
    char* to = tile->result + tile->offset + at;
    UNROLLED for (int p = 0; p < pixels; p++) vf32_store(to + tile->offsets[p], results[p][0]);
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

/* In bytes: whole lines of cache, and for the last task the rest too. */
JHLO_INLINE range own_features(const jhlo_channelwise* window, int64_t task) {
  const int64_t bytes = window->images.features * FLOAT_BYTES;
  const range lines = share_among(bytes / CACHE_LINE, window->feature_tasks, task);
  return (range){lines.start * CACHE_LINE,
                 task + 1 < window->feature_tasks ? lines.end * CACHE_LINE : bytes};
}

static void slide(const jhlo_task* task, int result_buffer, const tile_function tiles[PIXELS]) {
  const jhlo_channelwise* window = task->descriptor;
  const jhlo_images* images = &window->images;
  const int64_t bytes = images->features * FLOAT_BYTES, period = window->period;
  const int64_t width = images->across.positions, height = images->down.positions;
  const int64_t all = images->batch * height * width;
  const range own = share_among(all, window->pixel_tasks, task->index / window->feature_tasks);
  const range features = own_features(window, task->index % window->feature_tasks);
  const int64_t end = own.end;
  int64_t pixel = own.start;
  int64_t column = pixel % width, row = pixel / width % height, image = pixel / width / height;
  uintptr_t* lines = (uintptr_t*)((char*)task->workspace + window->lines_workspace);
  void* const* others = task->buffers + result_buffer + 1;
  pixel_tile tile = {.window = window,
                     .weights = task->buffers[1],
                     .features = features,
                     .result = task->buffers[result_buffer],
                     .finish = finish_of(images->epilogue, others)};
  for (int p = 0; p < PIXELS; p++) tile.offsets[p] = p * period * bytes;
  waiting_pixels waiting = {tile_program(images), others, task->workspace,
                            .first_feature = features.start / FLOAT_BYTES,
                            .features = length(features) / FLOAT_BYTES};
  while (pixel < end) {
    const int64_t segment = next_part(jhlo_min(end - pixel, width - column), window->segment);
    for (int64_t phase = 0; phase < jhlo_min(period, segment); phase++) {
      const int64_t count = period == 1 ? segment : jhlo_ceil_div(segment - phase, period);
      list_inputs(window, lines, (const char*)task->buffers[0] + image * images->batch_bytes, row,
                  column + phase, count);
      for (int64_t done = 0, pixels; done < count; done += pixels) {
        pixels = next_part(count - done, PIXELS);
        tile.lines = lines + done;
        tile.offset = (pixel + phase + done * period) * bytes;
        tiles[pixels - 1](&tile);
      }
    }
    add_waiting(&waiting, pixel, segment);
    pixel += segment;
    if (pixel == end || waiting.count * length(features) >= EPILOGUE_BYTES) run_epilogue(&waiting);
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
DEFINE_KERNEL("channelwise.broadcast", BROADCAST_SUM);
DEFINE_KERNEL("channelwise.sum", SUM);
DEFINE_KERNEL("channelwise.maximum", MAXIMUM);
