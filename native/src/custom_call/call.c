/* Calls a target in one of the untyped forms. */
#include <stdio.h>

#include "core/kernel.h"
#include "jhlo/custom_call.h"

typedef struct outcome {
  jhlo_call_status status; /* First, because this is what the target is given. */
  const char* name;
  char* message;
  bool failed;
} outcome;

static void fail(jhlo_call_status* status, const char* message, size_t length) {
  outcome* call = (outcome*)status;
  int shown = !message ? 0 : length < JHLO_MESSAGE_BYTES ? (int)length : JHLO_MESSAGE_BYTES;
  snprintf(call->message, JHLO_MESSAGE_BYTES, "custom-call %s: %.*s", call->name, shown,
           message ? message : "");
  call->failed = true;
}

/* XLA's own names, for plugins that were compiled against its custom_call_status.h. */
void XlaCustomCallStatusSetFailure(jhlo_call_status* status, const char* message, size_t length) {
  fail(status, message, length);
}

void XlaCustomCallStatusSetSuccess(jhlo_call_status* status) { ((outcome*)status)->failed = false; }

static int32_t call_target(const jhlo_task* task) {
  const jhlo_call* call = task->descriptor;
  void** pointers = task->buffers[call->room];
  for (int64_t i = 0; i < call->pointer_count; i++) {
    jhlo_pointer pointer = call->pointers[i];
    pointers[i] = pointer.kind == JHLO_POINTER_BUFFER  ? task->buffers[pointer.index]
                  : pointer.kind == JHLO_POINTER_TABLE ? &pointers[pointer.index]
                                                       : NULL;
  }
  outcome result = {{fail}, call->name, task->frame->message, false};
  switch (call->form) {
    case JHLO_CALL_PLAIN:
      ((jhlo_target*)call->target)(pointers[0], pointers + 1);
      break;
    case JHLO_CALL_WITH_STATUS:
      ((jhlo_target_with_status*)call->target)(pointers[0], pointers + 1, &result.status);
      break;
    case JHLO_CALL_WITH_OPAQUE:
      ((jhlo_target_with_opaque*)call->target)(pointers[0], pointers + 1, call->opaque,
                                               (size_t)call->opaque_bytes, &result.status);
      break;
  }
  return result.failed ? JHLO_FAILED : JHLO_OK;
}
JHLO_EXPORT("custom-call", call_target);
