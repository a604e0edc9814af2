/* Calls BLAS and LAPACK routines as Java has spelled them out. */
#include <math.h>
#include <string.h>

#include "blas/gate.h"
#include "core/kernel.h"
#include "jhlo/kernels/lapack.h"

/* Every argument of a Fortran routine is an address or a length, and on x86-64 and AArch64 a
 * function ignores those beyond its own. So one type serves for all routines. */
typedef uintptr_t word;
typedef void (*routine)(word, word, word, word, word, word, word, word, word, word, word, word,
                        word, word, word, word, word, word, word);

static char* item_of(const jhlo_task* task, int64_t buffer, int64_t item) {
  const jhlo_lapack_calls* plan = task->descriptor;
  return (char*)task->buffers[buffer] + item * plan->item_bytes[buffer];
}

/* Makes the call at `next`, and returns the one after it. */
static const int64_t* call(const jhlo_task* task, const int64_t* next, int64_t item) {
  routine function = (routine)(uintptr_t)next[0];
  int64_t count = next[1];
  next += 2;
  word a[JHLO_LAPACK_MAX_ARGUMENTS];
  for (int64_t i = 0; i < count; i++, next += 3) {
    if (next[0] == JHLO_LAPACK_CONSTANT) {
      a[i] = (word)&next[1];
    } else if (next[0] == JHLO_LAPACK_WORKSPACE) {
      a[i] = (word)task->workspace + (word)next[1];
    } else {
      a[i] = (word)item_of(task, next[0], item) + (word)next[1];
    }
  }
  for (int64_t i = count; i < JHLO_LAPACK_MAX_ARGUMENTS; i++) a[i] = 1; /* A character's length. */
  function(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11], a[12], a[13],
           a[14], a[15], a[16], a[17], a[18]);
  return next;
}

static bool all_finite(const char* from, const char* end, int64_t real_bytes) {
  bool finite = true;
  for (; from < end; from += real_bytes) {
    finite &=
        real_bytes == 4 ? isfinite(*(const float*)from) != 0 : isfinite(*(const double*)from) != 0;
  }
  return finite;
}

static bool passes_guard(const jhlo_lapack_calls* plan, const char* matrix) {
  if (plan->guard == JHLO_LAPACK_GUARD_NONE || plan->item_bytes[0] == 0) return true;
  int64_t element_bytes = plan->item_bytes[0] / (plan->rows * plan->columns);
  for (int64_t j = 0; j < plan->columns; j++, matrix += plan->rows * element_bytes) {
    int64_t first = plan->guard == JHLO_LAPACK_GUARD_LOWER ? j : 0;
    int64_t end = plan->guard == JHLO_LAPACK_GUARD_UPPER ? j + 1 : plan->rows;
    if (!all_finite(matrix + first * element_bytes, matrix + end * element_bytes,
                    plan->real_bytes)) {
      return false;
    }
  }
  return true;
}

static void fill(const jhlo_task* task, int64_t item, int64_t which, int byte) {
  const jhlo_lapack_calls* plan = task->descriptor;
  for (int64_t i = 0; i < plan->buffer_count; i++) {
    size_t bytes = (size_t)plan->item_bytes[i];
    if ((which >> i & 1) && bytes) memset(item_of(task, i, item), byte, bytes);
  }
}

static int32_t calls(const jhlo_task* task) {
  const jhlo_lapack_calls* plan = task->descriptor;
  const int64_t* starts = plan->part_starts + task->index % plan->parts;
  int64_t first = task->index / plan->parts * plan->items_per_task;
  jhlo_blas_enter();
  for (int64_t item = first; item < jhlo_min(first + plan->items_per_task, plan->batch); item++) {
    if (!passes_guard(plan, item_of(task, 0, item))) {
      fill(task, item, INT64_MAX, 0xff);
      continue;
    }
    fill(task, item, plan->cleared, 0);
    const int64_t* next = plan->program + starts[0];
    while (next < plan->program + starts[1]) next = call(task, next, item);
  }
  jhlo_blas_leave();
  return JHLO_OK;
}
JHLO_EXPORT("lapack.calls", calls);
