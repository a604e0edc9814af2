/* Transforms lines a group at a time, with one line in each lane, so that no butterfly shuffles and
 * no line's values reach another's. */
#ifndef JHLO_FFT_LINES_H
#define JHLO_FFT_LINES_H

#include "fft/stages.h"
#include "fft/transfer.h"
#include "fft/untangle.h"

typedef struct transformer {
  const jhlo_fft_lines* plan;
  stage stages[MAX_STAGES];
  const real* chirp_spectrum;
  complexes* data;
  complexes* spare;
} transformer;

/* Bluestein's algorithm: the transform as a convolution with a chirp, at an easier length. */
static void convolve_with_chirp(const transformer* with) {
  const jhlo_fft_lines* plan = with->plan;
  const int32_t* slots = plan->slots;
  const real *chirp = plan->chirp, *spectrum = with->chirp_spectrum;
  complexes *data = with->data, *spare = with->spare;
  int64_t length = plan->length, padded = plan->padded_length;
  for (int64_t k = 0; k < length; k++) data[slots[k]] = multiply(data[slots[k]], entry(chirp, k));
  for (int64_t k = length; k < padded; k++) data[slots[k]] = (complexes){0};
  run_stages(with->stages, plan->stage_count, data);
  for (int64_t k = 0; k < padded; k++) {
    spare[slots[k]] = exchange(multiply(data[k], entry(spectrum, k)));
  }
  run_stages(with->stages, plan->stage_count, spare);
  for (int64_t k = 0; k < length; k++) data[k] = multiply(exchange(spare[k]), entry(chirp, k));
}

/* From inputs at their slots in `data` to outputs in order there. */
static void transform(const transformer* with) {
  if (with->plan->chirp) {
    convolve_with_chirp(with);
  } else {
    run_stages(with->stages, with->plan->stage_count, with->data);
  }
}

static void rotate(const jhlo_fft_lines* plan, int64_t group, complexes* data) {
  const int32_t* slots = plan->slots;
  int64_t length = plan->length, fine_count = plan->fine_count;
  int64_t coarse_count = jhlo_ceil_div(length, fine_count);
  const complexes* coarse = (const complexes*)plan->rotations + group * (coarse_count + fine_count);
  const complexes* fine = coarse + coarse_count;
  for (int64_t start = 0; start < length; start += fine_count, coarse++) {
    for (int64_t j = 0; j < jhlo_min(fine_count, length - start); j++) {
      complexes* value = &data[slots[start + j]];
      *value = multiply(*value, multiply(*coarse, fine[j]));
    }
  }
}

static void complex_group(const transformer* with, const real* from, real* to, int64_t line,
                          int64_t count) {
  const jhlo_fft_lines* plan = with->plan;
  int64_t length = plan->length, pitch = 2 * plan->lines;
  if (plan->source_columns) {
    load_columns(from + 2 * line, pitch, length, count, plan->slots, plan->inverse, with->data);
  } else {
    load_rows(from + 2 * line * length, 2 * length, count, plan->slots, plan->inverse, with->data);
  }
  if (plan->rotations) rotate(plan, line / LANES, with->data);
  transform(with);
  real factor = (real)plan->scale;
  if (plan->target_columns) {
    store_columns(to + 2 * line, pitch, length, count, factor, plan->inverse, with->data);
  } else {
    store_rows(to + 2 * line * length, 2 * length, count, factor, plan->inverse, with->data);
  }
}

static void from_even_reals(const transformer* with, const real* from, real* to, int64_t line,
                            int64_t count) {
  const jhlo_fft_lines* plan = with->plan;
  const real* weights = plan->weights;
  complexes* data = with->data;
  int64_t n = plan->length;
  load_rows(from + line * 2 * n, 2 * n, count, plan->slots, false, data);
  transform(with);
  mirrored ends = untangle_ends(data[0]);
  data[0] = ends.low;
  data[n] = ends.high;
  for (int64_t k = 1; k <= n / 2; k++) {
    mirrored pair = untangle(data[k], data[n - k], entry(weights, k));
    data[k] = pair.low;
    data[n - k] = pair.high;
  }
  store_rows(to + line * 2 * (n + 1), 2 * (n + 1), count, (real)plan->scale, false, data);
}

static void to_even_reals(const transformer* with, const real* from, real* to, int64_t line,
                          int64_t count) {
  const jhlo_fft_lines* plan = with->plan;
  const int32_t* slots = plan->slots;
  const real* weights = plan->weights;
  complexes *data = with->data, *spectrum = with->spare;
  int64_t n = plan->length;
  load_rows(from + line * 2 * (n + 1), 2 * (n + 1), count, NULL, false, spectrum);
  data[slots[0]] = exchange(tangle_ends(spectrum[0], spectrum[n]));
  for (int64_t k = 1; k <= n / 2; k++) {
    mirrored pair = untangle(spectrum[k], spectrum[n - k], entry(weights, k));
    data[slots[k]] = exchange(pair.low);
    data[slots[n - k]] = exchange(pair.high);
  }
  transform(with);
  store_rows(to + line * 2 * n, 2 * n, count, (real)plan->scale, true, data);
}

static void from_odd_reals(const transformer* with, const real* from, real* to, int64_t line,
                           int64_t count) {
  const jhlo_fft_lines* plan = with->plan;
  complexes* data = with->data;
  int64_t n = plan->length;
  load_rows(from + line * n, n, count, NULL, false, with->spare);
  const vector* signal = (const vector*)with->spare;
  for (int64_t k = 0; k < n; k++) data[plan->slots[k]] = (complexes){signal[k], VECTOR(zero)()};
  transform(with);
  data[0].im = VECTOR(zero)(); /* Bluestein's algorithm leaves rounding errors there. */
  store_rows(to + line * (n + 1), n + 1, count, (real)plan->scale, false, data);
}

static void to_odd_reals(const transformer* with, const real* from, real* to, int64_t line,
                         int64_t count) {
  const jhlo_fft_lines* plan = with->plan;
  const int32_t* slots = plan->slots;
  complexes *data = with->data, *spectrum = with->spare;
  int64_t n = plan->length;
  load_rows(from + line * (n + 1), n + 1, count, NULL, false, spectrum);
  data[slots[0]] = (complexes){VECTOR(zero)(), spectrum[0].re};
  for (int64_t k = 1; k <= n / 2; k++) {
    data[slots[k]] = exchange(spectrum[k]);
    data[slots[n - k]] = (complexes){-spectrum[k].im, spectrum[k].re};
  }
  transform(with);
  vector* signal = (vector*)with->spare;
  for (int64_t k = 0; k < n; k++) signal[k] = data[k].im;
  store_rows(to + line * n, n, count, (real)plan->scale, false, with->spare);
}

static int32_t transform_lines(const jhlo_task* task) {
  const jhlo_fft_lines* plan = task->descriptor;
  transformer with;
  with.plan = plan;
  read_stages(plan, with.stages);
  with.chirp_spectrum = plan->chirp ? task->buffers[2] : NULL;
  with.data = task->workspace;
  with.spare = with.data + plan->padded_length + 1;
  void (*transform_group)(const transformer*, const real*, real*, int64_t, int64_t) = complex_group;
  if (plan->signal == JHLO_FFT_REAL_EVEN) {
    transform_group = plan->inverse ? to_even_reals : from_even_reals;
  } else if (plan->signal == JHLO_FFT_REAL_ODD) {
    transform_group = plan->inverse ? to_odd_reals : from_odd_reals;
  }

  int64_t groups = jhlo_ceil_div(plan->lines, LANES);
  int64_t first = task->index * plan->groups_per_task;
  int64_t end = jhlo_min(first + plan->groups_per_task, plan->planes * groups);
  for (int64_t group = first; group < end; group++) {
    /* A real transform has one plane. */
    int64_t plane = group / groups * 2 * plan->lines * plan->length;
    int64_t line = group % groups * LANES;
    transform_group(&with, (const real*)task->buffers[0] + plane, (real*)task->buffers[1] + plane,
                    line, jhlo_min(LANES, plan->lines - line));
  }
  return JHLO_OK;
}

#endif
