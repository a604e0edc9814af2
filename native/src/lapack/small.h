/* Factorizations and solves of small matrices, one in each lane, for which a call of LAPACK costs
 * more than its arithmetic. The including file has defined `real` and `vector`, `integer` and
 * `integers` of the same width, LANES, and VECTOR(name) and INTEGERS(name) for their functions. */
#ifndef JHLO_LAPACK_SMALL_H
#define JHLO_LAPACK_SMALL_H

#include "jhlo/kernels/lapack.h"

/* The items that share vectors. Lanes beyond the last item repeat it. */
typedef struct group {
  int64_t first;
  int64_t count;
} group;

#define FOR_EACH_GROUP(items, task, plan)                                \
  for (group items = {(task)->index * (plan)->items_per_task, 0};        \
       items.first < ((task)->index + 1) * (plan)->items_per_task &&     \
       (items.count = jhlo_min(LANES, (plan)->batch - items.first)) > 0; \
       items.first += LANES)

static void load_items(const real* array, int64_t size, group items, vector* data) {
  const real* from = array + items.first * size;
  int64_t at = 0;
  for (; items.count == LANES && at + LANES <= size; at += LANES) {
    vector block[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) block[i] = VECTOR(load)(from + i * size + at);
    VECTOR(transpose)(block);
    UNROLLED for (int i = 0; i < LANES; i++) data[at + i] = block[i];
  }
  for (int64_t k = at; k < size; k++) data[k] = VECTOR(splat)(from[(items.count - 1) * size + k]);
  for (int64_t i = 0; i < items.count - 1; i++) {
    for (int64_t k = at; k < size; k++) ((real*)&data[k])[i] = from[i * size + k];
  }
}

static void store_items(real* array, int64_t size, group items, const vector* data) {
  real* to = array + items.first * size;
  int64_t at = 0;
  for (; items.count == LANES && at + LANES <= size; at += LANES) {
    vector block[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) block[i] = data[at + i];
    VECTOR(transpose)(block);
    UNROLLED for (int i = 0; i < LANES; i++) VECTOR(store)(to + i * size + at, block[i]);
  }
  for (int64_t i = 0; i < items.count; i++) {
    for (int64_t k = at; k < size; k++) to[i * size + k] = ((const real*)&data[k])[i];
  }
}

static void store_integers(int32_t* array, int64_t size, group items, const integers* data) {
  for (int64_t i = 0; i < items.count; i++) {
    for (int64_t k = 0; k < size; k++) {
      array[(items.first + i) * size + k] = (int32_t)((const integer*)&data[k])[i];
    }
  }
}

/* LAPACK's status: the first step that failed, counted from 1. */
JHLO_INLINE integers note_failure(integers status, integers failed, int64_t step) {
  return status | (failed & (status == 0) & (integer)(step + 1));
}

/* Takes from each of `count` elements of `x`, `x_stride` apart, a sum of `length` products, and
 * scales it. One factor runs along `shared`, the other along a line of `lines` for each element. */
typedef struct substitution {
  vector* x;
  int64_t x_stride;
  const vector* lines;
  int64_t line_stride, along_line;
  const vector* shared;
  int64_t along_shared;
  int64_t length;
  vector scale;
} substitution;

JHLO_INLINE void substitute_some(substitution s, int64_t first, int count) {
  vector sums[4];
  UNROLLED for (int i = 0; i < count; i++) sums[i] = s.x[(first + i) * s.x_stride];
  for (int64_t k = 0; k < s.length; k++) {
    vector factor = -s.shared[k * s.along_shared];
    UNROLLED for (int i = 0; i < count; i++) {
      sums[i] =
          VECTOR(fma)(factor, s.lines[(first + i) * s.line_stride + k * s.along_line], sums[i]);
    }
  }
  UNROLLED for (int i = 0; i < count; i++) s.x[(first + i) * s.x_stride] = sums[i] * s.scale;
}

JHLO_INLINE void substitute(substitution s, int64_t first, int64_t end) {
  for (; first + 4 <= end; first += 4) substitute_some(s, first, 4);
  for (; first < end; first++) substitute_some(s, first, 1);
}

static int32_t cholesky(const jhlo_task* task) {
  const jhlo_lapack_small* plan = task->descriptor;
  int64_t n = plan->rows, down = plan->transposed ? 1 : n, across = plan->transposed ? n : 1;
  const vector one = VECTOR(splat)(1);
  vector* a = task->workspace;
  FOR_EACH_GROUP(items, task, plan) {
    load_items(task->buffers[0], n * n, items, a);
    integers status = {0};
    for (int64_t j = 0; j < n; j++) {
      substitution column = {a + j * across, down, a, down, across, a + j * down, across, j, one};
      substitute(column, j, j + 1);
      vector* diagonal = &a[j * (n + 1)];
      status = note_failure(status, *diagonal <= 0, j);
      *diagonal = VECTOR(sqrt)(*diagonal);
      column.scale = one / *diagonal;
      substitute(column, j + 1, n);
    }
    store_items(task->buffers[1], n * n, items, a);
    store_integers(task->buffers[2], 1, items, &status);
  }
  return JHLO_OK;
}

static int32_t solve(const jhlo_task* task) {
  const jhlo_lapack_small* plan = task->descriptor;
  int64_t n = plan->rows, sides = plan->columns, direction = plan->backward ? -1 : 1;
  int64_t down = direction * (plan->transposed ? 1 : n);
  int64_t across = direction * (plan->transposed ? n : 1);
  int64_t next_side = plan->sides_are_rows ? n : 1;
  int64_t next_unknown = direction * (plan->sides_are_rows ? 1 : sides);
  vector *a = task->workspace, *b = a + n * n;
  const vector* corner = plan->backward ? a + n * n - 1 : a;
  vector* x = plan->backward ? b - (n - 1) * next_unknown : b;
  const vector one = VECTOR(splat)(1);
  FOR_EACH_GROUP(items, task, plan) {
    load_items(task->buffers[0], n * n, items, a);
    load_items(task->buffers[1], n * sides, items, b);
    for (int64_t i = 0; i < n; i++) {
      const vector* row = corner + i * down;
      vector scale = plan->unit_diagonal ? one : one / row[i * across];
      substitution unknowns = {
          x + i * next_unknown, next_side, x, next_side, next_unknown, row, across, i, scale};
      substitute(unknowns, 0, sides);
    }
    store_items(task->buffers[2], n * sides, items, b);
  }
  return JHLO_OK;
}

/* In each lane, exchanges row j with the first row from there down that is largest in column j. */
JHLO_INLINE integers pivot(vector* a, int64_t m, int64_t n, int64_t j) {
  integers rows = INTEGERS(splat)((integer)j);
  vector largest = VECTOR(abs)(a[j * n + j]);
  for (int64_t i = j + 1; i < m; i++) {
    vector size = VECTOR(abs)(a[i * n + j]);
    rows = INTEGERS(select)(size > largest, INTEGERS(splat)((integer)i), rows);
    largest = VECTOR(greater_of)(size, largest);
  }
  for (uint32_t left = INTEGERS(sign_bits)(rows != (integer)j); left;) {
    integer i = rows[__builtin_ctz(left)];
    integers chosen = rows == i;
    left &= ~INTEGERS(sign_bits)(chosen);
    for (int64_t k = 0; k < n; k++) {
      vector upper = a[j * n + k], lower = a[i * n + k];
      a[j * n + k] = VECTOR(select)(chosen, lower, upper);
      a[i * n + k] = VECTOR(select)(chosen, upper, lower);
    }
  }
  return rows;
}

/* Crout's order, in which each element is finished by one sum. */
static int32_t lu(const jhlo_task* task) {
  const jhlo_lapack_small* plan = task->descriptor;
  int64_t m = plan->rows, n = plan->columns, steps = jhlo_min(m, n);
  const vector one = VECTOR(splat)(1);
  vector* a = task->workspace;
  integers* pivots = (integers*)(a + m * n);
  FOR_EACH_GROUP(items, task, plan) {
    load_items(task->buffers[0], m * n, items, a);
    integers status = {0};
    for (int64_t j = 0; j < steps; j++) {
      substitute((substitution){a + j, n, a, n, 1, a + j, n, j, one}, j, m);
      pivots[j] = pivot(a, m, n, j) + 1;
      integers singular = a[j * n + j] == 0;
      status = note_failure(status, singular, j);
      vector divisor = VECTOR(select)(singular, one, a[j * n + j]);
      for (int64_t i = j + 1; i < m; i++) a[i * n + j] /= divisor;
      substitute((substitution){a + j * n, 1, a, 1, n, a + j * n, 1, j, one}, j + 1, n);
    }
    store_items(task->buffers[1], m * n, items, a);
    store_integers(task->buffers[2], steps, items, pivots);
    store_integers(task->buffers[3], 1, items, &status);
  }
  return JHLO_OK;
}

#endif
