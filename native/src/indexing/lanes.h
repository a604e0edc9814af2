/* Names for vectors of LANE_BITS bits a lane, so that a kernel is written once for both widths.
 * Values travel as signed vectors, whatever their type. */
#ifndef JHLO_INDEXING_LANES_H
#define JHLO_INDEXING_LANES_H

#include "simd/simd.h"

#if LANE_BITS == 32
#define LANE_NAME "32"
#define LANE_MAX INT32_MAX
typedef int32_t lane;
#else
#define LANE_NAME "64"
#define LANE_MAX INT64_MAX
typedef int64_t lane;
#endif

enum { LANES = VECTOR_BYTES * 8 / LANE_BITS };

typedef JHLO_PASTE(vs, LANE_BITS) vector;
typedef JHLO_PASTE(vu, LANE_BITS) unsigned_vector;
typedef JHLO_PASTE(vf, LANE_BITS) float_vector;

/* The functions of simd/simd.h for those three types: SIGNED(load) is vs32_load or vs64_load. */
#define SIGNED(function) JHLO_PASTE(JHLO_PASTE(vs, LANE_BITS), _##function)
#define UNSIGNED(function) JHLO_PASTE(JHLO_PASTE(vu, LANE_BITS), _##function)
#define FLOAT(function) JHLO_PASTE(JHLO_PASTE(vf, LANE_BITS), _##function)

/* The first `count` lanes, or all if there are that many. */
JHLO_INLINE vector load_some(const lane* from, int64_t count) {
  return count >= LANES ? SIGNED(load)(from) : SIGNED(load_partial)(from, count);
}

JHLO_INLINE void store_some(lane* to, vector value, int64_t count) {
  if (count >= LANES) {
    SIGNED(store)(to, value);
  } else {
    SIGNED(store_partial)(to, value, count);
  }
}

JHLO_INLINE vector blend(vector mask, vector a, vector b) {
  return (vector)FLOAT(select)(mask, (float_vector)a, (float_vector)b);
}

/* The part of [outer, length, inner] that one task works on. */
typedef struct portion {
  int64_t first_outer, outer_end;
  int64_t segment, segments;
  int64_t start, length;
  int64_t first_column, columns;
} portion;

/* Of a jhlo_scan or a jhlo_arg_extreme. */
#define PORTION(d, task)                                                                   \
  portion_of(task, (d)->outer, (d)->length, (d)->inner, (d)->outer_per_task, (d)->segment, \
             (d)->strip)

JHLO_INLINE portion portion_of(int64_t task, int64_t outer, int64_t length, int64_t inner,
                               int64_t outer_per_task, int64_t segment, int64_t strip) {
  portion p;
  int64_t strips = jhlo_ceil_div(inner, strip);
  p.first_column = task % strips * strip;
  p.columns = jhlo_min(strip, inner - p.first_column);
  p.segments = jhlo_ceil_div(length, segment);
  p.segment = task / strips % p.segments;
  p.start = p.segment * segment;
  p.length = jhlo_min(segment, length - p.start);
  p.first_outer = task / strips / p.segments * outer_per_task;
  p.outer_end = jhlo_min(p.first_outer + outer_per_task, outer);
  return p;
}

#endif
