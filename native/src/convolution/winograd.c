/* 3 by 3 convolutions by Winograd's F(2x2, 3x3): 16 products for a tile of four pixels, not 36.
 *
 * Along one dimension, the inputs d0 to d3 and the weights g0 to g2 give
 *
 *   m0 = (d0 - d2) g0    m1 = (d1 + d2) (g0 + g1 + g2)    y0 = m0 + (m1 + m2) / 2
 *   m3 = (d1 - d3) g2    m2 = (d2 - d1) (g0 - g1 + g2)    y1 = (m1 - m2) / 2 - m3
 *
 * The halving comes last, where it costs nothing and cannot round a subnormal weight. Each of the
 * 16 products, summed over the features, is a plane: a matrix product of tiles by outputs.
 *
 * An infinity, a NaN or an overflow anywhere on the way leaves a result that is not finite. Each
 * such element is computed again directly, so none depends on how the work was cut. */
#include "convolution/images.h"
#include "matmul/tiles.h"

enum { IMAGES, WEIGHTS, TRANSFORMED_WEIGHTS, RESULT };
enum { PLANES = JHLO_WINOGRAD_PLANES };

JHLO_INLINE void transform_weights(vf32 to[4], vf32 g0, vf32 g1, vf32 g2) {
  to[0] = g0;
  to[1] = (g0 + g2) + g1;
  to[2] = (g0 + g2) - g1;
  to[3] = g2;
}

JHLO_INLINE void transform_inputs(vf32 to[4], vf32 d0, vf32 d1, vf32 d2, vf32 d3) {
  to[0] = d0 - d2;
  to[1] = d1 + d2;
  to[2] = d2 - d1;
  to[3] = d1 - d3;
}

JHLO_INLINE void transform_products(vf32 to[2], vf32 m0, vf32 m1, vf32 m2, vf32 m3) {
  to[0] = vf32_fma(m1 + m2, vf32_splat(0.5f), m0);
  to[1] = vf32_fma(m1 - m2, vf32_splat(0.5f), -m3);
}

/* The bytes of a pixel of the result, in whole vectors. */
JHLO_INLINE int64_t padded_outputs(const jhlo_winograd* plan) {
  return jhlo_ceil_div(plan->outputs, F32_LANES) * VECTOR_BYTES;
}

/* The vector at byte `at` of a row of the weights. */
JHLO_INLINE vf32 load_weights(const jhlo_winograd* plan, const char* weights, int64_t tap,
                              int64_t feature, int64_t at) {
  const int64_t bytes = plan->outputs * FLOAT_BYTES;
  const char* from = weights + (tap * plan->images.features + feature) * bytes + at;
  return bytes - at >= VECTOR_BYTES ? vf32_load(from) : (vf32)vector_load_bytes(from, bytes - at);
}

/* A task takes some of the features, so that it reads whole rows. */
static int32_t prepare_weights(const jhlo_task* task) {
  const jhlo_winograd* plan = task->descriptor;
  const int64_t features = plan->images.features, bytes = padded_outputs(plan);
  const range own = share_among(features, plan->panel_tasks, task->index);
  FOR_BLOCKS(some, own, GROUP) {
    FOR_BLOCKS(panel, ((range){0, bytes}), TILE_BYTES) {
      char* to = (char*)task->buffers[1] + (panel.start * features + some.start * length(panel));
      for (int64_t feature = some.start; feature < some.end; feature++) {
        for (int64_t at = panel.start; at < panel.end; at += VECTOR_BYTES, to += VECTOR_BYTES) {
          vf32 g[9], rows[3][4], column[4];
          UNROLLED for (int i = 0; i < 9; i++) {
            g[i] = load_weights(plan, task->buffers[0], i, feature, at);
          }
          UNROLLED for (int i = 0; i < 3; i++) {
            transform_weights(rows[i], g[3 * i], g[3 * i + 1], g[3 * i + 2]);
          }
          UNROLLED for (int j = 0; j < 4; j++) {
            transform_weights(column, rows[0][j], rows[1][j], rows[2][j]);
            UNROLLED for (int i = 0; i < 4; i++) {
              vf32_store(to + (4 * j + i) * features * bytes, column[i]);
            }
          }
        }
      }
    }
  }
  return JHLO_OK;
}
JHLO_EXPORT("winograd.weights", prepare_weights);

/* A tile's number along one dimension, and its first position there. With a dilation of d, each d
 * tiles interleave to cover 2 d positions. */
typedef struct coordinate {
  int64_t tile, phase, position;
} coordinate;

typedef struct tile_position {
  int64_t image;
  coordinate down, across;
} tile_position;

JHLO_INLINE coordinate coordinate_of(const jhlo_image_axis* axis, int64_t tile) {
  const int64_t phase = tile % axis->dilation;
  return (coordinate){tile, phase, 2 * tile - phase};
}

/* Moves to the next of `tiles`, and says whether that started over. */
JHLO_INLINE bool step_along(coordinate* at, const jhlo_image_axis* axis, int64_t tiles) {
  const bool wraps = at->tile + 1 == tiles;
  at->tile = wraps ? 0 : at->tile + 1;
  at->phase = wraps || at->phase + 1 == axis->dilation ? 0 : at->phase + 1;
  at->position = 2 * at->tile - at->phase;
  return wraps;
}

static tile_position place_of(const jhlo_winograd* plan, int64_t tile) {
  const int64_t row = tile / plan->tiles_across;
  return (tile_position){row / plan->tiles_down,
                         coordinate_of(&plan->images.down, row % plan->tiles_down),
                         coordinate_of(&plan->images.across, tile % plan->tiles_across)};
}

JHLO_INLINE void advance(const jhlo_winograd* plan, tile_position* at) {
  if (step_along(&at->across, &plan->images.across, plan->tiles_across)) {
    at->image += step_along(&at->down, &plan->images.down, plan->tiles_down);
  }
}

JHLO_INLINE void find_inputs(const jhlo_task* task, const tile_position* at,
                             const char* inputs[4][4]) {
  const jhlo_images* images = &((const jhlo_winograd*)task->descriptor)->images;
  const char* image = (const char*)task->buffers[IMAGES] + at->image * images->batch_bytes;
  UNROLLED for (int i = 0; i < 4; i++) {
    const int64_t y = under_tap(&images->down, at->down.position, i);
    UNROLLED for (int j = 0; j < 4; j++) {
      const int64_t x = under_tap(&images->across, at->across.position, j);
      inputs[i][j] = is_inside(&images->down, y) && is_inside(&images->across, x)
                         ? image + y * images->down.bytes + x * images->across.bytes
                         : (const char*)images->outside;
    }
  }
}

/* The number of one of a tile's pixels in the result, or -1 if it lies beyond the edge. */
JHLO_INLINE int64_t result_pixel(const jhlo_images* images, const tile_position* at, int i, int j) {
  const int64_t y = at->down.position + i * images->down.dilation;
  const int64_t x = at->across.position + j * images->across.dilation;
  if (y >= images->down.positions || x >= images->across.positions) return -1;
  return (at->image * images->down.positions + y) * images->across.positions + x;
}

static void gather_tiles(const jhlo_task* task, tile_position at, int64_t tiles) {
  const jhlo_winograd* plan = task->descriptor;
  const int64_t bytes = plan->images.features * FLOAT_BYTES, plane_bytes = plan->input_plane_bytes;
  char* row = (char*)task->workspace + plan->inputs_workspace;
  for (; tiles > 0; tiles--, advance(plan, &at), row += plan->input_row_bytes) {
    const char* d[4][4];
    find_inputs(task, &at, d);
    for (int64_t v = 0; v < bytes; v = next_vector(v, bytes)) {
      vf32 rows[4][4], column[4];
      UNROLLED for (int i = 0; i < 4; i++) {
        transform_inputs(rows[i], vf32_load(d[i][0] + v), vf32_load(d[i][1] + v),
                         vf32_load(d[i][2] + v), vf32_load(d[i][3] + v));
      }
      UNROLLED for (int j = 0; j < 4; j++) {
        transform_inputs(column, rows[0][j], rows[1][j], rows[2][j], rows[3][j]);
        UNROLLED for (int i = 0; i < 4; i++) {
          vf32_store(row + v + (4 * j + i) * plane_bytes, column[i]);
        }
      }
    }
  }
}

/* `outputs` is in bytes, of whole vectors. `later` is the block of outputs that comes next. */
static void multiply_planes(const jhlo_task* task, int64_t tiles, range outputs, range later) {
  const jhlo_winograd* plan = task->descriptor;
  const int64_t depth = plan->images.features, plane_bytes = depth * padded_outputs(plan);
  const int64_t rest_bytes = length(outputs) % TILE_BYTES;
  const char* weights = task->buffers[TRANSFORMED_WEIGHTS];
  panels whole = {.count = length(outputs) / TILE_BYTES,
                  .panel_bytes = depth * TILE_BYTES,
                  .step = TILE_BYTES,
                  .last_bytes = VECTOR_BYTES};
  panels rest = {.count = 1,
                 .column = whole.count * TILE_BYTES,
                 .step = rest_bytes,
                 .last_bytes = VECTOR_BYTES};
  strip next = {
      .along = plan->along, .depth = depth, .contiguous = true, .haste = plan->read_ahead - 1};
  for (int64_t plane = 0; plane < PLANES; plane++) {
    whole.data = weights + plane * plane_bytes + outputs.start * depth;
    rest.data = whole.data + whole.count * whole.panel_bytes;
    if (plan->read_ahead) {
      const range wanted = plane + 1 < PLANES ? outputs : later;
      const char* first = weights + (plane + 1) % PLANES * plane_bytes + wanted.start * depth;
      next.ahead = (lookahead){.line = (uintptr_t)first,
                               .run_end = (uintptr_t)(first + length(wanted) * depth),
                               .run_bytes = length(wanted) * depth,
                               .runs = 1};
    }
    const char* inputs =
        (char*)task->workspace + plan->inputs_workspace + plane * plan->input_plane_bytes;
    char* products =
        (char*)task->workspace + plan->products_workspace + plane * plan->product_plane_bytes;
    for (int64_t done = 0, rows; done < tiles; done += rows) {
      rows = strip_rows(tiles - done);
      for (int64_t r = 0; r < rows; r++) {
        next.rows[r] = inputs + (done + r) * plan->input_row_bytes;
        next.results[r] = (done + r) * plan->product_row_bytes;
      }
      const strip_function* by_width = (*f32_strips)[rows - 1];
      if (whole.count) by_width[TILE_VECTORS - 1](&next, &whole, products);
      if (rest_bytes) by_width[rest_bytes / VECTOR_BYTES - 1](&next, &rest, products);
    }
  }
}

JHLO_INLINE vs32 is_finite(vf32 value) { return value - value == vf32_zero(); }

/* Replaces what is not finite, in one vector of a tile's four pixels, by the direct sums. */
static __attribute__((noinline)) void mend(const jhlo_task* task, const tile_position* place,
                                           int64_t at, vf32 y[4]) {
  const jhlo_winograd* plan = task->descriptor;
  const char* d[4][4];
  find_inputs(task, place, d);
  vf32 sums[4] = {{0}};
  for (int tap = 0; tap < 9; tap++) {
    for (int64_t feature = 0; feature < plan->images.features; feature++) {
      const vf32 weight = load_weights(plan, task->buffers[WEIGHTS], tap, feature, at);
      UNROLLED for (int p = 0; p < 4; p++) {
        const float* pixel = (const float*)d[p / 2 + tap / 3][p % 2 + tap % 3];
        sums[p] = vf32_fma(vf32_splat(pixel[feature]), weight, sums[p]);
      }
    }
  }
  UNROLLED for (int p = 0; p < 4; p++) y[p] = vf32_select(is_finite(y[p]), y[p], sums[p]);
}

/* Makes the result's pixels from the products, and runs the epilogue on them. */
static void scatter_tiles(const jhlo_task* task, tile_position at, int64_t tiles, range outputs) {
  const jhlo_winograd* plan = task->descriptor;
  const int64_t bytes = plan->outputs * FLOAT_BYTES, plane_bytes = plan->product_plane_bytes;
  const char* row = (char*)task->workspace + plan->products_workspace;
  outputs.end = jhlo_min(outputs.end, bytes);
  const finish steps = finish_of(plan->images.epilogue, task->buffers + RESULT + 1);
  waiting_pixels waiting[4];
  for (int p = 0; p < 4; p++) {
    waiting[p] = (waiting_pixels){tile_program(&plan->images), task->buffers + RESULT + 1,
                                  task->workspace, .first_feature = outputs.start / FLOAT_BYTES,
                                  .features = length(outputs) / FLOAT_BYTES};
  }
  for (; tiles > 0; tiles--, advance(plan, &at), row += plan->product_row_bytes) {
    int64_t pixels[4], offsets[4];
    char* to[4];
    UNROLLED for (int p = 0; p < 4; p++) {
      pixels[p] = result_pixel(&plan->images, &at, p / 2, p % 2);
      offsets[p] = jhlo_max(pixels[p], 0) * bytes;
      to[p] = pixels[p] < 0 ? (char*)task->workspace + plan->discard_workspace
                            : (char*)task->buffers[RESULT] + offsets[p];
    }
    for (int64_t v = outputs.start; v < outputs.end; v += VECTOR_BYTES) {
      vf32 columns[4][2], y[4];
      UNROLLED for (int j = 0; j < 4; j++) {
        const char* m = row + (v - outputs.start) + 4 * j * plane_bytes;
        transform_products(columns[j], vf32_load(m), vf32_load(m + plane_bytes),
                           vf32_load(m + 2 * plane_bytes), vf32_load(m + 3 * plane_bytes));
      }
      UNROLLED for (int i = 0; i < 2; i++) {
        transform_products(y + 2 * i, columns[0][i], columns[1][i], columns[2][i], columns[3][i]);
      }
      if (vs32_sign_bits(~is_finite((y[0] + y[1]) + (y[2] + y[3])))) {
        vf32 mended[4] = {y[0], y[1], y[2], y[3]};
        mend(task, &at, v, mended);
        UNROLLED for (int p = 0; p < 4; p++) y[p] = mended[p];
      }
      if (bytes - v >= VECTOR_BYTES) {
        vf32 tile[4][FINISH_VECTORS] = {{y[0]}, {y[1]}, {y[2]}, {y[3]}};
        finish_tile(&steps, 4, 1, tile, &(tile_place){0, v, offsets, VECTOR_BYTES});
        UNROLLED for (int p = 0; p < 4; p++) vf32_store(to[p] + v, tile[p][0]);
      } else {
        UNROLLED for (int p = 0; p < 4; p++) {
          const vf32 part = finish_vector(&steps, y[p], offsets[p], v, bytes - v);
          vector_store_bytes(to[p] + v, (vu8)part, bytes - v);
        }
      }
    }
    /* Without dilation, the two pixels of a row are neighbours. */
    const int apart = plan->images.across.dilation > 1;
    UNROLLED for (int p = 0; p < 4; p++) {
      if (pixels[p] >= 0) add_waiting(&waiting[p & (2 | apart)], pixels[p], 1);
    }
  }
  for (int p = 0; p < 4; p++) run_epilogue(&waiting[p]);
}

/* The size of the fewest equal blocks that have at most `most`, in multiples of a granule. */
JHLO_INLINE int64_t even_block(int64_t size, int64_t most, int64_t granule) {
  const int64_t even = jhlo_ceil_div(size, jhlo_ceil_div(size, most));
  return jhlo_min(jhlo_ceil_div(even, granule) * granule, most);
}

static int32_t winograd(const jhlo_task* task) {
  const jhlo_winograd* plan = task->descriptor;
  const int64_t bytes = padded_outputs(plan);
  const range own_tiles = share_among(plan->images.batch * plan->tiles_down * plan->tiles_across,
                                      plan->tile_tasks, task->index / plan->panel_tasks);
  const range own_panels = share_among(jhlo_ceil_div(bytes, TILE_BYTES), plan->panel_tasks,
                                       task->index % plan->panel_tasks);
  const range own = {own_panels.start * TILE_BYTES, jhlo_min(own_panels.end * TILE_BYTES, bytes)};
  const int64_t tile_block = even_block(length(own_tiles), plan->tile_block, TILE_ROWS);
  const int64_t block_bytes = even_block(length(own_panels), plan->panel_block, 1) * TILE_BYTES;
  FOR_BLOCKS(tiles, own_tiles, tile_block) {
    const tile_position first = place_of(plan, tiles.start);
    gather_tiles(task, first, length(tiles));
    FOR_BLOCKS(outputs, own, block_bytes) {
      const int64_t later = outputs.end < own.end ? outputs.end : own.start;
      multiply_planes(task, length(tiles), outputs,
                      (range){later, jhlo_min(later + block_bytes, own.end)});
      scatter_tiles(task, first, length(tiles), outputs);
    }
  }
  return JHLO_OK;
}
JHLO_EXPORT("winograd", winograd);
