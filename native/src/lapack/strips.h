/* Triangular solves and the Cholesky factorization, by substitution on strips of right-hand sides.
 * The triangle is read where it lies, so nothing but the strip is packed. Below the diagonal, a row
 * of a Cholesky factor is the solution of a system with the rows above it.
 *
 * The including file has defined `real`, `vector`, LANES and VECTOR(name). */
#ifndef JHLO_LAPACK_STRIPS_H
#define JHLO_LAPACK_STRIPS_H

#include "jhlo/kernels/lapack.h"

enum {
  STRIP = 2 * LANES,
  TILE = 6 /* Unknowns found together: their sums and the factors fill 15 registers. */
};

/* One unknown of each right-hand side in a strip. */
typedef struct unknown {
  vector half[2];
} unknown;

/* A lower triangle. An upper one is read from its far corner, with both strides negative. */
typedef struct triangle {
  const real* corner;
  int64_t down;
  int64_t across;
  bool unit_diagonal;
} triangle;

/* Takes the first `known` unknowns out of `count` equations from `first` on. If those are the very
 * next ones and `solves` is set, it solves them too. The unknowns lie `across` apart. */
JHLO_INLINE void eliminate_tile(triangle by, unknown* x, int64_t known, int64_t first, int count,
                                bool solves) {
  const real* rows[TILE];
  vector sums[TILE][2];
  UNROLLED for (int i = 0; i < count; i++) {
    rows[i] = by.corner + (first + i) * by.down;
    sums[i][0] = x[(first + i) * by.across].half[0];
    sums[i][1] = x[(first + i) * by.across].half[1];
  }
  _Pragma("GCC unroll 2") for (int64_t k = 0; k != known * by.across; k += by.across) {
    vector low = x[k].half[0], high = x[k].half[1];
    UNROLLED for (int i = 0; i < count; i++) {
      vector factor = -VECTOR(splat)(rows[i][k]);
      sums[i][0] = VECTOR(fma)(factor, low, sums[i][0]);
      sums[i][1] = VECTOR(fma)(factor, high, sums[i][1]);
    }
  }
  UNROLLED for (int i = 0; i < count; i++) {
    int64_t k = (first + i) * by.across;
    if (solves) {
      real scale = by.unit_diagonal ? 1 : 1 / rows[i][k];
      sums[i][0] *= scale;
      sums[i][1] *= scale;
      UNROLLED for (int later = i + 1; later < count; later++) {
        vector factor = -VECTOR(splat)(rows[later][k]);
        sums[later][0] = VECTOR(fma)(factor, sums[i][0], sums[later][0]);
        sums[later][1] = VECTOR(fma)(factor, sums[i][1], sums[later][1]);
      }
    }
    x[k] = (unknown){{sums[i][0], sums[i][1]}};
  }
}

/* Solves the equations from `first` to `end`, or only takes the unknowns before them out. */
static void eliminate(triangle by, unknown* x, int64_t first, int64_t end, bool solves) {
  int64_t at = first;
  for (; at + TILE <= end; at += TILE) eliminate_tile(by, x, solves ? at : first, at, TILE, solves);
  for (; at + 2 <= end; at += 2) eliminate_tile(by, x, solves ? at : first, at, 2, solves);
  if (at < end) eliminate_tile(by, x, solves ? at : first, at, 1, solves);
}

/* Reads the first `width` elements of `count` rows. Lanes beyond the last row repeat it. */
static void load_strip_rows(const real* from, int64_t pitch, int64_t count, int64_t width,
                            unknown* x) {
  for (int half = 0; half < 2; half++) {
    const real* rows[LANES];
    for (int i = 0; i < LANES; i++) rows[i] = from + jhlo_min(half * LANES + i, count - 1) * pitch;
    int64_t at = 0;
    for (; at + LANES <= width; at += LANES) {
      vector block[LANES];
      UNROLLED for (int i = 0; i < LANES; i++) block[i] = VECTOR(load)(rows[i] + at);
      VECTOR(transpose)(block);
      UNROLLED for (int i = 0; i < LANES; i++) x[at + i].half[half] = block[i];
    }
    for (; at < width; at++) {
      for (int i = 0; i < LANES; i++) ((real*)&x[at].half[half])[i] = rows[i][at];
    }
  }
}

static void store_strip_rows(real* to, int64_t pitch, int64_t count, int64_t first, int64_t end,
                             const unknown* x) {
  for (int half = 0; half < 2 && half * LANES < count; half++) {
    int64_t rows = jhlo_min(LANES, count - half * LANES), at = first;
    real* top = to + half * LANES * pitch;
    for (; rows == LANES && at + LANES <= end; at += LANES) {
      vector block[LANES];
      UNROLLED for (int i = 0; i < LANES; i++) block[i] = x[at + i].half[half];
      VECTOR(transpose)(block);
      UNROLLED for (int i = 0; i < LANES; i++) VECTOR(store)(top + i * pitch + at, block[i]);
    }
    for (; at < end; at++) {
      for (int i = 0; i < rows; i++) top[i * pitch + at] = ((const real*)&x[at].half[half])[i];
    }
  }
}

static void load_strip_columns(const real* from, int64_t pitch, int64_t count, int64_t height,
                               unknown* x) {
  for (int64_t k = 0; k < height; k++, from += pitch) {
    if (count == STRIP) {
      x[k] = (unknown){{VECTOR(load)(from), VECTOR(load)(from + LANES)}};
    } else {
      x[k] = (unknown){{VECTOR(load_partial)(from, jhlo_min(count, LANES))}};
      if (count > LANES) x[k].half[1] = VECTOR(load_partial)(from + LANES, count - LANES);
    }
  }
}

static void store_strip_columns(real* to, int64_t pitch, int64_t count, int64_t height,
                                const unknown* x) {
  for (int64_t k = 0; k < height; k++, to += pitch) {
    if (count == STRIP) {
      VECTOR(store)(to, x[k].half[0]);
      VECTOR(store)(to + LANES, x[k].half[1]);
    } else {
      VECTOR(store_partial)(to, x[k].half[0], jhlo_min(count, LANES));
      if (count > LANES) VECTOR(store_partial)(to + LANES, x[k].half[1], count - LANES);
    }
  }
}

static int32_t strip_solve(const jhlo_task* task) {
  const jhlo_lapack_strips* plan = task->descriptor;
  int64_t n = plan->order, sides = plan->sides, item = task->index / plan->parts;
  const real* a = (const real*)task->buffers[0] + item * n * n;
  real* b = (real*)task->buffers[1] + item * n * sides;
  unknown* x = task->workspace;
  triangle by = plan->backward ? (triangle){a + n * n - 1, -n, -1, plan->unit_diagonal}
                               : (triangle){a, n, 1, plan->unit_diagonal};
  int64_t first = task->index % plan->parts * plan->part_size;
  for (int64_t side = first; side < jhlo_min(first + plan->part_size, sides); side += STRIP) {
    int64_t count = jhlo_min(STRIP, sides - side);
    if (plan->sides_are_rows) {
      load_strip_rows(b + side * n, n, count, n, x);
    } else {
      load_strip_columns(b + side, sides, count, n, x);
    }
    eliminate(by, plan->backward ? x + n - 1 : x, 0, n, true);
    if (plan->sides_are_rows) {
      store_strip_rows(b + side * n, n, count, 0, n, x);
    } else {
      store_strip_columns(b + side, sides, count, n, x);
    }
  }
  return JHLO_OK;
}

/* Factors a diagonal block from its columns, and writes its lower triangle. Returns the first
 * pivot that is not positive, counted from 1, or 0. */
static int64_t factor_block(unknown* columns, int64_t count, real* to, int64_t pitch) {
  int64_t failed = 0;
  for (int64_t j = 0; j < count; j++) {
    const real* column = (const real*)&columns[j];
    if (column[j] <= 0 && !failed) failed = j + 1;
    vector root = VECTOR(sqrt)(VECTOR(splat)(column[j]));
    vector low = columns[j].half[0] / root, high = columns[j].half[1] / root;
    columns[j] = (unknown){{low, high}};
    to[j * pitch + j] = root[0];
    for (int64_t i = j + 1; i < count; i++) {
      vector factor = -VECTOR(splat)(column[i]);
      columns[i].half[0] = VECTOR(fma)(factor, low, columns[i].half[0]);
      columns[i].half[1] = VECTOR(fma)(factor, high, columns[i].half[1]);
      to[i * pitch + j] = column[i];
    }
  }
  return failed;
}

static int32_t strip_cholesky(const jhlo_task* task) {
  const jhlo_lapack_strips* plan = task->descriptor;
  int64_t n = plan->order, item = task->index / plan->parts, part = task->index % plan->parts;
  real* a = (real*)task->buffers[0] + item * n * n;
  int32_t* status = (int32_t*)task->buffers[1] + item;
  unknown* x = task->workspace;
  triangle factor = {a, n, 1, false};
  bool finishes = part == 0;
  int64_t first = finishes ? plan->finished : plan->goal + (part - 1) * plan->part_size;
  int64_t end = finishes ? plan->goal : jhlo_min(first + plan->part_size, n);
  if (first == 0) *status = 0;
  for (int64_t row = first; row < end; row += STRIP) {
    int64_t count = jhlo_min(STRIP, end - row), solved = finishes ? row : plan->finished;
    load_strip_rows(a + row * n, n, count, finishes ? row + count : solved, x);
    eliminate(factor, x, plan->solved, solved, true);
    store_strip_rows(a + row * n, n, count, plan->solved, solved, x);
    if (finishes) {
      eliminate(factor, x, row, row + count, false);
      int64_t failed = factor_block(x + row, count, a + row * (n + 1), n);
      if (failed && !*status) *status = (int32_t)(row + failed);
    }
  }
  return JHLO_OK;
}

#endif
