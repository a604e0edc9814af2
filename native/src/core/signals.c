/* Keeps the JVM's signal handlers and floating-point state in place while MPI starts. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdlib.h>

#include "core/float_state.h"
#include "core/kernel.h"
#include "jhlo/kernels/mpi.h"

static const int GUARDED[] = {SIGSEGV, SIGBUS, SIGILL,  SIGFPE,  SIGPIPE, SIGXFSZ,
                              SIGUSR2, SIGHUP, SIGQUIT, SIGTERM, SIGINT,  SIGABRT};
enum { GUARDED_COUNT = sizeof GUARDED / sizeof *GUARDED };

static struct sigaction saved[GUARDED_COUNT];
static float_state usual;

void jhlo_guard_signals(void) {
  usual = jhlo_float_state();
  for (int i = 0; i < GUARDED_COUNT; i++) sigaction(GUARDED[i], NULL, &saved[i]);
  /* Restoring alone would leave a window in which another Java thread's null check is fatal. These
   * libraries take settings only from the environment, which MPI_Init itself changes too. */
  setenv("UCX_ERROR_SIGNALS", "", 0);
  setenv("UCX_DEBUG_SIGNO", "0", 0);
  setenv("IPATH_NO_BACKTRACE", "1", 0);
  setenv("HFI_NO_BACKTRACE", "1", 0);
  setenv("OMPI_MCA_opal_signal", "", 0);
}

void jhlo_restore_signals(void) {
  jhlo_restore_float_state(usual);
  for (int i = 0; i < GUARDED_COUNT; i++) sigaction(GUARDED[i], &saved[i], NULL);
}
