/* The targets of CustomCallBenchmark. Each adds 1 to an s32. */
#include "custom_call/ffi.h"
#include "jhlo/custom_call.h"

void plain(void* out, void** in) { *(int32_t*)out = *(int32_t*)in[0] + 1; }

void with_status(void* out, void** in, jhlo_call_status* status) {
  if (*(int32_t*)in[0] == INT32_MAX) {
    jhlo_call_fail(status, "overflow");
    return;
  }
  *(int32_t*)out = *(int32_t*)in[0] + 1;
}

ffi_error* typed(ffi_frame* frame) {
  ffi_metadata_extension* greeting = frame->header.extension;
  if (greeting) {
    greeting->metadata->version.minor = FFI_MINOR;
    return NULL;
  }
  const jhlo_ffi_buffer* operand = frame->operands.values[0];
  const jhlo_ffi_buffer* result = frame->results.values[0];
  *(int32_t*)result->data = *(int32_t*)operand->data + 1;
  return NULL;
}
