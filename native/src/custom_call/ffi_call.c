/* Calls a typed handler. */
#include <stdio.h>

#include "custom_call/ffi.h"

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

int32_t jhlo_ffi_greet(const void* handler, char* message, int64_t message_bytes) {
  ffi_metadata metadata = {.size = sizeof metadata};
  ffi_metadata_extension extension = {sizeof extension, FFI_EXTENSION_METADATA, NULL, &metadata};
  jhlo_ffi_dictionary no_attributes = {.size = sizeof no_attributes};
  ffi_values none = values_of(0, NULL, NULL);
  ffi_frame frame = frame_of(none, none, &no_attributes, NULL);
  frame.header.extension = &extension;

  ffi_error* error = ((ffi_handler*)handler)(&frame);
  if (error) {
    jhlo_ffi_report(error, message, (size_t)message_bytes);
    return 1;
  }
  ffi_version version = metadata.version;
  if (version.major != FFI_MAJOR || version.minor < FFI_OLDEST_MINOR || version.minor > FFI_MINOR) {
    snprintf(message, (size_t)message_bytes,
             "it was built for version %d.%d of XLA's FFI, but jhlo has %d.%d to %d.%d",
             version.major, version.minor, FFI_MAJOR, FFI_OLDEST_MINOR, FFI_MAJOR, FFI_MINOR);
    return 1;
  }
  return 0;
}

static int32_t call_handler(const jhlo_task* task) {
  const jhlo_ffi_call* call = task->descriptor;
  int64_t count = call->operand_count + call->result_count;
  jhlo_ffi_buffer* buffers = task->buffers[call->room];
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

  ffi_error* error = ((ffi_handler*)call->handler)(&frame);
  if (!error && frame.future) error = jhlo_ffi_await(frame.future);
  if (!error) return JHLO_OK;
  char* message = task->frame->message;
  int used = snprintf(message, JHLO_MESSAGE_BYTES, "custom-call %.256s: ", call->name);
  jhlo_ffi_report(error, message + used, (size_t)(JHLO_MESSAGE_BYTES - used));
  return JHLO_FAILED;
}
JHLO_EXPORT("custom-call.ffi", call_handler);
