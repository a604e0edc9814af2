/* The interface of libjhlo_mpi.so, the optional library that links MPI. */
#ifndef JHLO_KERNELS_MPI_H
#define JHLO_KERNELS_MPI_H

#include <stdint.h>

/* These two are in libjhlo.so, and go around loading and starting MPI. Its network libraries
 * install handlers for SIGSEGV and other signals that the JVM relies on. The first asks them not
 * to, and the second puts back any handler that was replaced all the same. */
void jhlo_guard_signals(void);
void jhlo_restore_signals(void);

enum { JHLO_MPI_ERROR = -2, JHLO_MPI_NOTHING = -1, JHLO_MPI_TEXT_BYTES = 1000 };

/* A short message from one rank to another. Those of one sender arrive in order. */
typedef struct jhlo_mpi_note {
  int64_t signature;
  int64_t kind;
  char text[JHLO_MPI_TEXT_BYTES]; /* Ends with a NUL. */
} jhlo_mpi_note;

/* The library exports one of these, as `jhlo_mpi_table`. One thread at a time may use it. Each
 * function returns JHLO_MPI_ERROR on failure, and otherwise 0 unless it says more. */
typedef struct jhlo_mpi {
  /* Why the last failure happened. */
  const char* (*error)(void);

  /* These two block. `stop` leaves MPI running if something else in the process started it. */
  int32_t (*start)(int32_t* rank, int32_t* size);
  int32_t (*stop)(void);

  /* Sends a copy of the note, without waiting. */
  int32_t (*post)(int32_t rank, const jhlo_mpi_note* note);

  /* Returns the sender of the next note, or JHLO_MPI_NOTHING. */
  int32_t (*fetch)(jhlo_mpi_note* note);

  /* Makes a communicator of these ranks, in this order, and returns its number. It blocks until
   * they have all called it. */
  int32_t (*join)(const int32_t* ranks, int32_t count);

  /* Each of these begins a transfer of blocks of `bytes` bytes, and `poll` returns JHLO_MPI_NOTHING
   * until it has ended. There is one transfer at a time. `to` and `from` are places in the group,
   * or JHLO_MPI_NOTHING. */
  int32_t (*all_gather)(int32_t group, const void* sent, void* received, int32_t bytes);
  int32_t (*all_to_all)(int32_t group, const void* sent, void* received, int32_t bytes);
  int32_t (*shift)(int32_t group, const void* sent, void* received, int32_t bytes, int32_t to,
                   int32_t from);
  int32_t (*poll)(void);
} jhlo_mpi;

#endif
