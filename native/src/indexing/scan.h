/* Inclusive scans. See indexing/lanes.h. */
#ifndef JHLO_INDEXING_SCAN_H
#define JHLO_INDEXING_SCAN_H

#include <math.h>

#include "indexing/lanes.h"
#include "jhlo/kernels/indexing.h"

typedef enum scan_op {
  FLOAT_ADD,
  FLOAT_MULTIPLY,
  FLOAT_MAX,
  FLOAT_MIN,
  SIGNED_MAX,
  SIGNED_MIN,
  UNSIGNED_ADD,
  UNSIGNED_MULTIPLY,
  UNSIGNED_MAX,
  UNSIGNED_MIN,
  BITS_AND,
  BITS_OR,
  BITS_XOR
} scan_op;

/* A float sum starts afresh after this many terms, and is added to the sum of those before. */
enum { SUM_BLOCK = 256 };

/* Rows up to this long go one element at a time, and overlap in the processor's pipeline. */
enum { SHORT_SCAN = 16 };

JHLO_INLINE vector combine(scan_op op, vector a, vector b) {
  float_vector fa = (float_vector)a, fb = (float_vector)b;
  unsigned_vector ua = (unsigned_vector)a, ub = (unsigned_vector)b;
  switch (op) {
    case FLOAT_ADD:
      return (vector)(fa + fb);
    case FLOAT_MULTIPLY:
      return (vector)(fa * fb);
    case FLOAT_MAX:
      return (vector)FLOAT(max)(fa, fb);
    case FLOAT_MIN:
      return (vector)FLOAT(min)(fa, fb);
    case SIGNED_MAX:
      return SIGNED(max)(a, b);
    case SIGNED_MIN:
      return SIGNED(min)(a, b);
    case UNSIGNED_ADD:
      return (vector)(ua + ub);
    case UNSIGNED_MULTIPLY:
      return (vector)(ua * ub);
    case UNSIGNED_MAX:
      return (vector)UNSIGNED(max)(ua, ub);
    case UNSIGNED_MIN:
      return (vector)UNSIGNED(min)(ua, ub);
    case BITS_AND:
      return a & b;
    case BITS_OR:
      return a | b;
    default:
      return a ^ b;
  }
}

/* For a sum that is -0, since +0 would change a -0. */
JHLO_INLINE vector identity(scan_op op) {
  switch (op) {
    case FLOAT_ADD:
      return (vector)FLOAT(splat)(-0.0f);
    case FLOAT_MULTIPLY:
      return (vector)FLOAT(splat)(1);
    case FLOAT_MAX:
      return (vector)FLOAT(splat)(-INFINITY);
    case FLOAT_MIN:
      return (vector)FLOAT(splat)(INFINITY);
    case SIGNED_MAX:
      return SIGNED(splat)(-LANE_MAX - 1);
    case SIGNED_MIN:
      return SIGNED(splat)(LANE_MAX);
    case UNSIGNED_MULTIPLY:
      return SIGNED(splat)(1);
    case UNSIGNED_MIN:
    case BITS_AND:
      return SIGNED(splat)(-1);
    default:
      return SIGNED(zero)();
  }
}

/* Sklansky's network, in which only the later rounds cross 16-byte halves: in each block of twice
 * the distance, the second half takes in the last lane of the first. */
JHLO_INLINE vector scan_lanes(scan_op op, bool reverse, vector v) {
  const lane mirror = reverse ? LANES - 1 : 0;
  const vector place = SIGNED(iota)() ^ mirror;
  UNROLLED for (int round = 0; round < __builtin_ctz(LANES); round++) {
    const lane distance = 1 << round;
    vector before = __builtin_shuffle(v, ((place & ~distance) | (distance - 1)) ^ mirror);
    vector pick = SIGNED(iota)() + (((place & distance) != 0) & LANES);
    v = __builtin_shuffle(v, combine(op, before, v), pick);
  }
  return v;
}

JHLO_INLINE vector last_lane(bool reverse, vector v) {
  return __builtin_shuffle(v, SIGNED(splat)(reverse ? 0 : LANES - 1));
}

/* The first `count` lanes, and the identity in the others. */
JHLO_INLINE vector load_or_identity(scan_op op, const lane* from, int64_t count) {
  return blend(SIGNED(iota)() < (lane)count, SIGNED(load_partial)(from, count), identity(op));
}

/* Scans `length` elements on top of `carry`, and gives the last result in every lane. */
JHLO_INLINE vector scan_block(scan_op op, bool reverse, const lane* in, lane* out, int64_t length,
                              vector carry) {
  vector base = carry;
  vector running = op == FLOAT_ADD ? identity(op) : carry;
  int64_t done = 0;
  for (; done + LANES <= length; done += LANES) {
    int64_t at = reverse ? length - done - LANES : done;
    vector own = scan_lanes(op, reverse, SIGNED(load)(in + at));
    vector result = combine(op, running, own);
    SIGNED(store)(out + at, op == FLOAT_ADD ? combine(op, base, result) : result);
    running = combine(op, running, last_lane(reverse, own));
  }
  if (done < length) {
    int64_t at = reverse ? 0 : done;
    vector own = scan_lanes(op, reverse, load_or_identity(op, in + at, length - done));
    vector result = combine(op, running, own);
    store_some(out + at, op == FLOAT_ADD ? combine(op, base, result) : result, length - done);
    running = last_lane(reverse, result);
  }
  return op == FLOAT_ADD ? combine(op, base, running) : running;
}

JHLO_INLINE void scan_row(scan_op op, bool reverse, const lane* in, lane* out, int64_t length,
                          lane initial) {
  vector carry = SIGNED(splat)(initial);
  if (length <= SHORT_SCAN) {
    for (int64_t i = 0; i < length; i++) {
      int64_t at = reverse ? length - 1 - i : i;
      carry = combine(op, carry, SIGNED(splat)(in[at]));
      out[at] = carry[0];
    }
    return;
  }
  int64_t block = op == FLOAT_ADD ? SUM_BLOCK : length;
  for (int64_t done = 0; done < length; done += block) {
    int64_t count = jhlo_min(block, length - done);
    int64_t at = reverse ? length - done - count : done;
    carry = scan_block(op, reverse, in + at, out + at, count, carry);
  }
}

JHLO_INLINE lane row_total(scan_op op, const lane* in, int64_t length) {
  vector total = identity(op);
  for (int64_t start = 0; start < length; start += SUM_BLOCK) {
    int64_t end = jhlo_min(start + SUM_BLOCK, length), i = start;
    vector part = identity(op);
    for (; i + LANES <= end; i += LANES) part = combine(op, part, SIGNED(load)(in + i));
    if (i < end) part = combine(op, part, load_or_identity(op, in + i, end - i));
    total = combine(op, total, part);
  }
  return scan_lanes(op, false, total)[LANES - 1];
}

/* Scans down `columns` columns, whose rows lie `step` apart. `base` has their carries, and gets
 * their last results; like `running` it is padded to whole vectors. `out` may be null. */
JHLO_INLINE void scan_columns(scan_op op, const lane* in, lane* out, int64_t length, int64_t step,
                              int64_t columns, lane* base, lane* running) {
  int64_t block = op == FLOAT_ADD ? SUM_BLOCK : length;
  for (int64_t start = 0; start < length; start += block) {
    for (int64_t j = 0; j < columns; j += LANES) {
      SIGNED(store)(running + j, op == FLOAT_ADD ? identity(op) : SIGNED(load)(base + j));
    }
    for (int64_t row = start; row < jhlo_min(start + block, length); row++) {
      for (int64_t j = 0; j < columns; j += LANES) {
        vector value = load_some(in + row * step + j, columns - j);
        vector result = combine(op, SIGNED(load)(running + j), value);
        SIGNED(store)(running + j, result);
        if (op == FLOAT_ADD) result = combine(op, SIGNED(load)(base + j), result);
        if (out) store_some(out + row * step + j, result, columns - j);
      }
    }
    for (int64_t j = 0; j < columns; j += LANES) {
      vector last = SIGNED(load)(running + j);
      SIGNED(store)(base + j, op == FLOAT_ADD ? combine(op, SIGNED(load)(base + j), last) : last);
    }
  }
}

JHLO_INLINE int32_t scan(scan_op op, const jhlo_task* task) {
  const jhlo_scan* d = task->descriptor;
  const lane* input = task->buffers[0];
  lane* output = task->buffers[1];
  lane initial = d->totals_only ? identity(op)[0] : *(const lane*)task->buffers[2];
  portion p = PORTION(d, task->index);
  int64_t first_row = d->reverse ? d->length - p.start - p.length : p.start;
  for (int64_t outer = p.first_outer; outer < p.outer_end; outer++) {
    int64_t at = (outer * d->length + first_row) * d->inner + p.first_column;
    int64_t total_at = (outer * p.segments + p.segment) * d->inner + p.first_column;
    const lane* carries = NULL;
    if (p.segment > 0 && !d->totals_only) {
      carries = (const lane*)task->buffers[3] + total_at - d->inner;
    }
    if (d->inner == 1) {
      lane carry = carries ? *carries : initial;
      if (d->totals_only) {
        output[total_at] = row_total(op, input + at, p.length);
      } else if (d->reverse) {
        scan_row(op, true, input + at, output + at, p.length, carry);
      } else {
        scan_row(op, false, input + at, output + at, p.length, carry);
      }
      continue;
    }
    lane* base = task->workspace;
    lane* running = base + jhlo_ceil_div(p.columns, LANES) * LANES;
    for (int64_t j = 0; j < p.columns; j += LANES) {
      vector carry = carries ? load_some(carries + j, p.columns - j) : SIGNED(splat)(initial);
      SIGNED(store)(base + j, carry);
    }
    if (d->reverse) at += (p.length - 1) * d->inner;
    scan_columns(op, input + at, d->totals_only ? NULL : output + at, p.length,
                 d->reverse ? -d->inner : d->inner, p.columns, base, running);
    if (d->totals_only) memcpy(output + total_at, base, (size_t)p.columns * sizeof(lane));
  }
  return JHLO_OK;
}

#define EXPORT_SCAN(name, op)                                                \
  static int32_t scan_##op(const jhlo_task* task) { return scan(op, task); } \
  JHLO_EXPORT("scan-" name LANE_NAME, scan_##op)

EXPORT_SCAN("add.f", FLOAT_ADD);
EXPORT_SCAN("multiply.f", FLOAT_MULTIPLY);
EXPORT_SCAN("maximum.f", FLOAT_MAX);
EXPORT_SCAN("minimum.f", FLOAT_MIN);
EXPORT_SCAN("maximum.s", SIGNED_MAX);
EXPORT_SCAN("minimum.s", SIGNED_MIN);
EXPORT_SCAN("add.u", UNSIGNED_ADD);
EXPORT_SCAN("multiply.u", UNSIGNED_MULTIPLY);
EXPORT_SCAN("maximum.u", UNSIGNED_MAX);
EXPORT_SCAN("minimum.u", UNSIGNED_MIN);
EXPORT_SCAN("and.u", BITS_AND);
EXPORT_SCAN("or.u", BITS_OR);
EXPORT_SCAN("xor.u", BITS_XOR);

#endif
