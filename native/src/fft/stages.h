/* The forward transform of complex vectors, lane by lane: mixed-radix decimation in time, in place,
 * from digit-reversed inputs to outputs in order. */
#ifndef JHLO_FFT_STAGES_H
#define JHLO_FFT_STAGES_H

#include "fft/complex.h"
#include "jhlo/kernels/fft.h"

enum {
  MAX_STAGES = 32, /* A length is below 2^31. */
  /* A block of this many complex vectors takes half of a 32 KB cache. */
  CACHED_LENGTH = 16384 / sizeof(complexes)
};

typedef struct stage {
  int64_t radix;
  int64_t span; /* The length of the transforms that it joins. */
  const real* roots;
} stage;

JHLO_INLINE void butterfly_4(complexes a, complexes b, complexes c, complexes d, complexes* out,
                             int64_t stride) {
  complexes even_sum = add(a, c), even_difference = subtract(a, c);
  complexes odd_sum = add(b, d), odd_difference = subtract(b, d);
  out[0] = add(even_sum, odd_sum);
  out[stride] = subtract_turned(even_difference, odd_difference);
  out[2 * stride] = subtract(even_sum, odd_sum);
  out[3 * stride] = add_turned(even_difference, odd_difference);
}

/* The inputs of one butterfly. */
typedef struct wing {
  complexes* data;
  int64_t stride;
  const real* twiddles;
  bool twiddled;
} wing;

JHLO_INLINE complexes input(wing from, int64_t index) {
  complexes value = from.data[index * from.stride];
  return from.twiddled && index ? multiply(value, entry(from.twiddles, index - 1)) : value;
}

JHLO_INLINE void butterfly_8(wing x) {
  const vector root = VECTOR(splat)((real)0.70710678118654752440);
  complexes even[4], odd[4], *out = x.data;
  butterfly_4(input(x, 1), input(x, 3), input(x, 5), input(x, 7), odd, 1);
  butterfly_4(input(x, 0), input(x, 2), input(x, 4), input(x, 6), even, 1);
  out[0] = add(even[0], odd[0]);
  out[4 * x.stride] = subtract(even[0], odd[0]);
  out[2 * x.stride] = subtract_turned(even[2], odd[2]);
  out[6 * x.stride] = add_turned(even[2], odd[2]);
  complexes first = subtract_turned(odd[1], odd[1]), third = add_turned(odd[3], odd[3]);
  out[x.stride] = scale_add(first, root, even[1]);
  out[5 * x.stride] = scale_add(first, -root, even[1]);
  out[3 * x.stride] = scale_add(third, -root, even[3]);
  out[7 * x.stride] = scale_add(third, root, even[3]);
}

/* Outputs k and radix - k share their products with the sums and the differences of inputs q and
 * radix - q. `unrolled` goes before each loop. */
#define DEFINE_ODD_BUTTERFLY(name, largest, unrolled)                   \
  JHLO_INLINE void name(wing x, int64_t radix, const real* roots) {     \
    complexes sums[largest / 2 + 1], differences[largest / 2 + 1];      \
    complexes first = input(x, 0), total = first;                       \
    unrolled for (int64_t q = 1; q <= radix / 2; q++) {                 \
      complexes a = input(x, q), b = input(x, radix - q);               \
      sums[q] = add(a, b);                                              \
      differences[q] = subtract(a, b);                                  \
      total = add(total, sums[q]);                                      \
    }                                                                   \
    x.data[0] = total;                                                  \
    unrolled for (int64_t k = 1; k <= radix / 2; k++) {                 \
      complexes root = entry(roots, k);                                 \
      complexes cosines = scale_add(sums[1], root.re, first);           \
      complexes sines = scale(differences[1], root.im);                 \
      int64_t power = k;                                                \
      unrolled for (int64_t q = 2; q <= radix / 2; q++) {               \
        power += power + k < radix ? k : k - radix;                     \
        root = entry(roots, power);                                     \
        cosines = scale_add(sums[q], root.re, cosines);                 \
        sines = scale_add(differences[q], root.im, sines);              \
      }                                                                 \
      x.data[k * x.stride] = add_turned(cosines, sines);                \
      x.data[(radix - k) * x.stride] = subtract_turned(cosines, sines); \
    }                                                                   \
  }
DEFINE_ODD_BUTTERFLY(small_odd_butterfly, 7, UNROLLED)
DEFINE_ODD_BUTTERFLY(large_odd_butterfly, JHLO_FFT_LARGEST_RADIX, )

/* `known` is the radix as a constant, or 0 for one above 8. */
JHLO_INLINE void butterfly(int known, const stage* by, wing x) {
  if (known == 0) {
    large_odd_butterfly(x, by->radix, by->roots);
  } else if (known == 2) {
    complexes a = input(x, 0), b = input(x, 1);
    x.data[0] = add(a, b);
    x.data[x.stride] = subtract(a, b);
  } else if (known == 4) {
    butterfly_4(input(x, 0), input(x, 1), input(x, 2), input(x, 3), x.data, x.stride);
  } else if (known == 8) {
    butterfly_8(x);
  } else {
    small_odd_butterfly(x, known, by->roots);
  }
}

JHLO_INLINE void run_butterflies(int known, stage by, complexes* data, int64_t length) {
  for (complexes* block = data; block < data + length; block += by.radix * by.span) {
    const real* twiddles = by.roots + 2 * by.radix;
    butterfly(known, &by, (wing){block, by.span, twiddles, false});
    for (int64_t j = 1; j < by.span; j++) {
      twiddles += 2 * (by.radix - 1);
      butterfly(known, &by, (wing){block + j, by.span, twiddles, true});
    }
  }
}

static void run_stage(const stage* by, complexes* data, int64_t length) {
  switch (by->radix) {
    case 2:
      run_butterflies(2, *by, data, length);
      break;
    case 3:
      run_butterflies(3, *by, data, length);
      break;
    case 4:
      run_butterflies(4, *by, data, length);
      break;
    case 5:
      run_butterflies(5, *by, data, length);
      break;
    case 7:
      run_butterflies(7, *by, data, length);
      break;
    case 8:
      run_butterflies(8, *by, data, length);
      break;
    default:
      run_butterflies(0, *by, data, length);
  }
}

/* Goes depth first until a block fits the cache. */
static void run_stages(const stage* stages, int64_t count, complexes* data) {
  if (count == 0) return;
  const stage* last = &stages[count - 1];
  int64_t length = last->radix * last->span;
  if (length <= CACHED_LENGTH) {
    for (int64_t i = 0; i < count - 1; i++) run_stage(&stages[i], data, length);
  } else {
    for (int64_t at = 0; at < length; at += last->span) run_stages(stages, count - 1, data + at);
  }
  run_stage(last, data, length);
}

static void read_stages(const jhlo_fft_lines* plan, stage* stages) {
  const real* roots = plan->twiddles;
  int64_t span = 1;
  for (int64_t i = 0; i < plan->stage_count; i++) {
    int64_t radix = plan->radices[i];
    stages[i] = (stage){radix, span, roots};
    roots += 2 * (radix + span * (radix - 1));
    span *= radix;
  }
}

#endif
