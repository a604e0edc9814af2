/* Calls a typed handler. */
#include <stdio.h>

#include "custom_call/ffi.h"
#include "custom_call/guard.h"

JHLO_INLINE ffi_frame frame_of(ffi_values operands, ffi_values results,
                               const jhlo_ffi_dictionary* attributes, void* context) {
  return (ffi_frame){{offsetof(ffi_frame, future), NULL},
                     &jhlo_ffi_services,
                     context,
                     FFI_STAGE_EXECUTE,
                     operands,
                     results,
                     *attributes,
                     NULL};
}

JHLO_INLINE ffi_values values_of(int64_t count, const int32_t* kinds, void** values) {
  return (ffi_values){{sizeof(ffi_values), NULL}, count, kinds, values};
}

/* Its descriptor is the handler. */
static int32_t greet(const jhlo_task* task) {
  ffi_metadata metadata = {.size = sizeof metadata};
  ffi_metadata_extension extension = {sizeof extension, FFI_EXTENSION_METADATA, NULL, &metadata};
  jhlo_ffi_dictionary no_attributes = {.size = sizeof no_attributes};
  ffi_values none = values_of(0, NULL, NULL);
  ffi_frame frame = frame_of(none, none, &no_attributes, NULL);
  frame.header.extension = &extension;

  ffi_error* error = ((ffi_handler*)task->descriptor)(&frame);
  if (error) return jhlo_ffi_report(error, task->frame);
  ffi_version version = metadata.version;
  if (version.major != FFI_MAJOR || version.minor < FFI_OLDEST_MINOR || version.minor > FFI_MINOR) {
    snprintf(task->frame->message, JHLO_MESSAGE_BYTES,
             "it was built for version %d.%d of XLA's FFI, but jhlo has %d.%d to %d.%d",
             version.major, version.minor, FFI_MAJOR, FFI_OLDEST_MINOR, FFI_MAJOR, FFI_MINOR);
    return JHLO_FAILED;
  }
  return JHLO_OK;
}

int32_t jhlo_ffi_greet(const void* handler, char* message, int64_t message_bytes) {
  jhlo_frame frame = {0};
  const int32_t status = jhlo_guard(greet, &(jhlo_task){.descriptor = handler, .frame = &frame});
  snprintf(message, (size_t)message_bytes, "%s", frame.message);
  return status;
}

static int32_t call_handler(const jhlo_task* task) {
  const jhlo_ffi_call* call = task->descriptor;
  int64_t count = call->operand_count + call->result_count;
  jhlo_ffi_buffer* buffers = task->buffers[call->callee.array_count];
  void** pointers = (void**)(buffers + count);
  void* const* data = task->buffers;
  for (int64_t i = 0; i < count; i++) {
    buffers[i] = call->buffers[i];
    if (call->buffers[i].type != JHLO_FFI_TYPE_TOKEN) buffers[i].data = *data++;
    pointers[i] = &buffers[i];
  }
  ffi_frame frame =
      frame_of(values_of(call->operand_count, call->kinds, pointers),
               values_of(call->result_count, call->kinds, pointers + call->operand_count),
               call->attributes, task->frame);

  ffi_error* error = ((ffi_handler*)call->callee.function)(&frame);
  if (!error && frame.future) error = jhlo_ffi_await(frame.future);
  return error ? jhlo_ffi_report(error, task->frame) : JHLO_OK;
}

static int32_t typed(const jhlo_task* task) { return jhlo_call_target(call_handler, task); }
JHLO_EXPORT("custom-call.ffi", typed);
