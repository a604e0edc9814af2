/* Calls a target in one of the untyped forms. */
#include <stdio.h>

#include "custom_call/guard.h"
#include "jhlo/custom_call.h"
#include "jhlo/kernels/custom_call.h"

typedef struct outcome {
  jhlo_call_status status; /* First, because this is what the target is given. */
  char* message;
  bool failed;
} outcome;

static void fail(jhlo_call_status* status, const char* message, size_t length) {
  outcome* call = (outcome*)status;
  int shown = !message ? 0 : length < JHLO_MESSAGE_BYTES ? (int)length : JHLO_MESSAGE_BYTES;
  snprintf(call->message, JHLO_MESSAGE_BYTES, "%.*s", shown, message ? message : "");
  call->failed = true;
}

/* XLA's own names, for plugins that were compiled against its custom_call_status.h. */
void XlaCustomCallStatusSetFailure(jhlo_call_status* status, const char* message, size_t length) {
  fail(status, message, length);
}

void XlaCustomCallStatusSetSuccess(jhlo_call_status* status) { ((outcome*)status)->failed = false; }

static int32_t call_untyped(const jhlo_task* task) {
  const jhlo_call* call = task->descriptor;
  void** pointers = task->buffers[call->callee.array_count];
  for (int64_t i = 0; i < call->pointer_count; i++) {
    jhlo_pointer pointer = call->pointers[i];
    pointers[i] = pointer.kind == JHLO_POINTER_BUFFER  ? task->buffers[pointer.index]
                  : pointer.kind == JHLO_POINTER_TABLE ? &pointers[pointer.index]
                                                       : NULL;
  }
  outcome result = {{fail}, task->frame->message, false};
  /* A target ignores arguments beyond its own. So where there are no opaque bytes, a status goes
   * in both of its places, and a target that wants one has it even if the call does not say so. */
  ((jhlo_target_with_opaque*)call->callee.function)(
      pointers[0], pointers + 1, call->opaque ? call->opaque : (const char*)&result.status,
      (size_t)call->opaque_bytes, &result.status);
  return result.failed ? JHLO_FAILED : JHLO_OK;
}

static int32_t untyped(const jhlo_task* task) { return jhlo_call_target(call_untyped, task); }
JHLO_EXPORT("custom-call", untyped);
