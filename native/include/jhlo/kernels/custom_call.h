/* Calls into plugins. Both kernels run as one task. Their last buffer is room for the tables that
 * the target is given: the workspace would not do, since a target may itself run a computation. */
#ifndef JHLO_KERNELS_CUSTOM_CALL_H
#define JHLO_KERNELS_CUSTOM_CALL_H

#include <stdint.h>

/* Loads a plugin for good. Returns NULL with the dynamic linker's reason in `message`. */
void* jhlo_plugin_open(const char* path, char* message, int64_t message_bytes);

/* The function of that name that the plugin itself defines, or NULL. */
const void* jhlo_plugin_find(void* plugin, const char* name);

enum jhlo_call_form { JHLO_CALL_PLAIN, JHLO_CALL_WITH_STATUS, JHLO_CALL_WITH_OPAQUE };

enum jhlo_pointer_kind { JHLO_POINTER_NULL, JHLO_POINTER_BUFFER, JHLO_POINTER_TABLE };

/* Points nowhere, to the step's buffer of that index, or to the call's pointer of that index. */
typedef struct jhlo_pointer {
  int32_t kind;
  int32_t index;
} jhlo_pointer;

/* "custom-call". The first pointer is `out`, and `in` starts at the second. */
typedef struct jhlo_call {
  const void* target;
  const char* name;
  int64_t form;
  const char* opaque;
  int64_t opaque_bytes;
  const jhlo_pointer* pointers;
  int64_t pointer_count;
  int64_t room; /* The index of the last buffer, which holds pointer_count pointers. */
} jhlo_call;

/* The part of XLA's typed foreign function interface, version 0.3, that Java fills in. The layouts
 * and numbers are XLA's. A `size` is that of the struct, and an `extension` is NULL. */

enum jhlo_ffi_attribute_kind {
  JHLO_FFI_ARRAY = 1,
  JHLO_FFI_DICTIONARY = 2,
  JHLO_FFI_SCALAR = 3,
  JHLO_FFI_STRING = 4
};

typedef struct jhlo_ffi_string {
  const char* bytes;
  int64_t length;
} jhlo_ffi_string;

typedef struct jhlo_ffi_scalar {
  int32_t type;
  const void* value;
} jhlo_ffi_scalar;

typedef struct jhlo_ffi_array {
  int32_t type;
  int64_t count;
  const void* values;
} jhlo_ffi_array;

/* Sorted by name, bytewise. */
typedef struct jhlo_ffi_dictionary {
  int64_t size;
  void* extension;
  int64_t count;
  const int32_t* kinds;
  const jhlo_ffi_string* const* names;
  const void* const* values;
} jhlo_ffi_dictionary;

typedef struct jhlo_ffi_buffer {
  int64_t size;
  void* extension;
  int32_t type;
  void* data;
  int64_t rank;
  const int64_t* dimensions;
} jhlo_ffi_buffer;

enum { JHLO_FFI_KIND_BUFFER = 1, JHLO_FFI_TYPE_TOKEN = 17 };

/* "custom-call.ffi". The step has a buffer for each of `buffers` that is not a token. Its last has
 * room for a jhlo_ffi_buffer and a pointer for each of them all. */
typedef struct jhlo_ffi_call {
  const void* handler;
  const char* name;
  int64_t operand_count;
  int64_t result_count;
  const jhlo_ffi_buffer* buffers; /* Operands, then results, without their data. */
  const int32_t* kinds;           /* JHLO_FFI_KIND_BUFFER for each. */
  const jhlo_ffi_dictionary* attributes;
  int64_t room; /* The index of the last buffer. */
} jhlo_ffi_call;

/* Asks a handler for its metadata. Returns 0 if it can be called, or 1 with the reason. */
int32_t jhlo_ffi_greet(const void* handler, char* message, int64_t message_bytes);

#endif
