/* Gives a target buffers that are aligned as XLA's are. A slice or a caller's segment may not be,
 * which only the run can tell, and then the target works on a copy. */
#include <stdalign.h>
#include <stdio.h>
#include <string.h>

#include "custom_call/guard.h"
#include "jhlo/kernels/custom_call.h"

enum { ALIGNMENT = 64, STACK_BYTES = 1024 };

static int64_t padded(int64_t bytes) { return jhlo_ceil_div(bytes, ALIGNMENT) * ALIGNMENT; }

static bool needs_copy(const jhlo_task* task, int64_t index) {
  const jhlo_callee* callee = task->descriptor;
  return (uintptr_t)task->buffers[index] % ALIGNMENT && callee->arrays[index].overwrites < 0;
}

__attribute__((noinline)) static int32_t call_on_copies(jhlo_kernel call, const jhlo_task* task) {
  const jhlo_callee* callee = task->descriptor;
  const jhlo_call_array* arrays = callee->arrays;
  const int64_t count = callee->array_count;
  const int64_t table_bytes = padded((count + 1) * (int64_t)sizeof(void*));
  int64_t bytes = table_bytes;
  for (int64_t i = 0; i < count; i++) bytes += needs_copy(task, i) ? padded(arrays[i].bytes) : 0;
  alignas(ALIGNMENT) char small[STACK_BYTES];
  char* memory = bytes <= STACK_BYTES ? small : (char*)(intptr_t)jhlo_allocate(bytes);
  if (!memory) return JHLO_OUT_OF_MEMORY;

  void** buffers = memcpy(memory, task->buffers, (size_t)(count + 1) * sizeof(void*));
  char* next = memory + table_bytes;
  for (int64_t i = 0; i < count; i++) {
    if (arrays[i].overwrites >= 0) buffers[i] = buffers[arrays[i].overwrites];
    if (!needs_copy(task, i)) continue;
    if (i < callee->first_result) memcpy(next, buffers[i], (size_t)arrays[i].bytes);
    buffers[i] = next;
    next += padded(arrays[i].bytes);
  }
  const int32_t status = jhlo_guard(call, &(jhlo_task){callee, buffers, 0, NULL, task->frame});
  for (int64_t i = callee->first_result; i < count; i++) {
    if (buffers[i] != task->buffers[i])
      memcpy(task->buffers[i], buffers[i], (size_t)arrays[i].bytes);
  }
  if (memory != small) jhlo_free((int64_t)(intptr_t)memory);
  return status;
}

__attribute__((noinline)) static void name_target(const char* name, char* message) {
  char reason[JHLO_MESSAGE_BYTES];
  strcpy(reason, message);
  snprintf(message, JHLO_MESSAGE_BYTES, "custom-call %.256s: %.3800s", name, reason);
}

int32_t jhlo_call_target(jhlo_kernel call, const jhlo_task* task) {
  const jhlo_callee* callee = task->descriptor;
  uintptr_t bits = 0;
  for (int64_t i = 0; i < callee->array_count; i++) bits |= (uintptr_t)task->buffers[i];
  const int32_t status = bits % ALIGNMENT ? call_on_copies(call, task) : jhlo_guard(call, task);
  if (status == JHLO_FAILED) name_target(callee->name, task->frame->message);
  return status;
}
