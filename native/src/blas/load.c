/* OpenBLAS starts a thread for each processor as it loads, unless an environment variable says
 * otherwise, and setenv is not safe in a process that has threads. It counts the processors that
 * the loading thread may run on, so that thread is held to one meanwhile. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <sched.h>
#include <stdio.h>

#include "core/float_state.h"
#include "core/kernel.h"
#include "jhlo/kernels/blas.h"

int32_t jhlo_load_unthreaded(const char* path, char* message, int64_t message_bytes) {
  cpu_set_t usual, one;
  int current = sched_getcpu();
  bool held = current >= 0 && sched_getaffinity(0, sizeof usual, &usual) == 0;
  if (held) {
    CPU_ZERO(&one);
    CPU_SET(current, &one);
    held = sched_setaffinity(0, sizeof one, &one) == 0;
  }
  const float_state controls = jhlo_float_state();
  void* library = dlopen(path, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
  jhlo_restore_float_state(controls);
  if (!library) snprintf(message, (size_t)message_bytes, "%s", dlerror());
  if (held) sched_setaffinity(0, sizeof usual, &usual);
  if (!library) return 1;
  /* In case the thread could not be held, or OpenBLAS was loaded already. */
  void (*set_threads)(int) = (void (*)(int))dlsym(library, "openblas_set_num_threads");
  if (set_threads) set_threads(1);
  return 0;
}
