/* Products of a few rows with narrow weights. Memory holds and moves only the narrow form, and each
 * weight is widened in a register, to the very float that the program wrote. */
#include "fusion/fusion.h"
#include "jhlo/kernels/narrow.h"
#include "matmul/product.h"
#include "narrow/formats.h"

enum { ROWS_BUFFER, WEIGHTS, SCALES, ZEROS, RESULT };
enum { ROWS = JHLO_NARROW_ROWS, MOST_LINES = JHLO_NARROW_LINES, OUTER_LINES = 8 };

/* The weights of a line that are unrolled: the smallest group in common use, and whole steps. */
enum { ROUND = 32 };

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

/* Where the first line of a tile has got to. */
typedef struct inner_tile {
  const char* weights;
  const float *scales, *zeros;
  const pair* x;
} inner_tile;

/* Adds `steps` steps of `count` weights, all of one group. */
JHLO_INLINE void add_steps(format of, int rows, int lines, int steps, int64_t count,
                           vf32 sums[MOST_LINES][ROWS], const jhlo_narrow* plan, pair shift,
                           inner_tile* at) {
  const int64_t line_bytes = bytes_of(of, plan->depth);
  UNROLLED for (int l = 0; l < lines; l++) {
    const pair scale = twice(at->scales[l * plan->scales.column]);
    const pair zero = of == U4_SHIFTED ? shift : twice(at->zeros[l * plan->zeros.column]);
    UNROLLED for (int step = 0; step < steps; step++) {
      const char* from = at->weights + l * line_bytes + step * bytes_of(of, STEP);
      const pair w = load_weights(of, from, count, zero, scale), *x = at->x + step * rows;
      UNROLLED for (int r = 0; r < rows; r++) {
        sums[l][r] = vf32_fma(w.second, x[r].second, vf32_fma(w.first, x[r].first, sums[l][r]));
      }
    }
  }
  at->weights += steps * bytes_of(of, count);
  at->x += steps * rows;
}

/* Where `even`, a group is a whole number of rounds. */
JHLO_INLINE void add_groups(format of, int rows, int lines, bool even, vf32 sums[MOST_LINES][ROWS],
                            const jhlo_narrow* plan, pair shift, inner_tile at) {
  const int steps = even ? ROUND / STEP : 1;
  const int64_t round = steps * STEP, line_bytes = bytes_of(of, plan->depth);
  const char* const end = at.weights + line_bytes;
  /* The lines are too short for the processor's prefetching. This goes through the next tile's. */
  uintptr_t ahead = (uintptr_t)at.weights + (uintptr_t)(line_bytes * lines);
  for (int64_t left = plan->group; at.weights < end;) {
    /* Or GCC keeps pointers for each line, more than there are registers. */
    __asm__("" : "+r"(at.weights), "+r"(at.scales));
    if (even || left >= round) {
      prefetch_at((const char*)ahead, 0, (int)bytes_of(of, round) * lines);
      ahead += (uintptr_t)(bytes_of(of, round) * lines);
      add_steps(of, rows, lines, steps, STEP, sums, plan, shift, &at);
    } else {
      add_steps(of, rows, lines, 1, left % STEP, sums, plan, shift, &at);
    }
    if (__builtin_expect((left -= round) <= 0, 1)) {
      left = plan->group;
      at.scales += plan->scales.group;
      at.zeros += plan->zeros.group;
    }
  }
}

JHLO_INLINE void inner_pass(format of, int rows, const jhlo_task* task, int64_t row,
                            range columns) {
  const jhlo_narrow plan = *(const jhlo_narrow*)task->descriptor;
  const int lines = rows == 1 ? MOST_LINES : 2;
  const float *scales = task->buffers[SCALES], *zeros = task->buffers[ZEROS];
  const pair shift = subtrahend(of, twice(zeros[0]));
  arrange_rows(of, rows, task, row);
  for (int64_t next = columns.start; next < columns.end; next += lines) {
    /* The last tile of the matrix overlaps the one before it. */
    const int64_t column = jhlo_min(next, plan.columns - lines);
    const inner_tile start = {
        (const char*)task->buffers[WEIGHTS] + column * bytes_of(of, plan.depth),
        scales + column * plan.scales.column, zeros + column * plan.zeros.column, own_memory(task)};
    vf32 sums[MOST_LINES][ROWS] = {{{0}}};
    if (plan.group % ROUND == 0) {
      add_groups(of, rows, lines, true, sums, &plan, shift, start);
    } else {
      add_groups(of, rows, lines, false, sums, &plan, shift, start);
    }
    float* result = (float*)task->buffers[RESULT] + row * plan.columns + column;
    UNROLLED for (int l = 0; l < lines; l++) {
      UNROLLED for (int r = 0; r < rows; r++) {
        if (column + l >= next && row + r < plan.rows)
          result[r * plan.columns + l] = vf32_sum(sums[l][r]);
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
  const pair zero =
      has_zeros(of) ? subtrahend(of, load_floats(of, strip->zeros + column, count)) : scale;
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

DEFINE_FORMAT("u4", U4_SHIFTED);
DEFINE_FORMAT("u4-zero", U4);
DEFINE_FORMAT("u8-zero", U8);
DEFINE_FORMAT("s8-zero", S8_LESS_ZERO);
DEFINE_FORMAT("s8", S8);
DEFINE_FORMAT("bf16", BF16);
DEFINE_FORMAT("f16", F16);
DEFINE_FORMAT("f8e4m3fn", F8E4M3FN);
DEFINE_FORMAT("f8e5m2", F8E5M2);
