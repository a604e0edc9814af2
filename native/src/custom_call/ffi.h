/* The binary interface of XLA's typed handlers, version 0.3, beyond the data that Java lays out in
 * kernels/custom_call.h. The order and types of the fields, and all numbers, are XLA's. */
#ifndef JHLO_CUSTOM_CALL_FFI_H
#define JHLO_CUSTOM_CALL_FFI_H

#include "core/kernel.h"
#include "jhlo/kernels/custom_call.h"

enum { FFI_MAJOR = 0, FFI_MINOR = 3, FFI_OLDEST_MINOR = 1 };
enum { FFI_STAGE_EXECUTE = 3 };
enum { FFI_EXTENSION_METADATA = 1 };

/* Handlers see these two only through pointers. */
typedef struct ffi_error ffi_error;
typedef struct ffi_future ffi_future;

typedef struct ffi_services ffi_services;

/* How most structs begin. */
typedef struct ffi_header {
  size_t size;
  void* extension;
} ffi_header;

typedef struct ffi_version {
  ffi_header header;
  int major;
  int minor;
} ffi_version;

typedef struct ffi_metadata {
  size_t size;
  ffi_version version;
  uint32_t traits;
  int64_t state_type;
} ffi_metadata;

/* A frame with this extension asks for the metadata, and the handler does not run. */
typedef struct ffi_metadata_extension {
  size_t size;
  int32_t kind;
  void* next;
  ffi_metadata* metadata;
} ffi_metadata_extension;

typedef struct ffi_values {
  ffi_header header;
  int64_t count;
  const int32_t* kinds;
  void** values;
} ffi_values;

typedef struct ffi_frame {
  ffi_header header; /* Its size ends before `future`, and handlers demand exactly that. */
  const ffi_services* services;
  void* context;
  int32_t stage;
  ffi_values operands;
  ffi_values results;
  jhlo_ffi_dictionary attributes;
  ffi_future* future; /* Set by a handler that finishes after it has returned. */
} ffi_frame;

/* Returns NULL on success. */
typedef ffi_error* ffi_handler(ffi_frame* frame);

#pragma GCC visibility push(hidden)

/* What handlers call back into. */
extern const ffi_services jhlo_ffi_services;

/* Waits for the future, frees it, and returns its error or NULL. */
ffi_error* jhlo_ffi_await(ffi_future* future);

/* Makes "CODE: message" the frame's message, frees the error, and returns JHLO_FAILED. */
int32_t jhlo_ffi_report(ffi_error* error, jhlo_frame* frame);

#pragma GCC visibility pop

#endif
