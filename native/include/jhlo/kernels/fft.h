/* Fourier transforms. Every table holds complex numbers of the transform's own precision. */
#ifndef JHLO_KERNELS_FFT_H
#define JHLO_KERNELS_FFT_H

#include <stdint.h>

enum { JHLO_FFT_LARGEST_RADIX = 97 };

/* What a line is in the signal's domain. */
enum jhlo_fft_signal {
  JHLO_FFT_COMPLEX,
  JHLO_FFT_REAL_EVEN, /* 2 * length real numbers, transformed as length complex ones. */
  JHLO_FFT_REAL_ODD   /* length real numbers. */
};

/* "fft.lines.f32" and "fft.lines.f64": transforms lines, one in each lane of a vector.
 *
 * There are `planes` planes of `lines` lines. In memory the lines of a plane are its rows or its
 * columns; those of a real transform are rows. The buffers are the source and the target, and then
 * for Bluestein's algorithm the transform of the conjugate chirp, divided by its length. The
 * workspace holds padded_length + 1 complex vectors, or twice that unless the transform is a direct
 * one that is complex, or is forward and even. */
typedef struct jhlo_fft_lines {
  int64_t planes;
  int64_t lines;
  int64_t groups_per_task; /* A group is a vector's worth of lines of one plane. */
  int64_t source_columns;  /* Whether the source's lines are columns. */
  int64_t target_columns;
  int64_t signal;
  int64_t inverse;
  double scale; /* Of the results. */

  int64_t length;
  int64_t padded_length; /* The product of the radices: length, or more for Bluestein. */
  int64_t stage_count;
  const int32_t* radices; /* 2, 4, 8, or odd. */
  const int32_t* slots;   /* The digit reversal: where each input of the first stage goes. */
  /* For each stage, of radix r after stages whose product is m: the r roots of order r, then for
   * each j below m the roots of order m * r to the powers j, 2 * j, ... (r - 1) * j. */
  const void* twiddles;
  const void* chirp;   /* exp(-i pi k^2 / length); NULL unless the algorithm is Bluestein's. */
  const void* weights; /* For JHLO_FFT_REAL_EVEN, as in jhlo_fft_untangle. */

  /* NULL, or the factors between the two halves of a long transform, by which the inputs are
   * multiplied first. Each group of a plane has ceil(length / fine_count) coarse complex vectors
   * and then fine_count fine ones; input j takes coarse[j / fine_count] * fine[j % fine_count]. */
  const void* rotations;
  int64_t fine_count;
} jhlo_fft_lines;

/* "fft.untangle.f32" and "fft.untangle.f64": turns rows that are transforms of `length` pairs of
 * real numbers into the length + 1 values of the real transforms, or back. The buffers are the
 * source and the target. A task takes one part of one row. */
typedef struct jhlo_fft_untangle {
  int64_t length;
  int64_t inverse;
  int64_t parts;
  /* -i / 2 * exp(-i pi k / length) for k up to length / 2, conjugated for the inverse. */
  const void* weights;
} jhlo_fft_untangle;

#endif
