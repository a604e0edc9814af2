/* Vectors of complex numbers, with the parts apart. The including file has defined `real`, the
 * vector type `vector`, LANES, and VECTOR(name) for that type's functions. */
#ifndef JHLO_FFT_COMPLEX_H
#define JHLO_FFT_COMPLEX_H

typedef struct complexes {
  vector re, im;
} complexes;

JHLO_INLINE complexes add(complexes a, complexes b) {
  return (complexes){a.re + b.re, a.im + b.im};
}
JHLO_INLINE complexes subtract(complexes a, complexes b) {
  return (complexes){a.re - b.re, a.im - b.im};
}
/* a + i b */
JHLO_INLINE complexes add_turned(complexes a, complexes b) {
  return (complexes){a.re - b.im, a.im + b.re};
}
/* a - i b */
JHLO_INLINE complexes subtract_turned(complexes a, complexes b) {
  return (complexes){a.re + b.im, a.im - b.re};
}
JHLO_INLINE complexes multiply(complexes a, complexes b) {
  return (complexes){VECTOR(fma)(a.re, b.re, -(a.im * b.im)), VECTOR(fma)(a.re, b.im, a.im * b.re)};
}
JHLO_INLINE complexes scale(complexes a, vector by) { return (complexes){a.re * by, a.im * by}; }
/* a * by + c */
JHLO_INLINE complexes scale_add(complexes a, vector by, complexes c) {
  return (complexes){VECTOR(fma)(a.re, by, c.re), VECTOR(fma)(a.im, by, c.im)};
}

/* Exchanging the parts before and after a forward transform makes it the inverse one. */
JHLO_INLINE complexes exchange(complexes a) { return (complexes){a.im, a.re}; }
JHLO_INLINE complexes exchange_if(bool wanted, complexes a) { return wanted ? exchange(a) : a; }

/* One entry of a table, in every lane. */
JHLO_INLINE complexes entry(const real* table, int64_t index) {
  return (complexes){VECTOR(splat)(table[2 * index]), VECTOR(splat)(table[2 * index + 1])};
}

/* Reads `count` neighbouring complex numbers, at most LANES. The other lanes are zero. */
JHLO_INLINE complexes load_neighbours(const real* from, int64_t count) {
  vector low, high = VECTOR(zero)();
  if (count == LANES) {
    low = VECTOR(load)(from);
    high = VECTOR(load)(from + LANES);
  } else {
    low = VECTOR(load_partial)(from, jhlo_min(2 * count, LANES));
    if (2 * count > LANES) high = VECTOR(load_partial)(from + LANES, 2 * count - LANES);
  }
  return (complexes){VECTOR(evens)(low, high), VECTOR(odds)(low, high)};
}

JHLO_INLINE void store_neighbours(real* to, complexes value, int64_t count) {
  vector low = VECTOR(zip_low)(value.re, value.im), high = VECTOR(zip_high)(value.re, value.im);
  if (count == LANES) {
    VECTOR(store)(to, low);
    VECTOR(store)(to + LANES, high);
  } else {
    VECTOR(store_partial)(to, low, jhlo_min(2 * count, LANES));
    if (2 * count > LANES) VECTOR(store_partial)(to + LANES, high, 2 * count - LANES);
  }
}

#endif
