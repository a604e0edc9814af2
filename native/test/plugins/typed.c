/* Handlers for TypedHandlerTest. examples/ffi checks the same interface against XLA's headers. */
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "custom_call/ffi.h"

/* The services follow a header of six words. */
enum { CREATE_ERROR = 6, CREATE_FUTURE = 19, COMPLETE_FUTURE = 20, SERVICE_COUNT = 24 };

/* Room for the arguments of any service. */
typedef struct arguments {
  ffi_header header;
  const void* first;
  int64_t second;
  int64_t rest[2];
} arguments;

static ffi_error* serve(const ffi_services* services, int index, arguments* given) {
  return ((ffi_error * (*const*)(arguments*)) services)[index](given);
}

static bool greets(ffi_frame* frame, int minor) {
  ffi_metadata_extension* extension = frame->header.extension;
  if (extension) extension->metadata->version.minor = minor;
  return extension;
}

typedef struct text {
  char bytes[1000];
  size_t used;
} text;

static void print(text* to, const char* format, ...) {
  va_list values;
  va_start(values, format);
  to->used += (size_t)vsnprintf(to->bytes + to->used, sizeof to->bytes - to->used, format, values);
  va_end(values);
}

static void print_buffers(text* to, const ffi_values* list) {
  for (int64_t i = 0; i < list->count; i++) {
    const jhlo_ffi_buffer* buffer = list->values[i];
    print(to, "%d[", buffer->type);
    for (int64_t d = 0; d < buffer->rank; d++) print(to, "%ld,", (long)buffer->dimensions[d]);
    print(to, "] ");
  }
}

static void print_number(text* to, int32_t type, const void* values, int64_t index) {
  if (type == 1) print(to, "%d,", ((const uint8_t*)values)[index]);
  if (type == 3) print(to, "%d,", ((const int16_t*)values)[index]);
  if (type == 5) print(to, "%ld,", (long)((const int64_t*)values)[index]);
  if (type == 11) print(to, "%g,", ((const float*)values)[index]);
}

static void print_attributes(text* to, const jhlo_ffi_dictionary* all) {
  print(to, "{");
  for (int64_t i = 0; i < all->count; i++) {
    const jhlo_ffi_scalar* scalar = all->values[i];
    const jhlo_ffi_array* array = all->values[i];
    const jhlo_ffi_string* string = all->values[i];
    print(to, "%.*s=", (int)all->names[i]->length, all->names[i]->bytes);
    if (all->kinds[i] == JHLO_FFI_SCALAR) print_number(to, scalar->type, scalar->value, 0);
    if (all->kinds[i] == JHLO_FFI_STRING) print(to, "'%.*s'", (int)string->length, string->bytes);
    if (all->kinds[i] == JHLO_FFI_DICTIONARY) print_attributes(to, all->values[i]);
    for (int64_t k = 0; all->kinds[i] == JHLO_FFI_ARRAY && k < array->count; k++) {
      print_number(to, array->type, array->values, k);
    }
  }
  print(to, "}");
}

/* Fails with NOT_FOUND, and a description of its call frame. */
ffi_error* describe(ffi_frame* frame) {
  if (greets(frame, 3)) return NULL;
  text description = {"", 0};
  print_buffers(&description, &frame->operands);
  print(&description, "-> ");
  print_buffers(&description, &frame->results);
  print_attributes(&description, &frame->attributes);
  arguments error = {.first = description.bytes, .second = 5};
  return serve(frame->services, CREATE_ERROR, &error);
}

static int32_t* last(const ffi_values* list) {
  return ((const jhlo_ffi_buffer*)list->values[list->count - 1])->data;
}

/* Gives the error of the service whose index is its operand. */
ffi_error* use_service(ffi_frame* frame) {
  if (greets(frame, 3)) return NULL;
  arguments none = {.first = frame->context};
  return serve(frame->services, *last(&frame->operands) % SERVICE_COUNT, &none);
}

static void* negate(void* argument) {
  ffi_frame* frame = argument;
  *last(&frame->results) = -*last(&frame->operands);
  arguments done = {.first = frame->future};
  serve(frame->services, COMPLETE_FUTURE, &done);
  return NULL;
}

/* Negates its last operand into its last result, on another thread. */
ffi_error* negate_later(ffi_frame* frame) {
  if (greets(frame, 3)) return NULL;
  arguments created = {.first = NULL};
  serve(frame->services, CREATE_FUTURE, &created);
  frame->future = (ffi_future*)created.first;
  pthread_t thread;
  pthread_create(&thread, NULL, negate, frame);
  pthread_detach(thread);
  return NULL;
}

ffi_error* from_the_future(ffi_frame* frame) {
  greets(frame, 99);
  return NULL;
}

/* Gives its last operand's first element, plus how far that and the result are from alignment. */
ffi_error* misalignment(ffi_frame* frame) {
  if (greets(frame, 3)) return NULL;
  int32_t *x = last(&frame->operands), *y = last(&frame->results);
  *y = *x + (int32_t)(((uintptr_t)x | (uintptr_t)y) % 64);
  return NULL;
}
