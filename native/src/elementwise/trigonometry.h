/* Sine and cosine. */
#ifndef JHLO_ELEMENTWISE_TRIGONOMETRY_H
#define JHLO_ELEMENTWISE_TRIGONOMETRY_H

#include "elementwise/coefficients.h"
#include "elementwise/f64_functions.h"

/* Up to here, the multiples of the pieces of HALF_PI are exact. */
#define ANGLE_LIMIT ((real)F32_OR_F64(6400, 13e6))

/* sin(size + quarter_turns pi / 2), for a size from 0 to the limit. The angle is reduced to
 * n pi / 2 + high + low (Cody and Waite), with the one inexact subtraction's error kept in `low`.
 */
JHLO_INLINE vreal turned_sine(vreal size, unsigned quarter_turns) {
  vreal rounded = multiply_add(size, splat(0x1.45f306dc9c883p-1), splat(ROUNDER));
  vreal n = rounded - ROUNDER;
#if VECTOR_HAS_FMA
  vreal exact = multiply_add(n, splat(-(HALF_PI[0] + HALF_PI[1])), size);
#else
  vreal exact = size - n * HALF_PI[0] - n * HALF_PI[1];
#endif
  vreal high = multiply_add(n, splat(-HALF_PI[2]), exact);
  vreal low = multiply_add(n, splat(-HALF_PI[2]), exact - high);
  low = multiply_add(n, splat(-HALF_PI[3]), low);

  vreal z = high * high;
  vreal sine = high + multiply_add(high * z, polynomial(z, SINE_TAIL), low);
  vreal cosine = 1 + multiply_add(z, polynomial(z, COSINE_TAIL), -high * low);
  vbits quadrant = (vbits)rounded + quarter_turns;
  return flip_sign(choose((quadrant & 1) == 0, sine, cosine), quadrant >> 1 << (REAL_BITS - 1));
}

JHLO_INLINE vmask angle_unusual(vreal x) { return beyond(x, ANGLE_LIMIT); }
JHLO_INLINE vreal sine_usual(vreal x) {
  return flip_sign(turned_sine(magnitude(x), 0), sign_of(x));
}
JHLO_INLINE vreal cosine_usual(vreal x) { return turned_sine(magnitude(x), 1); }

/* Replaces the results for angles above the limit. */
static __attribute__((noinline)) vreal with_large_angles(vreal x, vreal result, bool cosine) {
  vmask large = angle_unusual(x) < 0;
#if REAL_BITS == 32
  double wide[REAL_LANES];
  for (int i = 0; i < REAL_LANES; i++) wide[i] = x[i];
  (cosine ? JHLO_VARIANT(jhlo_cosine_f64) : JHLO_VARIANT(jhlo_sine_f64))(wide, REAL_LANES);
  for (int i = 0; i < REAL_LANES; i++) x[i] = (float)wide[i];
#else
  for (int i = 0; i < REAL_LANES; i++) {
    if (large[i]) x[i] = cosine ? cos(x[i]) : sin(x[i]);
  }
#endif
  return choose(large, x, result);
}

JHLO_INLINE vreal sine_general(vreal x) {
  vreal usual = sine_usual(x);
  return sign_bits(angle_unusual(x)) ? with_large_angles(x, usual, false) : usual;
}

JHLO_INLINE vreal cosine_general(vreal x) {
  vreal usual = cosine_usual(x);
  return sign_bits(angle_unusual(x)) ? with_large_angles(x, usual, true) : usual;
}

#endif
