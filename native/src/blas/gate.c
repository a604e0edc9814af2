#include "blas/gate.h"

#include <errno.h>
#include <semaphore.h>

/* OpenBLAS is built for 64 threads, and has two buffers for each. */
enum { SEATS = 64 };

static sem_t seats;

__attribute__((constructor)) static void open_gate(void) { sem_init(&seats, 0, SEATS); }

void jhlo_blas_enter(void) {
  while (sem_wait(&seats) != 0 && errno == EINTR) {
  }
}

void jhlo_blas_leave(void) { sem_post(&seats); }
