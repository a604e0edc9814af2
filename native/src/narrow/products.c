/* Products of a few rows with narrow weights. Memory holds and moves only the narrow form, and each
 * weight is widened in a register, to the very float that the program wrote. */
#include "fusion/fusion.h"
#include "jhlo/kernels/narrow.h"
#include "matmul/product.h"
#include "narrow/formats.h"

enum { ROWS_BUFFER, WEIGHTS, SCALES, ZEROS, RESULT };
enum { ROWS = JHLO_NARROW_ROWS, MOST_LINES = 4, OUTER_LINES = 8 };

/* Computes some columns of up to ROWS rows, from `row` on. */
typedef void (*pass_function)(const jhlo_task* task, int64_t row, range columns);

JHLO_INLINE void* own_memory(const jhlo_task* task) {
  return (char*)task->workspace + ((const jhlo_narrow*)task->descriptor)->workspace;
}

JHLO_INLINE pair twice(float value) { return (pair){vf32_splat(value), vf32_splat(value)}; }

/* Copies `rows` rows as the weights will meet them: step by step, each group in whole steps. A pass
 * that lacks a row repeats the last. */
static void arrange_rows(format of, int rows, const jhlo_task* task, int64_t row) {
  const jhlo_narrow* plan = task->descriptor;
  pair* to = own_memory(task);
  for (int64_t start = 0; start < plan->depth; start += plan->group) {
    for (int64_t k = 0; k < plan->group; k += STEP) {
      for (int r = 0; r < rows; r++) {
        const float* from = task->buffers[ROWS_BUFFER];
        from += jhlo_min(row + r, plan->rows - 1) * plan->depth + start + k;
        *to++ = load_floats(of, from, jhlo_min(plan->group - k, STEP));
      }
    }
  }
}

/* The lines of a tile, and where they have got to. */
typedef struct inner_tile {
  const char* weights[MOST_LINES];
  const float *scales[MOST_LINES], *zeros[MOST_LINES];
  int64_t at, scale, zero;
} inner_tile;

JHLO_INLINE void add_step(format of, int rows, int lines, vf32 sums[MOST_LINES][ROWS],
                          inner_tile* tile, const pair* x, int64_t count) {
  UNROLLED for (int l = 0; l < lines; l++) {
    const pair w =
        load_weights(of, tile->weights[l] + tile->at, count, twice(tile->zeros[l][tile->zero]),
                     twice(tile->scales[l][tile->scale]));
    UNROLLED for (int r = 0; r < rows; r++) {
      sums[l][r] = vf32_fma(w.second, x[r].second, vf32_fma(w.first, x[r].first, sums[l][r]));
    }
  }
  tile->at += bytes_of(of, count);
}

JHLO_INLINE void inner_pass(format of, int rows, const jhlo_task* task, int64_t row,
                            range columns) {
  const jhlo_narrow plan = *(const jhlo_narrow*)task->descriptor;
  const int lines = rows == 1 ? MOST_LINES : 2;
  const int64_t line_bytes = bytes_of(of, plan.depth);
  const int64_t steps = plan.group / STEP, rest = plan.group % STEP;
  arrange_rows(of, rows, task, row);
  for (int64_t column = columns.start; column < columns.end; column += lines) {
    inner_tile tile = {.at = 0};
    vf32 sums[MOST_LINES][ROWS] = {{{0}}};
    UNROLLED for (int l = 0; l < lines; l++) {
      const int64_t own = jhlo_min(column + l, columns.end - 1);
      tile.weights[l] = (const char*)task->buffers[WEIGHTS] + own * line_bytes;
      tile.scales[l] = (const float*)task->buffers[SCALES] + own * plan.scales.column;
      tile.zeros[l] = (const float*)task->buffers[ZEROS] + own * plan.zeros.column;
    }
    const pair* x = own_memory(task);
    for (; tile.at < line_bytes; tile.scale += plan.scales.group, tile.zero += plan.zeros.group) {
      for (int64_t step = 0; step < steps; step++, x += rows) {
        /* The lines are too short for the processor's prefetching. These are the next tile's. */
        prefetch_at(tile.weights[0], (line_bytes + tile.at) * lines,
                    (int)bytes_of(of, STEP * lines));
        add_step(of, rows, lines, sums, &tile, x, STEP);
      }
      if (rest > 0) {
        add_step(of, rows, lines, sums, &tile, x, rest);
        x += rows;
      }
    }
    float* result = (float*)task->buffers[RESULT] + row * plan.columns + column;
    UNROLLED for (int l = 0; l < lines; l++) {
      UNROLLED for (int r = 0; r < rows; r++) {
        if (column + l < columns.end && row + r < plan.rows) {
          result[r * plan.columns + l] = vf32_sum(sums[l][r]);
        }
      }
    }
  }
}

/* A few lines of one group, and the elements of the rows that they meet. */
typedef struct outer_strip {
  const char* weights;
  const float *scales, *zeros;
  int64_t lines, line_bytes;
  float x[OUTER_LINES][ROWS];
} outer_strip;

JHLO_INLINE void add_lines(format of, int rows, const outer_strip* strip, int64_t column,
                           int64_t count, pair* totals) {
  const pair scale = load_floats(of, strip->scales + column, count);
  const pair zero = of <= S8_LESS_ZERO ? load_floats(of, strip->zeros + column, count) : scale;
  const char* from = strip->weights + bytes_of(of, column);
  pair sums[ROWS] = {{{0}, {0}}};
  for (int64_t l = 0; l < strip->lines; l++, from += strip->line_bytes) {
    prefetch_at(from, OUTER_LINES * strip->line_bytes, 1);
    const pair w = load_weights(of, from, count, zero, scale);
    UNROLLED for (int r = 0; r < rows; r++) {
      const vf32 x = vf32_splat(strip->x[l][r]);
      sums[r] = (pair){vf32_fma(w.first, x, sums[r].first), vf32_fma(w.second, x, sums[r].second)};
    }
  }
  UNROLLED for (int r = 0; r < rows; r++) {
    totals[r] = (pair){totals[r].first + sums[r].first, totals[r].second + sums[r].second};
  }
}

static void store_totals(format of, int rows, const jhlo_task* task, int64_t row, range columns) {
  const jhlo_narrow* plan = task->descriptor;
  const pair* totals = own_memory(task);
  for (int64_t column = columns.start; column < columns.end; column += STEP, totals += rows) {
    for (int r = 0; r < rows && row + r < plan->rows; r++) {
      const pair ordered = in_order(of, totals[r]);
      memcpy((float*)task->buffers[RESULT] + (row + r) * plan->columns + column, &ordered,
             (size_t)jhlo_min(columns.end - column, STEP) * sizeof(float));
    }
  }
}

JHLO_INLINE void outer_pass(format of, int rows, const jhlo_task* task, int64_t row,
                            range columns) {
  const jhlo_narrow plan = *(const jhlo_narrow*)task->descriptor;
  memset(own_memory(task), 0, (size_t)(jhlo_ceil_div(length(columns), STEP) * rows) * sizeof(pair));
  outer_strip strip = {.line_bytes = bytes_of(of, plan.columns)};
  for (int64_t k = 0; k < plan.depth; k += strip.lines) {
    const int64_t group = k / plan.group;
    strip.lines = jhlo_min((group + 1) * plan.group - k, OUTER_LINES);
    strip.weights = (const char*)task->buffers[WEIGHTS] + k * strip.line_bytes;
    strip.scales = (const float*)task->buffers[SCALES] + group * plan.scales.group;
    strip.zeros = (const float*)task->buffers[ZEROS] + group * plan.zeros.group;
    for (int r = 0; r < rows; r++) {
      const float* x = task->buffers[ROWS_BUFFER];
      x += jhlo_min(row + r, plan.rows - 1) * plan.depth + k;
      for (int64_t l = 0; l < strip.lines; l++) strip.x[l][r] = x[l];
    }
    pair* totals = own_memory(task);
    int64_t column = columns.start;
    for (; column + STEP <= columns.end; column += STEP, totals += rows) {
      add_lines(of, rows, &strip, column, STEP, totals);
    }
    if (column < columns.end) {
      add_lines(of, rows, &strip, column, (columns.end - column) % STEP, totals);
    }
  }
  store_totals(of, rows, task, row, columns);
}

/* `passes` are those for 1, 2 and ROWS rows. */
static int32_t multiply(const jhlo_task* task, const pass_function passes[3]) {
  const jhlo_narrow* plan = task->descriptor;
  const int64_t granules = jhlo_ceil_div(plan->columns, plan->granule);
  const range own = {
      granules * task->index / plan->tasks * plan->granule,
      jhlo_min(granules * (task->index + 1) / plan->tasks * plan->granule, plan->columns)};
  FOR_BLOCKS(columns, own, plan->block) {
    for (int64_t row = 0; row < plan->rows; row += ROWS) {
      passes[jhlo_min(plan->rows - row, 3) - 1](task, row, columns);
    }
    if (plan->epilogue) {
      jhlo_fusion_block(plan->epilogue, task->buffers + RESULT + 1, task->workspace, 0, plan->rows,
                        columns.start, length(columns));
    }
  }
  return JHLO_OK;
}

#define DEFINE_PASS(form, of, rows)                                                     \
  static void form##_##of##_##rows(const jhlo_task* task, int64_t row, range columns) { \
    form##_pass(of, rows, task, row, columns);                                          \
  }

#define DEFINE_KERNEL(form, name, of)                                                         \
  DEFINE_PASS(form, of, 1)                                                                    \
  DEFINE_PASS(form, of, 2)                                                                    \
  DEFINE_PASS(form, of, ROWS) static int32_t form##_##of(const jhlo_task* task) {             \
    return multiply(task,                                                                     \
                    (pass_function[]){form##_##of##_1, form##_##of##_2, form##_##of##_ROWS}); \
  }                                                                                           \
  JHLO_EXPORT("narrow." #form "." name, form##_##of)

#define DEFINE_FORMAT(name, of)   \
  DEFINE_KERNEL(inner, name, of); \
  DEFINE_KERNEL(outer, name, of)

DEFINE_FORMAT("u4-zero", NIBBLES);
DEFINE_FORMAT("u8-zero", U8);
DEFINE_FORMAT("s8-zero", S8_LESS_ZERO);
DEFINE_FORMAT("s8", S8);
DEFINE_FORMAT("bf16", BF16);
DEFINE_FORMAT("f16", F16);
DEFINE_FORMAT("f8e4m3fn", F8E4M3FN);
DEFINE_FORMAT("f8e5m2", F8E5M2);
