/* Factorizations and solves. */
#ifndef JHLO_KERNELS_LAPACK_H
#define JHLO_KERNELS_LAPACK_H

#include <stdint.h>

enum { JHLO_LAPACK_MAX_ARGUMENTS = 19 /* With the lengths that Fortran appends for characters. */ };

/* Where an argument points, if not into the buffer of that number. */
enum jhlo_lapack_place { JHLO_LAPACK_CONSTANT = -1, JHLO_LAPACK_WORKSPACE = -2 };

/* Which elements of buffer 0, a column-major matrix, must be finite. */
enum jhlo_lapack_guard {
  JHLO_LAPACK_GUARD_NONE,
  JHLO_LAPACK_GUARD_ALL,
  JHLO_LAPACK_GUARD_LOWER,
  JHLO_LAPACK_GUARD_UPPER
};

/* "lapack.calls": calls Fortran routines on each item of a batch. The calls are in independent
 * parts, and a task makes one part's calls on some of the items.
 *
 * A call in `program` is the function's address, the number of arguments, and three words for each:
 * a buffer's number or a jhlo_lapack_place, then a byte offset from the item's or the workspace's
 * start, or for a constant its 16 bytes. */
typedef struct jhlo_lapack_calls {
  int64_t batch;
  int64_t items_per_task;
  int64_t parts;
  const int64_t* part_starts; /* Indices into the program, and last its length. */
  const int64_t* program;

  int64_t buffer_count;
  const int64_t* item_bytes; /* For each buffer. */
  int64_t cleared;           /* A bit for each buffer whose item is zeroed first. */

  /* Iterative routines may never return from a NaN or an infinity. For an item that has one, every
   * bit of every buffer is set instead: numbers are NaN, and the status is -1. */
  int64_t guard;
  int64_t rows;
  int64_t columns;
  int64_t real_bytes;
} jhlo_lapack_calls;

/* Small real matrices, row-major, one in each lane of a vector. The workspace holds a vector for
 * each element of an item's operands, and one more for each row.
 *
 * "lapack.small_cholesky.T": the matrices; the factors, with the other triangle kept, and potrf's
 * status.
 * "lapack.small_lu.T": the matrices; the factors, and getrf's pivots and status.
 * "lapack.small_solve.T": the triangles and the right-hand sides; the solutions. */
typedef struct jhlo_lapack_small {
  int64_t batch;
  int64_t items_per_task;
  int64_t rows;       /* The order of a square matrix. */
  int64_t columns;    /* Of an LU factorization, or how many right-hand sides there are. */
  int64_t transposed; /* Whether the triangle is read with its rows and columns exchanged. */
  int64_t backward;   /* Whether it is then an upper one. */
  int64_t unit_diagonal;
  int64_t sides_are_rows; /* Whether each right-hand side is a row, or a column. */
} jhlo_lapack_small;

/* Middling real matrices, row-major and changed in place, a strip at a time. A strip is as many
 * right-hand sides, or rows of a factor, as two vectors have lanes. The workspace holds two vectors
 * for each row of the triangle. A task takes one part of one matrix.
 *
 * "lapack.strip_solve.T": the triangles; the right-hand sides.
 * "lapack.strip_cholesky.T": the matrices, of which the lower triangles are used; potrf's status.
 * A launch is one step. The rows before `finished` are done, and the others are done before column
 * `solved`. Part 0 finishes the rows before `goal`; the other parts solve the rows from there on
 * before column `finished`. The first step has one part. */
typedef struct jhlo_lapack_strips {
  int64_t order;
  int64_t parts;
  int64_t part_size; /* Right-hand sides or rows, in whole strips. */

  int64_t sides;
  int64_t backward; /* Whether the triangle is an upper one. */
  int64_t unit_diagonal;
  int64_t sides_are_rows;

  int64_t solved;
  int64_t finished;
  int64_t goal;
} jhlo_lapack_strips;

#endif
